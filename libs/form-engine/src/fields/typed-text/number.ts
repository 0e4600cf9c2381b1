import { Invalid } from '../../basics/invalid';
import { quote } from '../../basics/json';

export type DecimalMark = '.' | ',';

export interface NumberReading {
  /** The writer's own mark, which is decimal even before three digits. The other is then asked about. */
  readonly decimalMark?: DecimalMark;
  readonly whole?: boolean;
}

const NUMBER = /^([+\-−–]?)\p{Zs}?([\d.,'’\p{Zs}]+)(?:[eE]([+\-−–]?\d+))?$/u;
const GROUPED = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$/;

export function readNumberText(typed: string, reading: NumberReading = {}): number | Invalid {
  const text = typed.trim();
  const [, sign = '', body = '', power] = NUMBER.exec(text) ?? [];
  const parts = splitAtDecimalMark(body.replace(/\s/g, ' ').replace(/’/g, "'"), power !== undefined, reading);
  if (parts === undefined) return new Invalid('UNREADABLE', `${quote(text)} is not a number.`);
  if (parts === 'ambiguous') return ambiguousNumber(text, reading);

  const [whole, fraction] = parts;
  const exponent = Number(power?.replace(/[−–]/, '-') ?? 0);
  const digits = whole + fraction;
  if (!/[1-9]/.test(digits)) return 0;
  const size = Number(`${whole}.${fraction}0e${exponent}`);
  if (size === 0 || !Number.isFinite(size)) {
    return new Invalid(
      'OUT_OF_RANGE',
      `${quote(text)} is too ${exponent < 0 || size === 0 ? 'small' : 'large'} to keep.`,
    );
  }
  const isWhole = !/[1-9]/.test(digits.slice(Math.max(0, whole.length + exponent)));
  if (reading.whole && !isWhole) return new Invalid('WRONG_TYPE', `${quote(text)} is not a whole number.`);
  if (isWhole && power === undefined && !keepsDigits(size, whole)) {
    return new Invalid('OUT_OF_RANGE', `${quote(text)} has too many digits to keep exactly.`);
  }
  return sign === '' || sign === '+' ? size : -size;
}

export function ambiguousNumber(text: string, { decimalMark = '.', whole }: NumberReading): Invalid {
  const [thousands, decimal] = [text.replace(/[.,]/, ''), text.replace(/[.,]/, decimalMark)];
  const mend = whole ? 'Write it with no separator.' : 'Write one of those.';
  return new Invalid('AMBIGUOUS', `${quote(text)} could mean ${thousands} or ${decimal}. ${mend}`);
}

function keepsDigits(size: number, written: string): boolean {
  if (Number.isSafeInteger(size)) return true;
  const [mantissa = '', power] = size.toExponential().split('e');
  return mantissa.replace('.', '').padEnd(Number(power) + 1, '0') === written.replace(/^0+/, '');
}

function splitAtDecimalMark(
  body: string,
  scientific: boolean,
  { decimalMark, whole: wantsWhole }: NumberReading,
): [whole: string, fraction: string] | 'ambiguous' | undefined {
  const ungrouped = (grouped: string): string => grouped.replace(/\D/g, '');
  if (/^\d+$/.test(body)) return [body, ''];

  const at = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
  const [whole, mark, fraction] = [body.slice(0, at), body[at], body.slice(at + 1)];
  if (GROUPED.test(body)) {
    const couldBeDecimal = mark !== undefined && /^\d+$/.test(whole);
    if (!couldBeDecimal) return [ungrouped(body), ''];
    if (scientific || mark === decimalMark) return [whole, fraction];
    // Instruments show a decimal point in every country, so a lone point is never taken for thousands.
    if (mark === '.' && !wantsWhole && decimalMark === undefined) return [whole, fraction];
    return 'ambiguous';
  }
  if (mark === undefined || !/^\d*$/.test(fraction) || whole + fraction === '') return undefined;
  if (/^\d*$/.test(whole)) return [whole, fraction];
  return GROUPED.test(whole) && !whole.includes(mark) ? [ungrouped(whole), fraction] : undefined;
}

/** A number in JSON or GraphQL source that parsing would silently change: a long integer, or one past a double's range. */
export function unkeptLiteral(literal: string): Invalid | undefined {
  if (!/^-?\d{16,}$|e[+-]?\d{3}/i.test(literal)) return undefined;
  const read = readNumberText(literal);
  return read instanceof Invalid ? read : undefined;
}
