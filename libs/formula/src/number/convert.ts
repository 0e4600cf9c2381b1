import { Decimal, fromInteger, magnitudeOf, ZERO } from './decimal';
import { asStored, toDigits, WORKING_DIGITS } from './rounding';

/** The powers of ten that a double holds exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SHORT_SCALES = EXACT_POWERS.slice(0, 7);

/** Reads digits with an optional sign, point and exponent. */
export function parseDecimal(text: string): Decimal {
  const [mantissa = '', power = '0'] = text.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const coefficient = BigInt(whole + fraction);
  if (coefficient === 0n) return ZERO;
  return toDigits(new Decimal(coefficient, Number(power) - fraction.length), WORKING_DIGITS);
}

/** Reads a double as its shortest decimal spelling. */
export function fromNumber(x: number): Decimal {
  return fromShortNumber(x) ?? parseDecimal(String(x));
}

/** The same, for a number of a few digits, which needs no text and is always in range. */
export function fromShortNumber(x: number): Decimal | undefined {
  if (Number.isSafeInteger(x)) return fromInteger(x);
  // No two decimals of 15 digits share a double, so one that gives `x` back is its shortest spelling.
  if (Math.abs(x) < 1e9) {
    for (let places = 1; places < SHORT_SCALES.length; places += 1) {
      const scale = SHORT_SCALES[places] as number;
      const scaled = Math.round(x * scale);
      if (scaled / scale === x) return new Decimal(BigInt(scaled), -places);
    }
  }
  return undefined;
}

export function toScientific(x: Decimal): string {
  return `${x.coefficient}e${x.exponent}`;
}

export function toStoredNumber(x: Decimal): number {
  const stored = asStored(x);
  const scale = EXACT_POWERS[Math.abs(stored.exponent)];
  if (scale === undefined) return Number(toScientific(stored));
  return stored.exponent < 0 ? Number(stored.coefficient) / scale : Number(stored.coefficient) * scale;
}

/** All digits, with no exponent and no trailing zeros. */
export function toPlainText({ coefficient, exponent }: Decimal): string {
  if (coefficient === 0n) return '0';
  const sign = coefficient < 0n ? '-' : '';
  const digits = magnitudeOf(coefficient).toString();
  if (exponent >= 0) return sign + digits + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  const fraction = padded.slice(exponent).replace(/0+$/, '');
  return sign + padded.slice(0, exponent) + (fraction && `.${fraction}`);
}
