import { type CallTerm, type Term, withParts } from '../check/terms';
import { alike } from './alike';
import { parseUnit } from './parse-unit';
import { powerRule, raise, timesRule } from './product-rules';
import { type NamedUnit, other, PLAIN, type Quantity, termsOf, type Units } from './quantities';
import { isPlain, isSameUnit, type Unit } from './unit';

type Args = readonly [Quantity, Quantity, ...Quantity[]];
type Rule = (args: Args, call: (args: readonly Quantity[]) => Term, units: Units, name: string) => Quantity;

const named = (name: string): NamedUnit => ({ name, unit: parseUnit(name) as Unit });
const gives = (unit: NamedUnit, term: Term): Quantity => ({ ...unit, term, origin: 'named' });

const ofOneUnit: Rule = (args, call, units) => {
  const { parts, shared } = alike(args, units);
  return { ...shared, term: call(parts) };
};
const total: Rule = (args, call, units, name) =>
  ofOneUnit(args.map((arg) => units.factor(arg)) as never, call, units, name);
const spread: Rule = (...given) => ({ ...ofOneUnit(...given), isDifference: true });
const ofFirst: Rule = ([first, ...rest], call, units, name) => ({
  ...first,
  term: call([first, ...rest.map((arg) => units.toPlain(arg, `That argument of \`${name}\``))]),
});
const rounding: Rule = ([x, ...rest], call, units, name) => {
  const taken = units.inDeclaredUnitIfItFits(x);
  const isRoundedAsResult = !isSameUnit(taken.unit, units.settled(x).unit);
  return { ...ofFirst([taken, ...rest], call, units, name), isRoundedAsResult };
};
/** The numbers are only counted, or written out. */
const anyUnits: Rule = (args, call, units) => gives(PLAIN, call(args.map((arg) => units.settled(arg))));

const writtenOut: Rule = (args, call, units, name) => {
  for (const arg of args) units.writtenOut(arg);
  return anyUnits(args, call, units, name);
};

/** Labs take the logarithm of a count or a concentration as it is written. */
const logarithm: Rule = ([x], call, units, name) => {
  if (x.origin === 'derived' && !isPlain(x.unit))
    return units.refuse(
      { ...x, term: call([x]) },
      `${units.describe(x)}, and \`${name}\` takes a plain number or a field. Give it a formula of its own, with a unit, and read that.`,
    );
  if (x.origin === 'named' && isPlain(x.unit) && !isSameUnit(x.unit, PLAIN.unit))
    units.warn(x, `is in ${x.name}, and \`${name}\` takes it as a plain number, as 50 % is 0.5.`);
  const taken = isPlain(x.unit) ? units.toPlain(x, '') : units.forLogarithm(units.factor(x));
  return { ...PLAIN, term: call([taken]), origin: taken.origin };
};

const variance: Rule = (args, call, units, name) => {
  const deviation = spread(args, call, units, name);
  return raise(deviation, 2, () => deviation.term, units);
};
const slope: Rule = ([ys, xs], call, units) =>
  timesRule(-1)({ ...ys, isDifference: true }, { ...xs, isDifference: true }, (...args) => call(args), units);

/** Its `p` counts in percent, so a field of 95 % is 95 and not 0.95. */
const percentile: Rule = ([list, p], call, units, name) =>
  ofFirst([list, p.name.trim() === '%' ? { ...p, ...PLAIN } : p], call, units, name);

const lookup: Rule = ([key, keys, values], call, units) => {
  const [sameKeys, sameKey] = alike([keys, key], units).parts as [Quantity, Quantity];
  return { ...(values as Quantity), term: call([sameKey, sameKeys, values as Quantity]) };
};
const addDays: Rule = ([date, n], call, units) =>
  other(call([date, n.name ? units.to(n, named('d'), 'The number of days is') : n]));

/**
 * What is certain of a function even where units are only labels. `first`: its result is in the unit of its first
 * argument. `shared`: its arguments and its result are in one unit. `compared`: its arguments alone are.
 */
type Labels = 'first' | 'shared' | 'compared';

/** How each function treats units. One that is not here takes and gives plain numbers. */
const TREATMENTS: readonly (readonly [names: string, Rule, Labels?])[] = [
  ['mean median min max if coalesce', ofOneUnit, 'shared'],
  ['sum geomean', total, 'shared'],
  ['stddev', spread, 'shared'],
  ['variance', variance, 'compared'],
  ['cv', (...given) => gives(named('%'), total(...given).term), 'compared'],
  ['abs bound mean_if', ofFirst, 'first'],
  ['percentile', percentile, 'first'],
  [
    'sum_if',
    ([list, flags], call, units, name) => ofFirst([units.factor(list), flags], call, units, name),
    'first',
  ],
  ['round round_even round_sig floor ceil', rounding, 'first'],
  ['count is_empty qualifier r2', anyUnits],
  ['concat', writtenOut],
  ['contains', ofOneUnit],
  ['lookup', lookup],
  ['ln log10', logarithm],
  ['sqrt', ([x], call, units) => raise(x, 0.5, (base) => call([base]), units)],
  ['pow', ([x, y], call, units) => powerRule(x, y, (...args) => call(args), units)],
  ['slope', slope],
  ['intercept', (args, call) => ({ ...args[0], term: call(args) })],
  ['days_between', (args, call) => gives(named('d'), call(args))],
  ['minutes_between', (args, call) => gives(named('min'), call(args))],
  ['add_days', addDays],
];

const BY_NAME = new Map(
  TREATMENTS.flatMap(([names, rule, labels]) =>
    names.split(' ').map((name) => [name, { rule, labels }] as const),
  ),
);

export function labelsOf({ declaration }: CallTerm): Labels | undefined {
  return BY_NAME.get(declaration.name)?.labels;
}

export function functionRule(term: CallTerm, args: readonly Quantity[], units: Units): Quantity {
  const { name, needsRow } = term.declaration;
  const call = (parts: readonly Quantity[]): Term => withParts(term, termsOf(parts));
  const rule = BY_NAME.get(name)?.rule;
  if (rule) return rule(args as Args, call, units, name);
  const plain = args.map((arg) => units.toPlain(arg, `What \`${name}\` takes`));
  const isBare = !needsRow && plain.every(({ origin }) => origin === 'bare');
  return { ...PLAIN, term: call(plain), origin: isBare ? 'bare' : 'named' };
}
