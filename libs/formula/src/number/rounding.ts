import { compare, Decimal, digitCount, magnitudeOf, scaledTo, tenTo, ZERO } from './decimal';

export const WORKING_DIGITS = 34;
export const DECISION_DIGITS = 25;
export const STORED_DIGITS = 15;

export type Rounding = 'half-even' | 'half-away' | 'floor' | 'ceil';

const halves: bigint[] = [];

function dropDigits(x: Decimal, count: number, mode: Rounding): Decimal {
  const negative = x.coefficient < 0n;
  const size = magnitudeOf(x.coefficient);
  const unit = tenTo(count);
  let kept: bigint;
  if (mode === 'floor' || mode === 'ceil') {
    kept = (negative === (mode === 'floor') ? size + unit - 1n : size) / unit;
  } else {
    const lifted = size + (halves[count] ??= unit / 2n);
    kept = lifted / unit;
    if (mode === 'half-even' && (kept & 1n) === 1n && kept * unit === lifted) kept -= 1n;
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

export function asStored(x: Decimal): Decimal {
  return toDigits(settle(x), STORED_DIGITS, 'half-away');
}
