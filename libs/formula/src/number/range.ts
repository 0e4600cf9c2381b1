import { Failure } from '../basics/failure';
import { type Decimal, orderOf, ZERO } from './decimal';

export const MAX_ORDER = 300;

export const OVERFLOW = new Failure('OVERFLOW', 'The number is too large: 1e300 or more.');
export const DIVISION_BY_ZERO = new Failure('DIVISION_BY_ZERO', 'Division by zero.');

export function outOfDomain(message: string): Failure {
  return new Failure('OUT_OF_DOMAIN', message);
}

/** `x` has the working precision at most, so a moderate exponent settles it without counting digits. */
export function inRange(x: Decimal): Decimal | Failure {
  if (x.exponent >= -MAX_ORDER && x.exponent < MAX_ORDER - 40) return x;
  if (x.coefficient === 0n) return ZERO;
  const order = orderOf(x);
  if (order >= MAX_ORDER) return OVERFLOW;
  return order < -MAX_ORDER ? ZERO : x;
}
