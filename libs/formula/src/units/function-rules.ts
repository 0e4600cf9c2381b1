import { type CallTerm, type Term, withParts } from '../check/terms';
import type { UnitTreatment } from '../functions/declaration';
import { alike } from './alike';
import { coefficient, fit, reading, residual } from './curve-rules';
import { parseUnit } from './parse-unit';
import { powerRule, raise, timesRule } from './product-rules';
import { DIFFERENCE, type NamedUnit, other, PLAIN, type Quantity, termsOf } from './quantities';
import { isPlain, isTemperature, type Unit } from './unit';
import { type Place, toLogarithm, toRound } from './unit-dependent-rules';
import type { Units } from './units';

interface Site extends Place {
  readonly name: string;
  readonly term: CallTerm;
}

type Args = readonly [Quantity, Quantity, ...Quantity[]];
type Rule = (args: Args, call: (args: readonly Quantity[]) => Term, units: Units, site: Site) => Quantity;

const named = (name: string): NamedUnit => ({ name, unit: parseUnit(name) as Unit });
const gives = (unit: NamedUnit, term: Term): Quantity => ({ ...unit, term, origin: 'named' });

const ofOneUnit: Rule = (args, call, units) => {
  const { parts, shared } = alike(args, units);
  return { ...shared, term: call(parts) };
};
const total: Rule = (args, call, units, site) =>
  ofOneUnit(args.map((arg) => units.factor(arg)) as never, call, units, site);
const spread: Rule = (...given) => ({ ...ofOneUnit(...given), ...DIFFERENCE });
const ofFirst: Rule = ([first, ...rest], call, units, { name }) => ({
  ...first,
  term: call([first, ...rest.map((arg) => units.toPlain(arg, `That argument of \`${name}\``))]),
});
const rounding: Rule = ([x, ...rest], call, units, site) =>
  ofFirst([toRound(x, site.term, site, units), ...rest], call, units, site);
/** A temperature's distance from 0 means nothing, so this is a sign of a difference. */
const size: Rule = ([x], call, units) => {
  const isDifference = x.isDifference === true || (x.mayBeDifference && units.corrects);
  return { ...x, ...(isDifference ? DIFFERENCE : { isUnsure: isTemperature(x.unit) }), term: call([x]) };
};
/** The numbers are only counted, or written out. */
const anyUnits: Rule = (args, call, units) => gives(PLAIN, call(args.map((arg) => units.settled(arg))));

const writtenOut: Rule = (args, call, units, site) => {
  for (const arg of args) units.writtenOut(arg);
  return anyUnits(args, call, units, site);
};

const logarithm: Rule = ([x, ...base], call, units, site) => {
  const taken = toLogarithm(x, site.name, site, units);
  return {
    ...PLAIN,
    term: call([taken, ...base.map((each) => units.toPlain(each, 'The base'))]),
    origin: taken.origin,
  };
};

const variance: Rule = (args, call, units, site) => {
  const deviation = spread(args, call, units, site);
  return raise(deviation, 2, () => deviation.term, units);
};
const slope: Rule = ([ys, xs], call, units) =>
  timesRule(-1)({ ...ys, ...DIFFERENCE }, { ...xs, ...DIFFERENCE }, (...args) => call(args), units);

/** A `p` counts in percent, so a field of 95 % is 95 and not 0.95. */
function inPercent(p: Quantity, units: Units): Quantity {
  const isShare = p.origin === 'named' && p.name !== '' && isPlain(p.unit);
  const isInPercent = units.corrects ? isShare : p.name.trim() === '%';
  return isInPercent ? { ...units.to(p, named('%'), ''), ...PLAIN } : p;
}
const percentile: Rule = ([list, p], call, units, site) =>
  ofFirst([list, inPercent(p, units)], call, units, site);
const confidence: Rule = ([p, df], call, units, site) => plain([inPercent(p, units), df], call, units, site);

const lookup: Rule = ([key, keys, values], call, units) => {
  const [sameKeys, sameKey] = alike([keys, key], units).parts as [Quantity, Quantity];
  return { ...(values as Quantity), term: call([sameKey, sameKeys, values as Quantity]) };
};
const plain: Rule = (args, call, units, { name, term }) => {
  const parts = args.map((arg) => units.toPlain(arg, `What \`${name}\` takes`));
  const isBare = !term.declaration.needsRow && parts.every(({ origin }) => origin === 'bare');
  return { ...PLAIN, term: call(parts), origin: isBare ? 'bare' : 'named' };
};

/**
 * What is certain of a function even where units are only labels. `first`: its result is in the unit of its first
 * argument. `shared`: its arguments and its result are in one unit. `compared`: its arguments alone are.
 * `keyed`: its first two arguments are in one unit, and its result is in that of its last.
 */
type Labels = 'first' | 'shared' | 'compared' | 'keyed';

const TREATMENTS: Readonly<Record<Extract<UnitTreatment, string>, readonly [Rule, Labels?]>> = {
  plain: [plain],
  alike: [ofOneUnit, 'shared'],
  total: [total, 'shared'],
  first: [ofFirst, 'first'],
  compared: [ofOneUnit, 'compared'],
  counted: [anyUnits],
  written: [writtenOut],
  rounding: [rounding, 'first'],
  size: [size, 'first'],
  spread: [spread, 'shared'],
  variance: [variance, 'compared'],
  'relative spread': [(...given) => gives(named('%'), total(...given).term), 'compared'],
  'total of first': [
    ([list, flags], call, units, site) => ofFirst([units.factor(list), flags], call, units, site),
    'first',
  ],
  percentile: [percentile, 'first'],
  confidence: [confidence],
  ranked: [(...given) => gives(PLAIN, ofOneUnit(...given).term), 'compared'],
  lookup: [lookup, 'keyed'],
  logarithm: [logarithm],
  root: [([x], call, units) => raise(x, 0.5, (base) => call([base]), units)],
  power: [([x, y], call, units) => powerRule(x, y, (...args) => call(args), units)],
  fit: [fit],
  solve: [reading('y', 'x')],
  predict: [reading('x', 'y')],
  coefficient: [coefficient],
  residual: [residual],
  slope: [slope],
  intercept: [(args, call) => ({ ...args[0], term: call(args) })],
};

function ruleOf(treatment: UnitTreatment): Rule {
  if (typeof treatment === 'string') return TREATMENTS[treatment][0];
  if ('gives' in treatment) return (args, call) => gives(named(treatment.gives), call(args));
  return ([first, n], call, units, { name }) =>
    other(
      call([first, n.name ? units.to(n, named(treatment.takes), `The number that \`${name}\` takes is`) : n]),
    );
}

export function labelsOf({ declaration: { units } }: CallTerm): Labels | undefined {
  return typeof units === 'string' ? TREATMENTS[units][1] : undefined;
}

/** Whether the argument can become the result. */
export function carriesUnit(call: CallTerm, index: number): boolean {
  const labels = labelsOf(call);
  return labels === 'shared' || (labels === 'first' && index === 0);
}

export function functionRule(
  term: CallTerm,
  args: readonly Quantity[],
  place: Place,
  units: Units,
): Quantity {
  const { name, units: treatment } = term.declaration;
  const call = (parts: readonly Quantity[]): Term => withParts(term, termsOf(parts));
  return ruleOf(treatment)(args as Args, call, units, { ...place, name, term });
}
