// A curve has two units. They are worked out where it is fitted, and travel with it to the formulas that read it.
import { choicesOf } from '../check/choices';
import { type CallTerm, partsOf, type Term, termsIn } from '../check/terms';
import type { Axes, Axis } from '../values/scope';
import { alike } from './alike';
import { parseUnit } from './parse-unit';
import { timesRule } from './product-rules';
import { DIFFERENCE, isOneUnit, other, PLAIN, type Quantity } from './quantities';
import type { Units } from './units';

type Args = readonly [Quantity, Quantity, ...Quantity[]];
type Rule = (args: Args, call: (args: readonly Quantity[]) => Term, units: Units) => Quantity;

function axisOf({ term, origin, name, unit, isDifference, isUnsure }: Quantity): Axis {
  if (origin === 'other') return { unit: term.kind === 'field' ? term.field.unit : undefined };
  const written = parseUnit(name);
  return { unit: written && isOneUnit(written, unit) ? name : undefined, isDifference, isUnsure };
}

/** The curve, standing for a number on one of its axes. */
function along(axis: 'x' | 'y', curve: Quantity, units: Units): Quantity {
  const { term, axes } = curve;
  if (!axes) return other(term);
  const { unit: name, ...degrees } = axes[axis];
  const unit = name === undefined ? undefined : parseUnit(name);
  if (unit) return { ...degrees, term, unit, name: name ?? '', origin: 'named', isFirm: unit.isDifference };
  const subject = `The ${axis} of \`${units.context.written(term.span)}\``;
  return units.refuse(
    curve,
    name === undefined
      ? `${subject} is in no one unit that is known. Fit it to columns that each have a unit, or turn conversion off.`
      : `${subject} is in "${name}", which is not a known unit. Use a known one, or turn conversion off.`,
  );
}

export const fit: Rule = ([ys, xs, ...options], call, units) => {
  const [y, x] = [units.inOwnUnit(ys), units.inOwnUnit(xs)];
  const models = options[0] && choicesOf(options[0].term)?.map(({ value }) => value === '4pl');
  // The default model has no choices, and is a line.
  const isLogistic = models?.every((each) => each === models[0]) ? (models[0] ?? false) : undefined;
  return { ...other(call([y, x, ...options])), axes: { x: axisOf(x), y: axisOf(y), isLogistic } };
};

export const reading =
  (from: 'x' | 'y', to: 'x' | 'y'): Rule =>
  ([curve, given], call, units) => {
    const [, converted = given] = alike([along(from, curve, units), given], units).parts;
    return { ...along(to, curve, units), term: call([curve, converted]) };
  };

export const residual: Rule = (args, call, units) => ({
  ...along('y', args[0], units),
  ...DIFFERENCE,
  term: call(args),
});

export const coefficient: Rule = (args, call, units) => {
  const [curve, { term: named }] = args;
  const [term, isLogistic] = [call(args), curve.axes?.isLogistic];
  const name = named.kind === 'constant' ? named.value : undefined;
  if (!curve.axes) return other(term);
  if (name === 'a' || name === 'd') return { ...along('y', curve, units), term };
  if (name === undefined || isLogistic === undefined)
    return units.refuse(
      other(term),
      `The unit of \`${units.context.written(term.span)}\` depends on a model or a name that can change. Write them out, or turn conversion off.`,
    );
  if (isLogistic)
    return name === 'b' ? { ...PLAIN, term, origin: 'named' } : { ...along('x', curve, units), term };
  const perX = (each: Quantity): Quantity =>
    timesRule(-1)(each, { ...along('x', curve, units), ...DIFFERENCE }, () => term, units);
  const slope = perX({ ...along('y', curve, units), ...DIFFERENCE });
  return name === 'b' ? slope : perX(slope);
};

/** For a function that picks one of several curves. An axis on which they differ has no unit. */
export function sharedAxes(parts: readonly Quantity[]): Axes | undefined {
  const all = parts.flatMap(({ axes }) => axes ?? []);
  const [first] = all;
  if (!first) return undefined;
  const shared = (axis: 'x' | 'y'): Axis =>
    all.every((each) => each[axis].unit === first[axis].unit) ? first[axis] : { unit: undefined };
  const isLogistic = all.every((each) => each.isLogistic === first.isLogistic) ? first.isLogistic : undefined;
  return { x: shared('x'), y: shared('y'), isLogistic };
}

/** For a formula that does not convert: where converting would have changed the points, their unit is not known. */
export function axesAsWritten({ term, axes }: Quantity, isInDoubt: boolean): Axes | undefined {
  const fits = termsIn(term).filter(
    (each): each is CallTerm => each.kind === 'call' && each.declaration.units === 'fit',
  );
  const asWritten = (axis: Axis, index: number): Axis => {
    const columns = fits.map((each) => partsOf(each)[index] as Term);
    const isChanged = (column: Term): boolean =>
      column.kind !== 'field' && (isInDoubt || termsIn(column).some(({ kind }) => kind === 'convert'));
    return columns.some(isChanged) ? { unit: undefined } : axis;
  };
  return axes && { ...axes, y: asWritten(axes.y, 0), x: asWritten(axes.x, 1) };
}
