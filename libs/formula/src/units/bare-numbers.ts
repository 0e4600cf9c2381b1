import { partsOf, type Term } from '../check/terms';
import { compile } from '../compile/compile';
import { Frame } from '../frame';
import { toStoredNumber } from '../number/convert';
import { Decimal, ONE } from '../number/decimal';
import { StepCounter } from '../steps';
import type { NamedUnit, Quantity, Units } from './quantities';
import { converter, NO_UNIT } from './unit';

function isFixed(term: Term): boolean {
  return term.kind !== 'field' && term.depth === 0 && partsOf(term).every(isFixed);
}

/** The value of a term that is made of written numbers alone. */
export function valueOf({ term, origin }: Quantity): number | undefined {
  const value =
    origin === 'bare' && isFixed(term)
      ? compile(term, 0)(new Frame(new StepCounter(), undefined, 0, []))
      : undefined;
  return value instanceof Decimal ? toStoredNumber(value) : undefined;
}

export function warnOfConversionByHand(
  quantity: Quantity,
  numbers: readonly number[],
  { context }: Units,
): void {
  // Working out each start of a long chain would take quadratic time.
  const value = partsOf(quantity.term).length > 3 ? undefined : valueOf(quantity);
  if (!value || !numbers.some((number) => value === number || Math.abs(value * number - 1) < 1e-12)) return;
  const message = `Conversion is automatic in this formula. If \`${context.written(quantity.term.span)}\` is there to change the unit or make a percentage, remove it.`;
  context.warn('UNIT_FACTOR', quantity.term.span, message);
}

/** In `1 - @moisture` the 1 is 1 %, which is hardly ever meant. */
export function warnOfOneAsTheWhole(
  operands: readonly Quantity[],
  { unit, name }: NamedUnit,
  units: Units,
): void {
  const whole = toStoredNumber(converter(NO_UNIT, unit)(ONE));
  for (const each of operands) {
    if (whole !== 1 && valueOf(each) === 1)
      units.warn(each, `is taken to be 1 ${name}, like the field beside it. For the whole, write ${whole}.`);
  }
}
