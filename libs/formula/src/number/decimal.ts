/**
 * The number `coefficient × 10 ** exponent`. It has no range of its own, so that a statistic can
 * pass through 1e600 on its way to a result; `inRange` applies the language's range to results.
 */
export class Decimal {
  constructor(
    readonly coefficient: bigint,
    readonly exponent: number,
  ) {}
}

export const ZERO = new Decimal(0n, 0);
export const ONE = new Decimal(1n, 0);
export const HUNDRED = new Decimal(100n, 0);

const powersOfTen: bigint[] = [];

export function tenTo(power: number): bigint {
  return (powersOfTen[power] ??= 10n ** BigInt(power));
}

export function magnitudeOf(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

export function isOdd(integer: bigint): boolean {
  return BigInt.asUintN(1, integer) === 1n;
}

const [LEAST_OF_34, LEAST_OF_35] = [tenTo(33), tenTo(34)];

export function digitCount(integer: bigint): number {
  // As most quotients and their products have.
  if (integer >= LEAST_OF_34 && integer < LEAST_OF_35) return 34;
  const rough = Math.abs(Number(integer));
  if (rough < 1e15) {
    let count = 1;
    for (let power = 10; power <= rough; power *= 10) count += 1;
    return count;
  }
  const size = magnitudeOf(integer);
  // The logarithm only guesses; the comparisons decide, so every engine agrees.
  const logarithm =
    rough === Infinity ? (size.toString(16).length - 0.5) * Math.log10(16) : Math.log10(rough);
  const guess = Math.floor(logarithm) + 1;
  if (size >= tenTo(guess)) return guess + 1;
  return size < tenTo(guess - 1) ? guess - 1 : guess;
}

/** The power of ten of the leading digit: 2 for 123, -1 for 0.5. */
export function orderOf(x: Decimal): number {
  return x.exponent + digitCount(x.coefficient) - 1;
}

/** The coefficient that `x` has when written with a smaller exponent. */
export function scaledTo(x: Decimal, exponent: number): bigint {
  return x.exponent === exponent ? x.coefficient : x.coefficient * tenTo(x.exponent - exponent);
}

/** Orders by all digits. The language's own comparison is `decide`. */
export function compare(a: Decimal, b: Decimal): number {
  const exponent = Math.min(a.exponent, b.exponent);
  const left = scaledTo(a, exponent);
  const right = scaledTo(b, exponent);
  return left < right ? -1 : left > right ? 1 : 0;
}

export function fromInteger(integer: number): Decimal {
  return new Decimal(BigInt(integer), 0);
}

export function negate(x: Decimal): Decimal {
  return new Decimal(-x.coefficient, x.exponent);
}
