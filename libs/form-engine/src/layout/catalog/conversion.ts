// A number in °C is a temperature in one field and a difference in another, so conversions go by field and not by unit.
import { type Conversion, conversionBetween, differenceUnit } from '@benchform/formula';
import { isQualified } from '../../fields/types/qualified';
import type { Json } from '../../basics/json';
import type { PlacedField } from '../layout';
import { unitOf } from './value-kind';

function isDifference(field: PlacedField): boolean {
  const { isDifference, isUnsure } = field.degrees;
  return differenceUnit(unitOf(field)) === unitOf(field) || (isDifference === true && !isUnsure);
}

const asDifference = (unit: string): string => differenceUnit(unit) ?? unit;

/** What may be a temperature or a difference converts only where the two agree. */
function unlessUnsure({ degrees }: PlacedField, conversion: Conversion | undefined): Conversion | undefined {
  return degrees.isUnsure && Number(conversion?.offset) !== 0 ? undefined : conversion;
}

/** From a unit that someone states, as in a filter, to the field's. */
export function conversionInto(stated: string, field: PlacedField): Conversion | undefined {
  const isSaidToBeOne = field.degrees.isUnsure && differenceUnit(stated) === stated;
  if (isDifference(field) || isSaidToBeOne) return conversionBetween(stated, asDifference(unitOf(field)));
  return unlessUnsure(field, conversionBetween(stated, unitOf(field)));
}

/** From the field's unit to another. */
export function conversionFrom(field: PlacedField, unit: string): Conversion | undefined {
  if (isDifference(field)) return conversionBetween(asDifference(unitOf(field)), asDifference(unit));
  return differenceUnit(unit) === unit
    ? undefined
    : unlessUnsure(field, conversionBetween(unitOf(field), unit));
}

/** How numbers go from one field to another. A temperature never becomes a difference, nor the other way. */
export function conversionOf(from: PlacedField, to: PlacedField): Conversion | undefined {
  const [out, into] = [conversionFrom(from, unitOf(to)), conversionInto(unitOf(from), to)];
  const isRelabelled = differenceUnit(unitOf(from)) === unitOf(from) && !isDifference(to);
  return isRelabelled ? undefined : agreed([out, into]);
}

/** The one conversion that all of them are. */
export function agreed(conversions: readonly (Conversion | undefined)[]): Conversion | undefined {
  const [first] = conversions;
  return conversions.every((each) => each && each.factor === first?.factor && each.offset === first.offset)
    ? first
    : undefined;
}

export function convertNumber(value: Json, convert: (x: number) => number): Json {
  if (isQualified(value)) return { ...value, value: convert(value.value) };
  return typeof value === 'number' ? convert(value) : value;
}

/** For a message: its unit, and what kind of degrees those are. */
export function describeUnit(field: PlacedField): string {
  const unit = unitOf(field);
  if (!differenceUnit(unit) || differenceUnit(unit) === unit) return unit;
  if (field.degrees.isUnsure) return `${unit} (which may be a temperature or a difference)`;
  return `${unit} (${isDifference(field) ? 'a difference' : 'a temperature'})`;
}
