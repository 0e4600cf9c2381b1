import { conversionBetween } from '@benchform/formula';
import { kindOf, unitOf } from '../catalog/value-kind';
import { isQualified, spellQualified } from '../field-types/qualified';
import { Invalid } from '../invalid';
import type { Json } from '../json';
import { isFormula, type PlacedField } from '../version/layout';

/** How numbers go from one field's unit to another's. A formula's °C may be a difference, which no offset would suit. */
export function conversionOf(from: PlacedField, to: PlacedField): ReturnType<typeof conversionBetween> {
  const conversion = conversionBetween(unitOf(from), unitOf(to));
  return (from.isDifference || to.isDifference) && Number(conversion?.offset) !== 0 ? undefined : conversion;
}

export function convertNumber(value: Json, convert: (x: number) => number): Json {
  if (isQualified(value)) return { ...value, value: convert(value.value) };
  return typeof value === 'number' ? convert(value) : value;
}

/** Whether one of the two has a unit and the other none, so that nobody can tell if they differ. */
export function isUnitUnsure(from: PlacedField, to: PlacedField): boolean {
  return kindOf(from) === 'number' && kindOf(to) === 'number' && !unitOf(from) !== !unitOf(to);
}

/** Gives what to send to the later field, which then reads it by its own rules. Neither is a table, and the value is not empty. */
export function valueCarrier(from: PlacedField, to: PlacedField): (value: Json) => Json | Invalid {
  const [was, is] = [kindOf(from), kindOf(to)];
  if (was === 'number' && is === 'number' && !isUnitUnsure(from, to)) {
    const conversion = conversionOf(from, to);
    const refusal = new Invalid(
      'UNIT_MISMATCH',
      `A value in ${unitOf(from)} cannot be converted to ${unitOf(to)}.`,
    );
    return (value) => (conversion ? convertNumber(value, conversion.convert) : refusal);
  }
  if (was === is || is === 'JSON' || isFormula(to)) return (value) => value;

  const takesText = ['text', 'choice', 'list of text', 'list of choices'].includes(is);
  return (value) => {
    const [only] = Array.isArray(value) && value.length === 1 && was !== 'JSON' ? value : [value];
    const written = isQualified(only)
      ? spellQualified(only)
      : typeof only === 'object'
        ? undefined
        : String(only);
    const item =
      takesText && written !== undefined ? `${written}${unitOf(from) && ` ${unitOf(from)}`}` : (only as Json);
    return to.empty !== null && !Array.isArray(item) ? [item] : item;
  };
}
