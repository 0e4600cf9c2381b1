// Sums are kept as exact integers and rounded once, so the order of the rows never changes a result.
import type { Failure } from '../basics/failure';
import { add, cancelsOut, divide, multiply, multiplyExactly, squareRoot, subtract } from './arithmetic';
import { Decimal, fromInteger, HUNDRED, magnitudeOf, scaledTo, ZERO } from './decimal';
import { DIVISION_BY_ZERO } from './range';
import { toDigits, toPlaces, WORKING_DIGITS } from './rounding';

type Numbers = readonly Decimal[];

interface Integers {
  readonly terms: readonly bigint[];
  readonly exponent: number;
}

const SPARE_DIGITS = 2 * WORKING_DIGITS + 4;

function aligned(values: Numbers): Integers {
  const exponent = values.reduce((least, x) => Math.min(least, x.exponent), 0);
  return { terms: values.map((x) => scaledTo(x, exponent)), exponent };
}

function total({ terms, exponent }: Integers): Decimal {
  let sum = 0n;
  let largest = 0n;
  for (const term of terms) {
    sum += term;
    if (magnitudeOf(term) > largest) largest = magnitudeOf(term);
  }
  return cancelsOut(sum, largest) ? ZERO : new Decimal(sum, exponent);
}

/** Each value's distance from the mean, times the number of values, which keeps it whole. */
function deviations(values: Numbers): Integers {
  const { terms, exponent } = aligned(values);
  const count = BigInt(terms.length);
  const sum = terms.reduce((a, b) => a + b, 0n);
  const distances = terms.map((term) => term * count - sum);
  // All or none: zeroing single distances would shift the result of data that does vary.
  return { terms: distances.every((distance) => cancelsOut(distance, sum)) ? [] : distances, exponent };
}

function sumOfProducts(a: Integers, b: Integers): Decimal {
  const terms = a.terms.map((term, index) => term * (b.terms[index] ?? 0n));
  return total({ terms, exponent: a.exponent + b.exponent });
}

export function sum(values: Numbers): Decimal {
  return toDigits(total(aligned(values)), WORKING_DIGITS);
}

export function mean(values: Numbers, digits: number = WORKING_DIGITS): Decimal {
  return divide(total(aligned(values)), fromInteger(values.length), digits);
}

export function variance(values: Numbers, digits: number = WORKING_DIGITS): Decimal {
  const count = BigInt(values.length);
  const spread = deviations(values);
  return divide(sumOfProducts(spread, spread), new Decimal(count * count * (count - 1n), 0), digits);
}

export function standardDeviation(values: Numbers): Decimal {
  return squareRoot(variance(values, SPARE_DIGITS));
}

export function populationDeviation(values: Numbers): Decimal {
  const spread = deviations(values);
  const cube = new Decimal(BigInt(values.length) ** 3n, 0);
  return squareRoot(divide(sumOfProducts(spread, spread), cube, SPARE_DIGITS));
}

export function coefficientOfVariation(values: Numbers): Decimal | Failure {
  return ratio(multiplyExactly(HUNDRED, standardDeviation(values)), mean(values));
}

/** `sorted` must not be empty, and `percent` is from 0 to 100. */
export function percentile(sorted: Numbers, percent: Decimal): Decimal {
  const rank = multiplyExactly(percent, new Decimal(BigInt(sorted.length - 1), -2));
  const below = toPlaces(rank, 0, 'floor');
  const index = Number(scaledTo(below, 0));
  const lower = sorted[index] as Decimal;
  const upper = sorted[index + 1] ?? lower;
  return add(lower, multiply(subtract(upper, lower), subtract(rank, below), SPARE_DIGITS));
}

export function leastSquares(
  part: 'slope' | 'intercept' | 'r2',
  ys: Numbers,
  xs: Numbers,
): Decimal | Failure {
  const dx = deviations(xs);
  const dy = deviations(ys);
  const xx = sumOfProducts(dx, dx);
  const xy = sumOfProducts(dx, dy);
  if (part === 'r2') return ratio(multiplyExactly(xy, xy), multiplyExactly(xx, sumOfProducts(dy, dy)));
  if (part === 'slope' || xx.coefficient === 0n) return ratio(xy, xx);
  const rise = multiplyExactly(divide(xy, xx, SPARE_DIGITS), mean(xs, SPARE_DIGITS));
  return subtract(mean(ys, SPARE_DIGITS), rise);
}

function ratio(a: Decimal, b: Decimal): Decimal | Failure {
  return b.coefficient === 0n ? DIVISION_BY_ZERO : divide(a, b);
}
