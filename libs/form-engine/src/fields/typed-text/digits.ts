import { fromNumber, toPaddedScientific, toPaddedText } from '@benchform/formula';
import { isQualified, type QualifiedValue } from '../types/qualified';

/** A number as it is sent to keep its digits: the text, such as `"10.2500"` or `"<0.050"`, where JSON would lose some. */
export type TypedNumber = number | QualifiedValue | string;

const WRITTEN = /([\d.,'’\p{Zs}]*\d)[.,]?([eE][+\-−–]?\d)?/u;
const MOST_DIGITS = 40;

/**
 * Gives `value` the digits of the text that it was read from, in whatever notation and decimal unit that was.
 * If those are other digits, as after a conversion from hours to minutes, the value stays as it is.
 */
export function withDigitsOf(value: number | QualifiedValue, written: string): TypedNumber {
  const [sign, number] = isQualified(value) ? [value.qualifier, value.value] : ['', value];
  const [, mantissa = '', power] = WRITTEN.exec(written.slice(0, 200)) ?? [];
  if (!mantissa || (!power && !mantissa.endsWith('0') && !String(number).includes('e'))) return value;
  const digits = mantissa.replace(/\D/g, '').replace(/^0+/, '');
  const own = Math.abs(number)
    .toExponential()
    .replace(/\.|e.*/g, '');
  if (digits.replace(/0+$/, '') !== own.replace(/0+$/, '')) return value;

  const places = /[.,](\d+)$/.exec(mantissa)?.[1]?.length ?? 0;
  const precision = number === 0 ? { places } : { digits: digits.length };
  const text = (power && number !== 0 ? toPaddedScientific : toPaddedText)(fromNumber(number), precision);
  const isUsual = text === String(number).replace('+', '');
  return isUsual || Math.max(digits.length, places) > MOST_DIGITS ? value : sign + text;
}
