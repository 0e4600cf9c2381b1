import { toPlainText } from './convert';
import { Decimal, orderOf } from './decimal';
import { DECISION_DIGITS, type Rounding, settle, settleToPlaces, toDigits } from './rounding';

/** How far a number is given: to decimal places, or to significant digits. */
export type Precision = { readonly places: number } | { readonly digits: number };

export function roundTo(x: Decimal, precision: Precision, mode: Rounding): Decimal {
  return 'places' in precision
    ? settleToPlaces(x, precision.places, mode)
    : toDigits(settle(x), Math.min(precision.digits, DECISION_DIGITS), mode);
}

/** The decimal place at which the precision ends in x. Zero has no significant digits. */
export function lastPlaceOf(x: Decimal, precision: Precision): number {
  if ('places' in precision) return precision.places;
  return x.coefficient === 0n ? 0 : precision.digits - 1 - orderOf(x);
}

/** With no exponent, and with zeros added up to the precision. No digit is dropped. */
export function toPaddedText(x: Decimal, precision: Precision): string {
  const [whole = '', fraction = ''] = toPlainText(x).split('.');
  const padded = fraction.padEnd(lastPlaceOf(x, precision), '0');
  return padded ? `${whole}.${padded}` : whole;
}

/** The same, as `1.20e-9`. */
export function toPaddedScientific(x: Decimal, precision: Precision): string {
  const order = orderOf(x);
  const places = lastPlaceOf(x, precision) + order;
  return `${toPaddedText(new Decimal(x.coefficient, x.exponent - order), { places })}e${order}`;
}
