import { Decimal, digitCount, isOdd, magnitudeOf, negate, scaledTo, tenTo, ZERO } from './decimal';
import { DECISION_DIGITS, toDigits, WORKING_DIGITS } from './rounding';

/** Whether a sum is so small beside its largest term that it can only be rounding error. */
export function cancelsOut(total: bigint, largestTerm: bigint): boolean {
  const size = magnitudeOf(largestTerm);
  return size > tenTo(DECISION_DIGITS)
    ? magnitudeOf(total) * tenTo(DECISION_DIGITS) < size
    : total === 0n && size > 0n;
}

// No operand has this many digits, so a term that far down cannot reach the result.
const OUT_OF_REACH = 150;

export function add(a: Decimal, b: Decimal): Decimal {
  if (Math.abs(a.exponent - b.exponent) > OUT_OF_REACH) {
    const [larger, smaller] = a.exponent > b.exponent ? [a, b] : [b, a];
    return toDigits(larger.coefficient === 0n ? smaller : larger, WORKING_DIGITS);
  }
  const exponent = Math.min(a.exponent, b.exponent);
  const left = scaledTo(a, exponent);
  const right = scaledTo(b, exponent);
  const total = left + right;
  if (left < 0n !== right < 0n && cancelsOut(total, magnitudeOf(left) > magnitudeOf(right) ? left : right)) {
    return ZERO;
  }
  return toDigits(new Decimal(total, exponent), WORKING_DIGITS);
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, negate(b));
}

export function multiplyExactly(a: Decimal, b: Decimal): Decimal {
  return new Decimal(a.coefficient * b.coefficient, a.exponent + b.exponent);
}

export function multiply(a: Decimal, b: Decimal, digits: number = WORKING_DIGITS): Decimal {
  return toDigits(multiplyExactly(a, b), digits);
}

/** `b` must not be zero. */
export function divide(a: Decimal, b: Decimal, digits: number = WORKING_DIGITS): Decimal {
  if (a.coefficient === 0n) return ZERO;
  const top = magnitudeOf(a.coefficient);
  const bottom = magnitudeOf(b.coefficient);
  const gap = digitCount(bottom) - digitCount(top);
  const leadsLower = gap >= 0 ? top * tenTo(gap) < bottom : top < bottom * tenTo(-gap);
  // Gives a quotient of exactly `digits` digits, so that the one division also rounds.
  const shift = digits + gap - (leadsLower ? 0 : 1);
  const divisor = shift < 0 ? bottom * tenTo(-shift) : bottom;
  const lifted = (shift > 0 ? top * tenTo(shift) : top) + (divisor >> 1n);
  let quotient = lifted / divisor;
  if (isOdd(quotient) && !isOdd(divisor) && quotient * divisor === lifted) quotient -= 1n;
  const isNegative = a.coefficient < 0n !== b.coefficient < 0n;
  return new Decimal(isNegative ? -quotient : quotient, a.exponent - b.exponent - shift);
}

/** `x` must not be negative. */
export function squareRoot(x: Decimal): Decimal {
  if (x.coefficient === 0n) return ZERO;
  let shift = Math.max(0, 2 * (WORKING_DIGITS + 1) - digitCount(x.coefficient));
  if ((x.exponent - shift) % 2 !== 0) shift += 1;
  const square = x.coefficient * tenTo(shift);
  // Newton's method falls from any start above the root, and stops at the root's whole part.
  let root = tenTo(Math.ceil(digitCount(square) / 2));
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  // A final 1 stands for the digits that were cut off, so that a near tie is not taken for a tie.
  const marked = root * 10n + (root * root === square ? 0n : 1n);
  return toDigits(new Decimal(marked, (x.exponent - shift) / 2 - 1), WORKING_DIGITS);
}
