import { divide } from '../number/arithmetic';
import { toScientific } from '../number/convert';
import { ZERO } from '../number/decimal';
import { parseUnit } from './parse-unit';
import {
  areUnlikeRatios,
  converter,
  haveOneDimension,
  isSameUnit,
  isTemperature,
  numberConverter,
  product,
  raised,
  withoutZero,
} from './unit';

export interface Conversion {
  /** The two are one unit, however they are spelled. */
  readonly isIdentity: boolean;
  readonly convert: (x: number) => number;
  /** It multiplies by `factor` and adds `offset`. Both are decimal numbers of up to 34 digits. */
  readonly factor: string;
  readonly offset: string;
}

const IDENTITY: Conversion = { isIdentity: true, convert: (x) => x, factor: '1', offset: '0' };

/**
 * Nothing unless both are known and measure one thing. With no unit, nobody can tell whether 5 meant 5 %. Degrees
 * that go into Δ°C or ΔK are a difference, and a difference never becomes a temperature.
 */
export function conversionBetween(from: string, to: string): Conversion | undefined {
  if (from.trim() === to.trim()) return IDENTITY;
  const [given, b] = [from, to].map((text) => (text.trim() ? parseUnit(text) : undefined));
  if (!given || !b || !haveOneDimension(given, b) || (given.isDifference && !b.isDifference))
    return undefined;
  if (areUnlikeRatios(given, b)) return undefined;
  const a = b.isDifference ? withoutZero(given) : given;
  if (isSameUnit(a, b)) return IDENTITY;
  const { over, under } = product(a, raised(b, -1));
  return {
    isIdentity: false,
    convert: numberConverter(a, b),
    factor: toScientific(divide(over, under)),
    offset: toScientific(converter(a, b)(ZERO)),
  };
}

export function isKnownUnit(text: string): boolean {
  return parseUnit(text) !== undefined;
}

/** The unit of a difference of two temperatures in this unit. Nothing for a unit of anything else. */
export function differenceUnit(text: string): string | undefined {
  const unit = parseUnit(text);
  if (!unit || !isTemperature(unit)) return undefined;
  if (unit.isDifference) return text;
  return unit.zero ? 'Δ°C' : conversionBetween(text, 'K')?.isIdentity ? 'ΔK' : undefined;
}
