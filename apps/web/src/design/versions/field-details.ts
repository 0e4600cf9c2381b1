import type { Field, Json, PlacedField } from '@benchform/form-engine';
import { formatValue } from '../../fields/kinds';
import { counted } from '../../platform/locale';

export function defaultOf({ definition, initial }: PlacedField): string {
  if (definition.defaultValue === undefined) return '';
  // A default that is not valid has no stored form, and is shown as it was given.
  return formatValue(initial, definition) || JSON.stringify(definition.defaultValue);
}

/** A field's options in a few words each. */
export function detailsOf({ definition }: PlacedField): string[] {
  const { unit, objectKind, decimals, choices, min, max, minLength, maxLength, minRows, maxRows }: Field =
    definition;
  const bound = (value: Json | undefined): string | undefined =>
    typeof value === 'number' || typeof value === 'string' ? String(value) : undefined;
  const range = (least: Json | undefined, most: Json | undefined, noun = ''): string | undefined => {
    const [from, to] = [bound(least), bound(most)];
    const words = from && to ? `${from} to ${to}` : from ? `at least ${from}` : to && `at most ${to}`;
    return words && words + noun;
  };
  return [
    definition.convertUnits ? `converts to ${unit ?? 'a plain number'}` : unit,
    definition.allowQualifiers ? 'takes < and >' : undefined,
    objectKind,
    range(min, max),
    range(minLength, maxLength, ' characters'),
    range(minRows, maxRows, ' rows'),
    decimals === undefined ? undefined : counted(decimals, 'decimal'),
    choices?.map(({ value, label }) => label || value).join(', '),
    definition.visibleIf && `shown if ${definition.visibleIf}`,
    ...(definition.checks ?? []).map(
      ({ expression, severity }) => `${severity === 'ERROR' ? 'must' : 'should'} meet ${expression}`,
    ),
  ].filter((detail) => detail !== undefined);
}
