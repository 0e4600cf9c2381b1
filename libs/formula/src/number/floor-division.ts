import { Failure } from '../basics/failure';
import { divide, multiplyExactly, subtract } from './arithmetic';
import { compare, Decimal, orderOf, scaledTo, ZERO } from './decimal';
import { DIVISION_BY_ZERO, outOfDomain } from './range';
import { DECISION_DIGITS, settle, toDigits, toPlaces, WORKING_DIGITS } from './rounding';

interface Division {
  readonly quotient: Decimal;
  readonly remainder: Decimal;
}

const TOO_MANY_TIMES = outOfDomain('The quotient is 1e25 or more, too large to tell its whole part.');

export function floorDivide(a: Decimal, b: Decimal, part: keyof Division): Decimal | Failure {
  if (b.coefficient === 0n) return DIVISION_BY_ZERO;
  const ratio = settle(divide(a, b));
  if (orderOf(ratio) >= DECISION_DIGITS) return TOO_MANY_TIMES;
  return (isSettled(a) && isSettled(b) ? exactly(a, b) : byRatio(a, b, ratio))[part];
}

function isSettled(x: Decimal): boolean {
  return compare(settle(x), x) === 0;
}

function exactly(a: Decimal, b: Decimal): Division {
  const exponent = Math.min(a.exponent, b.exponent);
  const dividend = scaledTo(a, exponent);
  const divisor = scaledTo(b, exponent);
  const remainder = ((dividend % divisor) + divisor) % divisor;
  return {
    quotient: new Decimal((dividend - remainder) / divisor, 0),
    remainder: toDigits(new Decimal(remainder, exponent), WORKING_DIGITS),
  };
}

/** Rounding the operands would make `2 // (2 / 3)` 2. Rounding their ratio makes it 3. */
function byRatio(a: Decimal, b: Decimal, ratio: Decimal): Division {
  const quotient = toPlaces(ratio, 0, 'floor');
  const remainder = compare(quotient, ratio) === 0 ? ZERO : subtract(a, multiplyExactly(b, quotient));
  return { quotient, remainder };
}
