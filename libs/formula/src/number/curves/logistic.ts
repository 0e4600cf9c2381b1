import type { Failure } from '../../basics/failure';
import type { StepCounter } from '../../basics/steps';
import { add, divide, multiply, subtract } from '../arithmetic';
import { fromNumber } from '../convert';
import { compare, type Decimal, ONE, orderOf, ZERO } from '../decimal';
import { outOfDomain } from '../range';
import { decide, toDigits, toPlaces } from '../rounding';
import { sum } from '../statistics';
import { expOf, lnOf, toDouble } from './doubles';
import { searchLogistic } from './logistic-search';
import { brief, type Replicates, type Shape, type WeightedPoint } from './shape';

/** The search is in doubles, whose last digits are rounding error. */
const KEPT_DIGITS = 12;

const CAUSES = {
  jump: 'The 4pl fit does not converge: y jumps, with too few standards on the slope to say how steep it is.',
  'no plateau':
    'The 4pl fit does not converge: the standards do not level off enough to place a plateau. Widen their range, or use another model.',
};
const NEGATIVE_X = 'A 4pl curve has no x below zero.';

function weightedMean(points: readonly WeightedPoint[], of: (point: WeightedPoint) => Decimal): Decimal {
  return divide(
    sum(points.map((point) => multiply(point.weight, of(point)))),
    sum(points.map(({ weight }) => weight)),
  );
}

/** `levels` are in order, and there are at least four. */
export function fitLogistic(levels: readonly Replicates[], steps: StepCounter): Shape | Failure {
  const means = levels.map((level) => ({
    x: level[0].x,
    y: weightedMean(level, ({ y }) => y),
    weight: sum(level.map(({ weight }) => weight)),
  }));
  if (means.some(({ x }) => x.coefficient < 0n)) return outOfDomain(NEGATIVE_X);
  const endsOf = (values: Decimal[]): [Decimal, Decimal] => [
    values.sort(compare)[0] ?? ZERO,
    values.at(-1) ?? ZERO,
  ];
  const [lowest, highest] = endsOf(means.map(({ x }) => x).filter((x) => x.coefficient > 0n));
  const [bottom, top] = endsOf(means.map(({ y }) => y));
  const [, heaviest] = endsOf(means.map(({ weight }) => weight));
  const span = subtract(top, bottom);
  if (span.coefficient === 0n)
    return outOfDomain('The 4pl fit does not converge: y is the same at every standard.');

  // All is scaled first, so that the search is the same in any units.
  const halfWidth = lnOf(divide(highest, lowest)) / 2;
  if (halfWidth === 0) return outOfDomain(CAUSES['no plateau']);
  const [found, outcome] = searchLogistic(
    means.map(({ x, y, weight }) => ({
      u: x.coefficient === 0n ? undefined : lnOf(divide(x, lowest)) / halfWidth - 1,
      y: toDouble(divide(subtract(y, bottom), span)),
      weight: toDouble(divide(weight, heaviest)),
    })),
    steps,
  );
  if (outcome !== 'converged') return outOfDomain(CAUSES[outcome]);

  const plateau = (scaled: number): Decimal =>
    toPlaces(add(bottom, multiply(span, fromNumber(scaled))), KEPT_DIGITS - 1 - orderOf(span), 'half-even');
  const b = toDigits(fromNumber(found.slope / halfWidth), KEPT_DIGITS);
  const c = toDigits(multiply(lowest, expOf((1 - found.shift / found.slope) * halfWidth)), KEPT_DIGITS);
  return logistic({ a: plateau(found.a), b, c, d: plateau(found.d) }, levels.flat());
}

function logistic(
  coefficients: Record<'a' | 'b' | 'c' | 'd', Decimal>,
  points: readonly WeightedPoint[],
): Shape {
  const { a, b, c, d } = coefficients;
  const steepness = toDouble(b);
  const yAt = (x: Decimal): Decimal =>
    x.coefficient === 0n
      ? a
      : add(d, divide(subtract(a, d), add(ONE, expOf(steepness * lnOf(divide(x, c))))));
  const meanSquareAround = (expected: (x: Decimal) => Decimal): Decimal =>
    weightedMean(points, ({ x, y }) => {
      const distance = subtract(y, expected(x));
      return multiply(distance, distance);
    });
  const meanY = weightedMean(points, ({ y }) => y);
  const [meanSquare, variation] = [meanSquareAround(yAt), meanSquareAround(() => meanY)];
  return {
    coefficients: new Map(Object.entries(coefficients)),
    r2: subtract(ONE, divide(meanSquare, variation)),
    meanSquare,
    predict: (x) =>
      x.coefficient < 0n
        ? outOfDomain(NEGATIVE_X)
        : toPlaces(yAt(x), KEPT_DIGITS + 1 - orderOf(subtract(a, d)), 'half-even'),
    solve: (y) => {
      if (decide(y, a) === 0) return ZERO;
      if (decide(y, a) !== decide(d, y))
        return outOfDomain(
          `There is no solution: the curve runs from y = ${brief(a)} towards ${brief(d)}, and never reaches ${brief(y)}.`,
        );
      const odds = divide(subtract(a, y), subtract(y, d));
      return toDigits(multiply(c, expOf(lnOf(odds) / steepness)), KEPT_DIGITS);
    },
  };
}
