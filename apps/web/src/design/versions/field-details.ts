import { type Field, type Json, type PlacedField, typedAsSent } from '@benchform/form-engine';
import { formatValue } from '../../fields/kinds';
import { counted } from '../../platform/locale';

export function defaultOf(field: PlacedField): string {
  const { definition, initial } = field;
  if (definition.defaultValue === undefined) return '';
  // A default that is not valid has no stored form, and is shown as it was given.
  return (
    formatValue(typedAsSent(field, initial, definition.defaultValue), definition) ||
    JSON.stringify(definition.defaultValue)
  );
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
    definition.convertUnits ? (unit ? `converts to ${unit}` : 'converts units') : unit,
    definition.allowQualifiers ? `${definition.type === 'FORMULA' ? 'gives' : 'takes'} < and >` : undefined,
    objectKind,
    range(min, max),
    range(minLength, maxLength, ' characters'),
    range(minRows, maxRows, ' rows'),
    decimals === undefined ? undefined : counted(decimals, 'decimal'),
    definition.significantDigits === undefined
      ? undefined
      : counted(definition.significantDigits, 'significant digit'),
    definition.roundResult ? 'stored as shown' : undefined,
    definition.tiesToEven ? 'ties to even' : undefined,
    choices?.map(({ value, label }) => label || value).join(', '),
    definition.visibleIf && `shown if ${definition.visibleIf}`,
    ...(definition.checks ?? []).map(
      ({ expression, severity }) => `${severity === 'ERROR' ? 'must' : 'should'} meet ${expression}`,
    ),
  ].filter((detail) => detail !== undefined);
}
