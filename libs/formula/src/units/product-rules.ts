import type { Term } from '../check/terms';
import { alike } from './alike';
import { valueOf } from './bare-numbers';
import { hasUnit, other, PLAIN, type Quantity, sourcesOf } from './quantities';
import { inBaseUnits, isPlain, isTemperature, product, raised } from './unit';
import type { Units } from './units';

const LARGEST_POWER = 9;

export type Rule = (
  a: Quantity,
  b: Quantity,
  join: (a: Quantity, b: Quantity) => Term,
  units: Units,
) => Quantity;

const bracketed = (name: string): string => (/[^\p{L}°%‰]/u.test(name) ? `(${name})` : name);

export function nameOfProduct(a: string, b: string, power: 1 | -1): string {
  const name =
    power === 1 ? `${a.includes('/') ? bracketed(a) : a}·${bracketed(b)}` : `${a || '1'}/${bracketed(b)}`;
  return name.length > 80 ? `${name.slice(0, 79)}…` : name;
}

/** A rate in °C/min or K/min, times minutes, is a rise and not a temperature. */
function holdsDifference({ isDifference, name, unit, origin }: Quantity, { corrects }: Units): boolean {
  const { K, s = 0, ...others } = unit.dimension;
  const isRate = origin === 'named' && K === 1 && s < 0 && Object.keys(others).length === 0;
  return isDifference === true || /[°º] ?C|℃|degC|[Δ∆]|[dD]elta/.test(name) || (isRate && corrects);
}

/** Degrees that come from one factor are what they were there. Those of J over J/K may be a temperature or a rise. */
function degreesOf(a: Quantity, b: Quantity, power: 1 | -1, units: Units): Partial<Quantity> {
  const isDifference = [a, b].some((each) => holdsDifference(each, units));
  const sides = [a, b].filter(({ unit }) => unit.dimension.K);
  const isClear = (side: Quantity): boolean =>
    isDifference
      ? holdsDifference(side, units)
      : sides.length === 1 &&
        (side === a || power === 1) &&
        (side.origin === 'derived' || isTemperature(side.unit));
  const isUnsure = sides.some((side) => side.isUnsure === true || !isClear(side));
  return { isDifference, isUnsure, isFirm: isDifference && !isUnsure };
}

export function timesRule(power: 1 | -1): Rule {
  return (left, right, join, units) => {
    const [a, b] = [units.factor(left), units.factor(right)];
    const term = join(a, b);
    if (a.origin === 'other' || b.origin === 'other') return other(term);
    if (!b.name) return { ...a, term, isRounded: false, origin: a.origin === 'bare' ? b.origin : a.origin };
    if (!a.name && power === 1) return { ...b, term, isRounded: false };
    const doCancel = power === -1 && [a, b].every(({ name, unit }) => name && isPlain(unit));
    return {
      term,
      unit: product(a.unit, raised(b.unit, power)),
      name: nameOfProduct(a.name, b.name, power),
      origin: 'derived',
      sources: doCancel ? [] : sourcesOf([a, b]).filter((source) => source.name),
      ...degreesOf(a, b, power, units),
    };
  };
}

export function wholeDivisionRule(operator: '//' | '%'): Rule {
  return (left, right, join, units) => {
    const [a, b] = [left, right].map((each) => units.factor(each)) as [Quantity, Quantity];
    if (b.origin === 'bare') {
      const own = units.settled(a);
      units.warnIfUnitIsOpen(own, 'divided');
      return { ...own, term: join(own, b) };
    }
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
  const degrees = { isDifference: holdsDifference(base, units), isUnsure: base.isUnsure };
  if (Number.isInteger(power) && Math.abs(power) <= LARGEST_POWER && Math.abs(base.unit.over.exponent) < 200)
    return { term: rebuild(base), unit: raised(base.unit, power), name, origin: 'derived', ...degrees };
  // The root of a factor is not exact, so the factor is taken out first.
  const unit = inBaseUnits(base.unit);
  const baseName = Object.entries(unit.dimension)
    .map(([each, own]) => (own === 1 ? each : `${each}^${own}`))
    .join('·');
  const term = rebuild(
    units.to({ ...base, isDifference: true, isUnsure: false }, { unit, name: baseName }, ''),
  );
  return {
    term,
    unit: inBaseUnits(unit, power),
    name: baseName && `${bracketed(baseName)}^${power}`,
    origin: 'derived',
    ...degrees,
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
