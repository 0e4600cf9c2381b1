// The normal equations are solved in exact arithmetic and rounded once, so their poor conditioning costs no digit.
import type { Failure } from '../../basics/failure';
import { add, divide, multiply, multiplyExactly as times, squareRoot, subtract } from '../arithmetic';
import { compare, Decimal, magnitudeOf, negate, ONE, scaledTo, ZERO } from '../decimal';
import { outOfDomain } from '../range';
import { decide, DECISION_DIGITS } from '../rounding';
import { brief, type Shape, type WeightedPoint } from './shape';

type Row = readonly Decimal[];

const [TWO, FOUR] = [new Decimal(2n, 0), new Decimal(4n, 0)];
const NAMES = ['a', 'b', 'c'];

function plus(a: Decimal, b: Decimal): Decimal {
  const exponent = Math.min(a.exponent, b.exponent);
  return new Decimal(scaledTo(a, exponent) + scaledTo(b, exponent), exponent);
}

const minus = (a: Decimal, b: Decimal): Decimal => plus(a, negate(b));
const sizeOf = (x: Decimal): Decimal => new Decimal(magnitudeOf(x.coefficient), x.exponent);
const larger = (a: Decimal, b: Decimal): Decimal => (compare(a, b) < 0 ? b : a);
const raised = (x: Decimal, power: number): Decimal => (power === 0 ? ONE : times(x, raised(x, power - 1)));

function determinant([first, ...rest]: readonly Row[]): Decimal {
  return (first ?? [ONE]).reduce((total, entry, column) => {
    const term = first ? times(entry, determinant(rest.map((row) => row.toSpliced(column, 1)))) : entry;
    return column % 2 === 0 ? plus(total, term) : minus(total, term);
  }, ZERO);
}

/** `points` are in order, at as many different xs as there are `powers` of x in the equation. */
export function fitPolynomial(points: readonly WeightedPoint[], powers: readonly number[]): Shape {
  const moment = (ofX: number, ofY: number): Decimal =>
    points.reduce(
      (total, { x, y, weight }) => plus(total, times(weight, times(raised(x, ofX), raised(y, ofY)))),
      ZERO,
    );
  const moments: Decimal[] = [];
  const matrix = powers.map((i) => powers.map((j) => (moments[i + j] ??= moment(i + j, 0))));
  const sides = powers.map((power) => moment(power, 1));
  const divisor = determinant(matrix);
  const dividends = powers.map((_, column) =>
    determinant(matrix.map((row, at) => row.with(column, sides[at] as Decimal))),
  );

  const [lowest, highest] = [points[0], points.at(-1)].map((point) => point?.x) as [Decimal, Decimal];
  const reach = larger(sizeOf(lowest), sizeOf(highest));
  // Standards that were calculated, such as thirds, carry rounding error, which must not become an intercept or a bend.
  const noise = times(points.map(({ y }) => sizeOf(y)).reduce(larger), new Decimal(1n, -DECISION_DIGITS));
  const terms = [ZERO, ZERO, ZERO];
  powers.forEach((power, at) => {
    const term = divide(dividends[at] as Decimal, divisor);
    if (compare(times(sizeOf(term), raised(reach, power)), noise) > 0) terms[power] = term;
  });
  const [a = ZERO, b = ZERO, c = ZERO] = terms;

  // Both sums of squares are multiplied by the divisor and the total weight, to stay exact.
  const [weight, squares] = [moments[0] ?? moment(0, 0), moment(0, 2)];
  const explained = dividends.reduce(
    (total, each, at) => plus(total, times(each, sides[at] as Decimal)),
    ZERO,
  );
  const residual = times(minus(times(squares, divisor), explained), weight);
  const centre = powers[0] === 0 ? raised(sides[0] as Decimal, 2) : ZERO;
  const total = times(minus(times(squares, weight), centre), divisor);
  const meanOf = (sum: Decimal): Decimal => {
    const mean = divide(sum, times(divisor, raised(weight, 2)));
    return compare(mean, raised(noise, 2)) > 0 ? mean : ZERO;
  };
  return {
    coefficients: new Map(powers.map((power) => [NAMES[power] as string, terms[power] as Decimal])),
    r2: meanOf(total).coefficient === 0n ? null : divide(minus(total, residual), total),
    meanSquare: meanOf(residual),
    predict: (x) => add(a, multiply(x, add(b, multiply(c, x)))),
    solve: c.coefficient === 0n ? lineSolver(a, b) : quadraticSolver([a, b, c], lowest, highest),
  };
}

function lineSolver(a: Decimal, b: Decimal): Shape['solve'] {
  return (y) =>
    b.coefficient === 0n
      ? outOfDomain('The curve is flat, so no x can be read from it.')
      : divide(subtract(y, a), b);
}

function quadraticSolver(
  [a, b, c]: [Decimal, Decimal, Decimal],
  lowest: Decimal,
  highest: Decimal,
): Shape['solve'] {
  const turn = divide(negate(b), times(TWO, c));
  const isRightBranch = decide(turn, lowest) <= 0;
  const rises = isRightBranch === c.coefficient > 0n;
  return (y): Decimal | Failure => {
    if (!isRightBranch && decide(turn, highest) < 0)
      return outOfDomain(
        `The curve has a turning point among the standards, at x = ${brief(turn)}, so one y can mean two xs.`,
      );
    const rise = subtract(y, a);
    const square = add(times(b, b), multiply(times(FOUR, c), rise));
    if (square.coefficient < 0n) {
      const peak = add(a, divide(times(b, turn), TWO));
      return outOfDomain(
        `There is no solution: the curve turns back at y = ${brief(peak)}, and never reaches ${brief(y)}.`,
      );
    }
    const slope = rises ? squareRoot(square) : negate(squareRoot(square));
    // Of the two ways to write the root, this takes the one in which nothing cancels.
    return b.coefficient !== 0n && b.coefficient > 0n === rises
      ? divide(times(TWO, rise), add(b, slope))
      : divide(subtract(slope, b), times(TWO, c));
  };
}
