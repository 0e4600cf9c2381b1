import { Failure } from '../basics/failure';
import type { Decimal } from '../number/decimal';
import { inRange, outOfDomain } from '../number/range';
import { type Curve, type Model, MODELS, type Weight, WEIGHTS } from '../values/curve';
import type { Frame } from '../values/frame';
import type { List } from '../values/values';
import { column, type EagerFunction, type Parameter, single } from './declaration';
import { fitCurve } from './fit-curve';

const CURVE = single('curve', 'curve');
const SAMPLE = 'fit(@samples[].signal, @samples[].mass)';

function option(name: string, oneOf: readonly [string, ...string[]]): Parameter {
  return { ...single(name, 'text'), oneOf, default: { written: `"${oneOf[0]}"`, value: oneOf[0] } };
}

function noteReading({ readings }: Frame, curve: Curve, x: Decimal | Failure, y: Decimal | Failure): void {
  if (x instanceof Failure || y instanceof Failure || [x, y].some((each) => inRange(each) instanceof Failure))
    return;
  readings.push({ curve, x, y, isBeyond: curve.isBeyond(x) });
}

export const curves: readonly EagerFunction[] = [
  {
    name: 'fit',
    help: 'The calibration curve through the rows that have both values. The model is "line", "origin", "quadratic", "4pl" or "points", and the weight "none", "1/x", "1/x2", "1/y" or "1/y2". Empty with too few points.',
    units: 'fit',
    examples: [
      { expression: 'predict(fit(@samples[].signal, @samples[].mass, model = "points"), 3)', result: 6.5 },
    ],
    knownAs: ['linest', 'lm', 'nls', 'curve_fit', 'polyfit', 'regression'],
    parameters: [
      column('ys', 'number'),
      column('xs', 'number'),
      option('model', MODELS),
      option('weight', WEIGHTS),
    ],
    result: 'curve',
    evaluate: ([ys, xs, model, weight]: [List, List, Model, Weight], { steps }) =>
      fitCurve(ys, xs, model, weight, steps),
  },
  {
    name: 'solve',
    help: 'The x at which the curve gives y, such as the concentration of a signal. Beyond the standards, the cell gets a warning.',
    units: 'solve',
    examples: [{ expression: `solve(${SAMPLE}, 10.5)`, result: 5 }],
    knownAs: ['interpolate', 'inverse', 'back_calculate'],
    parameters: [CURVE, single('y', 'number')],
    result: 'number',
    steps: 30,
    evaluate: ([curve, y]: [Curve, Decimal], frame) => {
      const x = curve.shape.solve(y);
      noteReading(frame, curve, x, y);
      return x;
    },
  },
  {
    name: 'predict',
    help: 'The y that the curve gives at x. Beyond the standards, the cell gets a warning.',
    units: 'predict',
    examples: [{ expression: `predict(${SAMPLE}, 5)`, result: 10.5 }],
    knownAs: ['forecast', 'trend'],
    parameters: [CURVE, single('x', 'number')],
    result: 'number',
    steps: 30,
    evaluate: ([curve, x]: [Curve, Decimal], frame) => {
      const y = curve.shape.predict(x);
      noteReading(frame, curve, x, y);
      return y;
    },
  },
  {
    name: 'coefficient',
    help: 'The coefficient "a", "b", "c" or "d" of y = a + b·x + c·x², or for 4pl of y = d + (a − d) / (1 + (x / c)^b).',
    units: 'coefficient',
    examples: [{ expression: `coefficient(${SAMPLE}, "b")`, result: 2 }],
    knownAs: ['coef', 'ec50', 'ic50'],
    parameters: [CURVE, { ...single('name', 'text'), oneOf: ['a', 'b', 'c', 'd'] }],
    result: 'number',
    evaluate: ([{ model, shape }, name]: [Curve, string]) => {
      const names = [...shape.coefficients.keys()].map((each) => `"${each}"`).join(', ');
      return (
        shape.coefficients.get(name) ??
        outOfDomain(`The model "${model}" has no coefficient "${name}". It has ${names || 'none'}.`)
      );
    },
  },
  {
    name: 'r2',
    help: 'The coefficient of determination of the curve, with its weights. Empty for "points".',
    units: 'counted',
    examples: [{ expression: `r2(${SAMPLE})`, result: 1 }],
    parameters: [CURVE],
    result: 'number',
    evaluate: ([{ model, shape }]: [Curve]) =>
      shape.r2 ??
      (model === 'points'
        ? null
        : new Failure('DIVISION_BY_ZERO', 'There is no R², because y is the same at every standard.')),
  },
  {
    name: 'residual_sd',
    help: 'The standard deviation of the standards around the curve, in the unit of y. Empty for "points", and with no more points than coefficients.',
    units: 'residual',
    examples: [{ expression: `residual_sd(${SAMPLE})`, result: 0 }],
    knownAs: ['steyx', 'sigma', 'rmse'],
    parameters: [CURVE],
    result: 'number',
    steps: 30,
    evaluate: ([curve]: [Curve]) => curve.residualSd,
  },
];
