import type { ArithmeticOperator } from '@benchform/formula-grammar';
import { type ChainTerm, partsOf, type Term } from '../check/terms';
import { compile } from '../compile/compile';
import { Frame } from '../frame';
import { toStoredNumber } from '../number/convert';
import { Decimal, ONE } from '../number/decimal';
import { StepCounter } from '../steps';
import { hasUnit, isCelsius, type NamedUnit, other, PLAIN, type Quantity, type Units } from './quantities';
import {
  baseUnit,
  converter,
  haveOneDimension,
  inBaseUnits,
  isPlain,
  NO_UNIT,
  product,
  raised,
} from './unit';

type Chain = ChainTerm<'arithmetic', ArithmeticOperator>;

const LARGEST_POWER = 9;
const BY_HAND = [100, 1e3, 1e6, 1e9, 1e12];
const TIME_BY_HAND = [...BY_HAND, 24, 60, 1440, 3600, 86400];

function isFixed(term: Term): boolean {
  return term.kind !== 'field' && term.depth === 0 && partsOf(term).every(isFixed);
}

/** The value of a term that is made of written numbers alone. */
function valueOf({ term, origin }: Quantity): number | undefined {
  const value =
    origin === 'bare' && isFixed(term)
      ? compile(term, 0)(new Frame(new StepCounter(), undefined, 0, []))
      : undefined;
  return value instanceof Decimal ? toStoredNumber(value) : undefined;
}

function warnOfConversionByHand(quantity: Quantity, numbers: readonly number[], { context }: Units): void {
  // Working out each start of a long chain would take quadratic time.
  const value = partsOf(quantity.term).length > 3 ? undefined : valueOf(quantity);
  if (!value || !numbers.some((number) => value === number || Math.abs(value * number - 1) < 1e-12)) return;
  const message = `Conversion is automatic in this formula. If \`${context.written(quantity.term.span)}\` is there to change the unit or make a percentage, remove it.`;
  context.warn('UNIT_FACTOR', quantity.term.span, message);
}

export function withOperands<Linked extends Term & ChainTerm<unknown, unknown>>(
  chain: Linked,
  [first, ...rest]: readonly Quantity[],
): Linked {
  return {
    ...chain,
    first: first?.term,
    links: chain.links.map((link, index) => ({ ...link, operand: rest[index]?.term })),
  };
}

export function arithmeticRule(chain: Chain, operands: readonly Quantity[], units: Units): Quantity {
  const operator = chain.links[0]?.operator;
  if (operands.every(({ origin }) => origin === 'bare'))
    return { ...PLAIN, term: withOperands(chain, operands), origin: 'bare' };
  if (operator === '+' || operator === '-') return sumRule(chain, operands, units);

  let [left] = operands as [Quantity];
  chain.links.forEach(({ operator: next }, index) => {
    const right = operands[index + 1] as Quantity;
    const span = { start: chain.first.span.start, end: right.term.span.end };
    const join = (a: Quantity, b: Quantity): Term => {
      // One flat list, as the parser gave it, so that a long product is not a deep tree.
      const { first, links } =
        index > 0 && a.term.kind === 'arithmetic' ? a.term : { first: a.term, links: [] };
      return { ...chain, span, first, links: [...links, { operator: next, operand: b.term }] };
    };
    const rule =
      next === '**'
        ? powerRule
        : next === '*'
          ? timesRule(1)
          : next === '/'
            ? timesRule(-1)
            : wholeDivisionRule(next);
    left = rule(left, right, join, units);
  });
  return { ...left, term: { ...left.term, span: chain.span } };
}

export type Rule = (
  a: Quantity,
  b: Quantity,
  join: (a: Quantity, b: Quantity) => Term,
  units: Units,
) => Quantity;

const bracketed = (name: string): string => (/[^\p{L}°%‰]/u.test(name) ? `(${name})` : name);

export function timesRule(power: 1 | -1): Rule {
  return (left, right, join, units) => {
    const [a, b] = [units.factor(left), units.factor(right)];
    const term = join(a, b);
    if (a.origin === 'other' || b.origin === 'other') return other(term);
    const isOfTime = [a, b].some(({ unit }) => unit.dimension.s);
    for (const each of [a, b]) {
      warnOfConversionByHand(each, isOfTime ? TIME_BY_HAND : BY_HAND, units);
      if (each.isRoundedAsResult && hasUnit(a) && hasUnit(b))
        units.warn(
          each,
          `rounds in ${each.name}, the formula's unit, though it is only a factor. To round it as it is, give it a formula of its own.`,
        );
    }
    if (!b.name)
      return { ...a, term, isRoundedAsResult: false, origin: a.origin === 'bare' ? b.origin : a.origin };
    if (!a.name && power === 1) return { ...b, term, isRoundedAsResult: false };
    // A rate in °C/min, times minutes, is a rise and not a temperature.
    const isDifference = [a, b].some((each) => each.isDifference || /[°º] ?C|℃|degC/.test(each.name));
    const name =
      power === 1
        ? `${a.name.includes('/') ? bracketed(a.name) : a.name}·${bracketed(b.name)}`
        : `${a.name || '1'}/${bracketed(b.name)}`;
    return {
      term,
      unit: product(a.unit, raised(b.unit, power)),
      name: name.length > 80 ? `${name.slice(0, 79)}…` : name,
      origin: 'derived',
      isDifference,
    };
  };
}

