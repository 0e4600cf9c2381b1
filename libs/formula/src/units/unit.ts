import { add, divide, multiplyExactly, subtract } from '../number/arithmetic';
import { fromNumber, parseDecimal, toScientific, toStoredNumber } from '../number/convert';
import { compare, type Decimal, ONE, ZERO } from '../number/decimal';
import { toDigits, WORKING_DIGITS } from '../number/rounding';

/** Its size in base units is `over / under`: a fraction, because a minute is no decimal part of an hour. */
export interface Unit {
  /** The power of each base unit that is not 0. */
  readonly dimension: Readonly<Record<string, number>>;
  /** The base units that have cancelled out: grams for mg/kg. */
  readonly cancelled?: readonly string[];
  readonly over: Decimal;
  readonly under: Decimal;
  /** Where its zero lies, in base units. Only °C has one. */
  readonly zero?: Decimal;
  /** It is Δ°C or ΔK. */
  readonly isDifference?: true;
}

export const NO_UNIT: Unit = { dimension: {}, over: ONE, under: ONE };

/** Far more than any real product of units has, and few enough that a long chain stays quick. */
const FACTOR_DIGITS = 2 * WORKING_DIGITS;

export function baseUnit(name: string): Unit {
  return { ...NO_UNIT, dimension: { [name]: 1 } };
}

export function scaled(unit: Unit, factor: string): Unit {
  return product(unit, { ...NO_UNIT, over: parseDecimal(factor) });
}

export function product(a: Unit, b: Unit): Unit {
  const names = Object.keys({ ...a.dimension, ...b.dimension });
  const powers = names.map((name) => [name, (a.dimension[name] ?? 0) + (b.dimension[name] ?? 0)] as const);
  const dimension = Object.fromEntries(powers.filter(([, power]) => Math.abs(power) > 1e-9));
  const all = new Set([...names, ...(a.cancelled ?? []), ...(b.cancelled ?? [])]);
  return {
    dimension,
    cancelled: [...all].filter((name) => !(name in dimension)),
    over: toDigits(multiplyExactly(a.over, b.over), FACTOR_DIGITS),
    under: toDigits(multiplyExactly(a.under, b.under), FACTOR_DIGITS),
  };
}

/** The unit of the same dimension whose size is 1, raised to any power. */
export function inBaseUnits({ dimension }: Unit, power = 1): Unit {
  const powers = Object.entries(dimension).map(([name, own]) => [name, own * power] as const);
  return product(NO_UNIT, { ...NO_UNIT, dimension: Object.fromEntries(powers) });
}

/** `power` is a small whole number. */
export function raised(unit: Unit, power: number): Unit {
  const once =
    power < 0
      ? { ...unit, dimension: inBaseUnits(unit, -1).dimension, over: unit.under, under: unit.over }
      : unit;
  return Array.from({ length: Math.abs(power) }).reduce<Unit>((result) => product(result, once), NO_UNIT);
}

export function isPlain({ dimension }: Unit): boolean {
  return Object.keys(dimension).length === 0;
}

export function haveOneDimension({ dimension: a }: Unit, { dimension: b }: Unit): boolean {
  return Object.keys({ ...a, ...b }).every((name) => Math.abs((a[name] ?? 0) - (b[name] ?? 0)) <= 1e-9);
}

/** mg/kg and mL/L are both plain numbers, but of different things. A percentage can be of anything. */
export function areUnlikeRatios({ cancelled: a = [] }: Unit, { cancelled: b = [] }: Unit): boolean {
  return a.length > 0 && b.length > 0 && !a.some((name) => b.includes(name));
}

export function isTemperature({ dimension }: Unit): boolean {
  return dimension.K === 1 && Object.keys(dimension).length === 1;
}

/** A degree Celsius is as large as a kelvin. */
export function isSameSize(a: Unit, b: Unit): boolean {
  const crossed = (x: Unit, y: Unit): Decimal => toDigits(multiplyExactly(x.over, y.under), FACTOR_DIGITS);
  return a === b || (haveOneDimension(a, b) && compare(crossed(a, b), crossed(b, a)) === 0);
}

export function isSameUnit(a: Unit, b: Unit): boolean {
  return isSameSize(a, b) && a.zero === b.zero;
}

export function withoutZero(unit: Unit): Unit {
  return { ...unit, zero: undefined };
}

/** The units must have one dimension. */
export function converter(from: Unit, to: Unit): (x: Decimal) => Decimal {
  const { over, under } = product(from, raised(to, -1));
  if (!from.zero && !to.zero) return (x) => divide(multiplyExactly(x, over), under);
  return (x) => {
    const inBase = add(divide(multiplyExactly(x, from.over), from.under), from.zero ?? ZERO);
    return divide(multiplyExactly(subtract(inBase, to.zero ?? ZERO), to.under), to.over);
  };
}

/**
 * For stored numbers. It gives the nearest double, or a number of 15 digits if that converts back to
 * the one it was given. So minutes taken to hours and back again are what they were.
 */
export function numberConverter(from: Unit, to: Unit): (x: number) => number {
  const [forth, back] = [converter(from, to), converter(to, from)];
  const nearest = (x: Decimal): number => Number(toScientific(x));
  return (x) => {
    const exact = forth(fromNumber(x));
    const short = toStoredNumber(exact);
    return Number.isFinite(short) && nearest(back(fromNumber(short))) === x ? short : nearest(exact);
  };
}
