import type { StepCounter } from '../basics/steps';
import type { Failure } from '../basics/failure';
import { divide, multiply } from './arithmetic';
import { compare, Decimal, magnitudeOf, ONE, orderOf, ZERO } from './decimal';
import { DIVISION_BY_ZERO, MAX_ORDER, outOfDomain, OVERFLOW } from './range';
import { toDigits, wholeNumberIn, WORKING_DIGITS } from './rounding';
import { fractionalPower, TRANSCENDENTAL_STEPS } from './transcendental';

// Squaring doubles the error, and a result in range takes at most 125 squarings: 38 digits' worth.
const GUARDED_DIGITS = WORKING_DIGITS + 56;

export function power(base: Decimal, exponent: Decimal, steps: StepCounter): Decimal | Failure {
  if (exponent.coefficient === 0n) return ONE;
  if (base.coefficient === 0n) return exponent.coefficient < 0n ? DIVISION_BY_ZERO : ZERO;
  const whole = wholeNumberIn(exponent);
  if (whole !== undefined) return wholePower(base, whole, steps);
  if (base.coefficient < 0n) return outOfDomain('A negative number has no fractional power.');
  steps.spend(2 * TRANSCENDENTAL_STEPS);
  return fractionalPower(base, exponent);
}

function wholePower(base: Decimal, exponent: bigint, steps: StepCounter): Decimal | Failure {
  if (compare(new Decimal(magnitudeOf(base.coefficient), base.exponent), ONE) === 0) {
    return exponent % 2n === 0n ? ONE : base;
  }
  let result = ONE;
  let square = base;
  for (let left = magnitudeOf(exponent); ;) {
    if ((left & 1n) === 1n) result = multiply(result, square, GUARDED_DIGITS);
    left >>= 1n;
    if (left === 0n) break;
    steps.spend(2);
    square = multiply(square, square, GUARDED_DIGITS);
    const order = orderOf(square);
    if (Math.abs(order) > MAX_ORDER + 1) return order > 0 === exponent > 0n ? OVERFLOW : ZERO;
  }
  return exponent < 0n ? divide(ONE, result) : toDigits(result, WORKING_DIGITS);
}
