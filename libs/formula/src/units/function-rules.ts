import type { CallTerm, Term } from '../check/terms';
import { powerRule, raise, timesRule } from './operator-rules';
import { parseUnit } from './parse-unit';
import { type NamedUnit, other, PLAIN, type Quantity, type Units } from './quantities';
import { isPlain, isSameUnit, type Unit } from './unit';

type Args = readonly [Quantity, Quantity, ...Quantity[]];
type Rule = (args: Args, call: (args: readonly Quantity[]) => Term, units: Units, name: string) => Quantity;

const named = (name: string): NamedUnit => ({ name, unit: parseUnit(name) as Unit });
const gives = (unit: NamedUnit, term: Term): Quantity => ({ ...unit, term, origin: 'named' });

const ofOneUnit: Rule = (args, call, units) => {
  const { parts, shared } = units.alike(args);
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
  for (const arg of args) {
    if (arg.origin === 'derived' && !isPlain(arg.unit))
      units.warn(arg, `is written out in ${arg.name}. For another unit, give it a formula of its own.`);
  }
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

/** How each function treats units. One that is not here takes and gives plain numbers. */
const RULES: Readonly<Record<string, Rule>> = {
  ...{
    mean: ofOneUnit,
    median: ofOneUnit,
    min: ofOneUnit,
    max: ofOneUnit,
    if: ofOneUnit,
    coalesce: ofOneUnit,
  },
  ...{ sum: total, geomean: total, stddev: spread },
  ...{ abs: ofFirst, bound: ofFirst, percentile: ofFirst, mean_if: ofFirst, intercept: ofOwn },
  ...{ round: rounding, round_even: rounding, round_sig: rounding, floor: rounding, ceil: rounding },
  ...{ count: anyUnits, is_empty: anyUnits, qualifier: anyUnits, concat: writtenOut, r2: anyUnits },
  ...{ ln: logarithm, log10: logarithm },
  sum_if: ([list, flags], call, units, name) => ofFirst([units.factor(list), flags], call, units, name),
  variance: (args, call, units, name) => {
    const deviation = spread(args, call, units, name);
    return raise(deviation, 2, () => deviation.term, units);
  },
  cv: (...given) => gives(named('%'), total(...given).term),
  sqrt: ([x], call, units) => raise(x, 0.5, (base) => call([base]), units),
  pow: ([x, y], call, units) => powerRule(x, y, (...args) => call(args), units),
  slope: ([ys, xs], call, units) =>
    timesRule(-1)(
      { ...ys, isDifference: true },
      { ...xs, isDifference: true },
      (...args) => call(args),
      units,
    ),
  lookup: ([key, keys, values], call, units) => {
    const [sameKeys, sameKey] = units.alike([keys, key]).parts as [Quantity, Quantity];
    return { ...(values as Quantity), term: call([sameKey, sameKeys, values as Quantity]) };
  },
  contains: ofOneUnit,
  days_between: (args, call) => gives(named('d'), call(args)),
  minutes_between: (args, call) => gives(named('min'), call(args)),
  add_days: ([date, n], call, units) =>
    other(call([date, n.name ? units.to(n, named('d'), 'The number of days is') : n])),
};

function ofOwn(args: Args, call: (args: readonly Quantity[]) => Term): Quantity {
  return { ...args[0], term: call(args) };
}

export function functionRule(term: CallTerm, args: readonly Quantity[], units: Units): Quantity {
  const { name, needsRow } = term.declaration;
  const call = (parts: readonly Quantity[]): Term => ({ ...term, args: parts.map((part) => part.term) });
  const rule = RULES[name];
  if (rule) return rule(args as Args, call, units, name);
  const plain = args.map((arg) => units.toPlain(arg, `What \`${name}\` takes`));
  const isBare = !needsRow && plain.every(({ origin }) => origin === 'bare');
  return { ...PLAIN, term: call(plain), origin: isBare ? 'bare' : 'named' };
}
