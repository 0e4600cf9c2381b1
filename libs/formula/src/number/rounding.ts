import { compare, Decimal, digitCount, isOdd, magnitudeOf, scaledTo, tenTo, ZERO } from './decimal';

export const WORKING_DIGITS = 34;
export const DECISION_DIGITS = 25;
export const STORED_DIGITS = 15;

export type Rounding = 'half-even' | 'half-away' | 'floor' | 'ceil' | 'toward-zero';

const halves: bigint[] = [0n];
const lifts: bigint[][] = [];

function halfOf(count: number): bigint {
  return (halves[count] ??= tenTo(count) / 2n);
}

function dropDigits(x: Decimal, count: number, mode: Rounding): Decimal {
  const negative = x.coefficient < 0n;
  const size = magnitudeOf(x.coefficient);
  const unit = tenTo(count);
  let kept: bigint;
  if (mode === 'toward-zero') {
    kept = size / unit;
  } else if (mode === 'floor' || mode === 'ceil') {
    kept = (negative === (mode === 'floor') ? size + unit - 1n : size) / unit;
  } else {
    const lifted = size + halfOf(count);
    kept = lifted / unit;
    if (mode === 'half-even' && isOdd(kept) && kept * unit === lifted) kept -= 1n;
  }
  return kept === 0n ? ZERO : new Decimal(negative ? -kept : kept, x.exponent + count);
}

export function toDigits(x: Decimal, digits: number, mode: Rounding = 'half-even'): Decimal {
  if (magnitudeOf(x.coefficient) < tenTo(digits)) return x;
  return dropDigits(x, digitCount(x.coefficient) - digits, mode);
}

export function toPlaces(x: Decimal, places: number, mode: Rounding): Decimal {
  const excess = -places - x.exponent;
  return excess > 0 ? dropDigits(x, excess, mode) : x;
}

/** What a decision sees: the last nine digits, where rounding errors collect, are left out. */
export function settle(x: Decimal): Decimal {
  return toDigits(x, DECISION_DIGITS);
}

export function decide(a: Decimal, b: Decimal): number {
  return compare(settle(a), settle(b));
}

/** The whole number that a decision sees in `x`, if it sees one. */
export function wholeNumberIn(x: Decimal): bigint | undefined {
  const settled = settle(x);
  if (settled.exponent >= 0) return scaledTo(settled, 0);
  const unit = tenTo(-settled.exponent);
  return settled.coefficient % unit === 0n ? settled.coefficient / unit : undefined;
}

/**
 * Settles, and then drops `count` of the original `digits` with ties away from zero, in one division. Settling
 * matters only where it lifts …4999 to a tie, and since 9 is odd it does so from exactly half of its last digit.
 */
function settleAndDrop(x: Decimal, digits: number, count: number): Decimal {
  const unsettled = Math.max(0, digits - DECISION_DIGITS);
  const lift = ((lifts[count] ??= [])[unsettled] ??= halfOf(count) + halfOf(unsettled));
  const kept = (x.coefficient < 0n ? x.coefficient - lift : x.coefficient + lift) / tenTo(count);
  return kept === 0n ? ZERO : new Decimal(kept, x.exponent + count);
}

/** As the rounding functions do it. */
export function settleToPlaces(x: Decimal, places: number, mode: Rounding): Decimal {
  const digits = digitCount(x.coefficient);
  const excess = -places - x.exponent;
  // With one settled digit to drop there is no 9 behind the 4, and a tie goes to that even digit.
  return mode === 'half-away' && excess > Math.max(0, digits - DECISION_DIGITS + 1)
    ? settleAndDrop(x, digits, excess)
    : toPlaces(settle(x), places, mode);
}

export function asStored(x: Decimal): Decimal {
  const digits = digitCount(x.coefficient);
  return digits <= STORED_DIGITS ? x : settleAndDrop(x, digits, digits - STORED_DIGITS);
}
