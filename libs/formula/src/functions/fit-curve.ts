import { Failure } from '../basics/failure';
import type { StepCounter } from '../basics/steps';
import { divide, multiply } from '../number/arithmetic';
import { fitLogistic } from '../number/curves/logistic';
import { fitPolynomial } from '../number/curves/polynomial';
import { joinPoints } from '../number/curves/segments';
import {
  brief,
  inOrder,
  type Point,
  type Replicates,
  type Shape,
  type WeightedPoint,
} from '../number/curves/shape';
import { Decimal, ONE } from '../number/decimal';
import { inRange, outOfDomain } from '../number/range';
import { decide } from '../number/rounding';
import { Curve, type Model, type Weight } from '../values/curve';
import type { List } from '../values/values';

type Fitter = (levels: readonly Replicates[], steps: StepCounter) => Shape | Failure;

const polynomial =
  (...powers: number[]): Fitter =>
  (levels) =>
    fitPolynomial(levels.flat(), powers);

/** For each model: at how many different xs it needs points, its steps for each point, and how it is fitted. */
const FITTERS: Readonly<Record<Model, readonly [levels: number, steps: number, fit: Fitter]>> = {
  line: [2, 20, polynomial(0, 1)],
  origin: [1, 20, polynomial(1)],
  quadratic: [3, 40, polynomial(0, 1, 2)],
  '4pl': [4, 100, fitLogistic],
  points: [2, 10, joinPoints],
};

function weigh(point: Point, weight: Weight): WeightedPoint | Failure {
  if (weight === 'none') return { ...point, weight: ONE };
  const axis = weight.includes('x') ? 'x' : 'y';
  const divisor = weight.endsWith('2') ? multiply(point[axis], point[axis]) : point[axis];
  if (divisor.coefficient > 0n) return { ...point, weight: divide(ONE, divisor) };
  const problem = `A standard has ${axis} = ${brief(point[axis])}, so its weight ${weight} is`;
  const mend = 'Leave it out, or choose another weight.';
  return divisor.coefficient === 0n
    ? new Failure('DIVISION_BY_ZERO', `${problem} 1/0. ${mend}`)
    : outOfDomain(`${problem} negative. ${mend}`);
}

/** Over the rows that have both values. They are sorted first, so their order never changes a digit. */
export function fitCurve(
  ys: List,
  xs: List,
  model: Model,
  weight: Weight,
  steps: StepCounter,
): Curve | Failure | null {
  if (model === 'points' && weight !== 'none')
    return outOfDomain('A curve through its points takes no weight.');
  const [least, stepsPerPoint, fit] = FITTERS[model];
  const byRow = ys.map((y, row) => {
    const x = xs[row];
    return x instanceof Decimal && y instanceof Decimal ? { x, y } : undefined;
  });
  const standards = byRow.filter((point) => point !== undefined).sort(inOrder);
  steps.spend(stepsPerPoint * standards.length);

  const levels: [WeightedPoint, ...WeightedPoint[]][] = [];
  for (const standard of standards) {
    const [point, level] = [weigh(standard, weight), levels.at(-1)];
    if (point instanceof Failure) return point;
    if (level && decide(level[0].x, point.x) === 0) level.push(point);
    else levels.push([point]);
  }
  // A line through the origin learns nothing from a standard there.
  const telling = model === 'origin' ? levels.filter(([{ x }]) => x.coefficient !== 0n) : levels;
  if (telling.length < least) return null;

  const shape = fit(levels, steps);
  if (shape instanceof Failure) return shape;
  for (const [name, value] of shape.coefficients) {
    const kept = inRange(value);
    if (kept instanceof Failure) return kept;
    // Taken as 0, it would leave an equation that is not the curve's.
    if (kept.coefficient !== value.coefficient)
      return outOfDomain(`The coefficient ${name} is too small to keep: below 1e-300. Use other units.`);
  }
  return new Curve(model, weight, standards, byRow, shape);
}
