import DecimalJs from 'decimal.js';
import { Failure } from '../basics/failure';
import { multiply } from './arithmetic';
import { parseDecimal, toScientific } from './convert';
import { Decimal, ONE, orderOf, ZERO } from './decimal';
import { OVERFLOW, outOfDomain } from './range';
import { decide, STORED_DIGITS } from './rounding';

/** What one of these functions counts toward the step limit: about its time over that of an addition. */
export const TRANSCENDENTAL_STEPS = 300;

const rounding = DecimalJs.ROUND_HALF_UP;
// decimal.js rounds ln, log and exp correctly. It does not promise that of powers, so they get spare digits.
const Rounded = DecimalJs.clone({ precision: STORED_DIGITS, rounding });
const Spare = DecimalJs.clone({ precision: 2 * STORED_DIGITS, rounding });

export function fromLibrary(result: DecimalJs): Decimal {
  return parseDecimal(result.toExponential(STORED_DIGITS - 1, rounding));
}

export function logarithm(x: Decimal, base: 'e' | 10 | Decimal): Decimal | Failure {
  if (x.coefficient <= 0n) return outOfDomain('A logarithm needs a number above zero.');
  if (base instanceof Decimal && (base.coefficient <= 0n || decide(base, ONE) === 0))
    return outOfDomain('The base of a logarithm must be above zero, and cannot be 1.');
  // Near 1 a logarithm is a difference, and would turn the rounding error of `1 / 3 * 3` into a result.
  if (decide(x, ONE) === 0) return ZERO;
  if (base instanceof Decimal)
    return fromLibrary(new Spare(toScientific(x)).ln().div(new Spare(toScientific(base)).ln()));
  const argument = new Rounded(toScientific(x));
  return fromLibrary(base === 'e' ? argument.ln() : argument.log());
}

export function exponential(x: Decimal): Decimal | Failure {
  if (x.coefficient !== 0n && orderOf(x) >= 3) return x.coefficient > 0n ? OVERFLOW : ZERO;
  return fromLibrary(new Rounded(toScientific(x)).exp());
}

/** `base` must be above zero. */
export function fractionalPower(base: Decimal, exponent: Decimal): Decimal | Failure {
  const result = new Spare(toScientific(base)).pow(toScientific(exponent));
  return result.isFinite() ? fromLibrary(result) : OVERFLOW;
}

/** `values` must not be empty. */
export function geometricMean(values: readonly Decimal[]): Decimal | Failure {
  if (values.some((x) => x.coefficient <= 0n)) return outOfDomain('`geomean` needs numbers above zero.');
  const product = values.reduce((soFar, x) => multiply(soFar, x, 50));
  return fromLibrary(new Spare(toScientific(product)).ln().div(values.length).exp().toSD(25));
}
