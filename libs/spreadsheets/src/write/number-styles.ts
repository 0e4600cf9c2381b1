import type { OutgoingNumber } from './sheet';

/** A format has at most so many decimals. */
const MOST_DECIMALS = 30;
/** With a fixed format, a number that is wider than its column shows as ####. */
const WIDEST = 13;

/** The number formats that a workbook's cells have asked for so far. */
export class NumberStyles {
  readonly codes: string[] = [];

  /** The place of the cell's format in `codes`. Nothing where a spreadsheet's usual one will do. */
  indexOf({ digits, shown }: OutgoingNumber): number | undefined {
    const [, fraction = '', power] = /^-?\d+\.?(\d*)(e)?/.exec(shown) ?? [];
    const isUsual = shown === String(Number(digits)) && (shown.length > WIDEST || !(fraction || power));
    if (isUsual || fraction.length > MOST_DECIMALS) return undefined;
    const code = `0${fraction && `.${'0'.repeat(fraction.length)}`}${power ? 'E+00' : ''}`;
    const known = this.codes.indexOf(code);
    return known < 0 ? this.codes.push(code) - 1 : known;
  }
}
