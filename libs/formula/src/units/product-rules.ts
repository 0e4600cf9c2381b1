import type { Term } from '../check/terms';
import { alike } from './alike';
import { valueOf, warnOfConversionByHand } from './bare-numbers';
import { hasUnit, other, PLAIN, type Quantity, type Units } from './quantities';
import { inBaseUnits, product, raised } from './unit';

const LARGEST_POWER = 9;
const BY_HAND = [100, 1e3, 1e6, 1e9, 1e12];
const TIME_BY_HAND = [...BY_HAND, 24, 60, 1440, 3600, 86400];

export type Rule = (
  a: Quantity,
  b: Quantity,
  join: (a: Quantity, b: Quantity) => Term,
  units: Units,
) => Quantity;

const bracketed = (name: string): string => (/[^\p{L}°%‰]/u.test(name) ? `(${name})` : name);

/** A rate in °C/min, times minutes, is a rise and not a temperature. */
function holdsDifference({ isDifference, name }: Quantity): boolean {
  return isDifference === true || /[°º] ?C|℃|degC/.test(name);
}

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
    const isDifference = [a, b].some(holdsDifference);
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

export function wholeDivisionRule(operator: '//' | '%'): Rule {
  return (left, right, join, units) => {
    const [a, b] = [left, right].map((each) => units.factor(each)) as [Quantity, Quantity];
    if (b.origin === 'bare') return { ...units.settled(a), term: join(units.settled(a), b) };
    const { parts, shared } = alike([a, b], units);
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
  const isDifference = holdsDifference(base);
  if (Number.isInteger(power) && Math.abs(power) <= LARGEST_POWER && Math.abs(base.unit.over.exponent) < 200)
    return { term: rebuild(base), unit: raised(base.unit, power), name, origin: 'derived', isDifference };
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
    isDifference,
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