function wholeDivisionRule(operator: ArithmeticOperator): Rule {
  return (left, right, join, units) => {
    const [a, b] = [left, right].map((each) => units.factor(each)) as [Quantity, Quantity];
    if (b.origin === 'bare') return { ...units.settled(a), term: join(units.settled(a), b) };
    const { parts, shared } = units.alike([a, b]);
    const term = join(...(parts as [Quantity, Quantity]));
    return operator === '%' || shared.origin === 'other'
      ? { ...shared, term }
      : { ...PLAIN, term, origin: 'named' };
  };
}

/** The power of a quantity, as `rebuild` calculates it. */
export function raise(
  quantity: Quantity,
  power: number,
  rebuild: (base: Quantity) => Term,
  units: Units,
): Quantity {
  const base = units.settled(units.factor(quantity));
  if (!hasUnit(base) || !base.name) return { ...base, term: rebuild(base) };
  const name = `${bracketed(base.name)}^${power}`;
  if (Number.isInteger(power) && Math.abs(power) <= LARGEST_POWER && Math.abs(base.unit.over.exponent) < 200)
    return { term: rebuild(base), unit: raised(base.unit, power), name, origin: 'derived' };
  // The root of a factor is not exact, so the factor is taken out first.
  const unit = inBaseUnits(base.unit);
  const baseName = Object.entries(unit.dimension)
    .map(([each, own]) => (own === 1 ? each : `${each}^${own}`))
    .join('·');
  const term = rebuild(units.to({ ...base, isDifference: true }, { unit, name: baseName }, ''));
  return {
    term,
    unit: inBaseUnits(unit, power),
    name: baseName && `${bracketed(baseName)}^${power}`,
    origin: 'derived',
  };
}

export const powerRule: Rule = (base, exponent, join, units) => {
  const power = valueOf(exponent);
  if (power !== undefined) return raise(base, power, (inner) => join(inner, exponent), units);
  const parts = [
    units.toPlain(base, 'With a power that varies, the base'),
    units.toPlain(exponent, 'A power'),
  ] as const;
  return {
    ...PLAIN,
    term: join(...parts),
    origin: parts.some(({ origin }) => origin === 'other') ? 'other' : 'named',
  };
};

function sumRule(chain: Chain, operands: readonly Quantity[], units: Units): Quantity {
  const isTemperature = (each: Quantity): boolean =>
    hasUnit(each) && haveOneDimension(each.unit, baseUnit('K'));
  const points = operands.filter((each) => isTemperature(each) && !each.isDifference);
  const [celsius, kelvin] = [points.find(isCelsius), points.find((each) => !isCelsius(each))];
  if (celsius && kelvin) {
    const sides = `${units.describe(celsius)} and ${units.describe(kelvin)}`;
    return units.refuse(
      other(chain),
      `${sides}, which could be a temperature or a difference. Give both one unit.`,
    );
  }
  if (points.length > 0) for (const each of operands) warnOfConversionByHand(each, [273.15, 273], units);
  const signOf = (each: Quantity): number =>
    chain.links[operands.indexOf(each) - 1]?.operator === '-' ? -1 : 1;
  const balance = points.reduce((total, each) => total + signOf(each), 0);
  if (celsius && balance !== 0 && balance !== 1 && !(balance === -1 && operands[0]?.origin === 'bare'))
    return units.refuse(
      other(chain),
      'Temperatures in °C can be subtracted, but not added up. For their average, use `mean`.',
    );

  // Only the size of a degree matters within a sum. The zero of the result is that of its one temperature.
  const { parts, shared } = units.alike(
    operands.map((each) => (isTemperature(each) ? { ...each, isDifference: true } : each)),
  );
  const term = withOperands(chain, parts);
  if (isPlain(shared.unit) && shared.name) warnOfOneAsTheWhole(operands, shared, units);
  if (isPlain(shared.unit) || !operands.some(isTemperature)) return { ...shared, term };
  // `37 - @t` is a difference too: the 37 can only be a temperature.
  const isDifference = balance <= 0;
  return {
    ...shared,
    term,
    isDifference,
    mayBeDifference: operands.length === 2 && operands[1]?.origin === 'bare' && signOf(operands[1]) < 0,
    unit: isDifference ? shared.unit : { ...shared.unit, zero: celsius?.unit.zero },
  };
}

/** In `1 - @moisture` the 1 is 1 %, which is hardly ever meant. */
function warnOfOneAsTheWhole(operands: readonly Quantity[], { unit, name }: NamedUnit, units: Units): void {
  const whole = toStoredNumber(converter(NO_UNIT, unit)(ONE));
  for (const each of operands) {
    if (whole !== 1 && valueOf(each) === 1)
      units.warn(each, `is taken to be 1 ${name}, like the field beside it. For the whole, write ${whole}.`);
  }
}
