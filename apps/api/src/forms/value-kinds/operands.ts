import {
  agreed,
  COMPARABLE,
  conversionInto,
  conversionOf,
  describeUnit,
  type Field,
  FIELD_TYPES,
  Invalid,
  isQualified,
  quote,
  readTags,
  type Series,
  splitMeasure,
  type Tag,
  unstorableText,
} from '@benchform/form-engine';

/** Gives what a filter compares with, spelled as the index of `series` holds it. `main` is the field's newest series. */
export type OperandReader = (sent: unknown, series: Series, main: Series) => string | Invalid;

export function tagAsText({ key, value }: Tag): string {
  return JSON.stringify([key, value]);
}

export function choicesOf({ placed }: Series): NonNullable<Field['choices']> {
  return [...placed.values()].flatMap(({ definition }) => definition.choices ?? []);
}

/** In the unit of `series`. Text can state its own unit, as in "5 g", which no later version then changes. */
export function readMeasure(sent: unknown, series: Series, main: Series): string | Invalid {
  if (isQualified(sent) || (typeof sent === 'string' && /^\s*[<>]/.test(sent)))
    return new Invalid(
      'UNREADABLE',
      'A comparison takes a number. Find results such as "<5" with `qualifier`.',
    );
  const isWorded = typeof sent === 'string' && readAsSaved(sent, main) instanceof Invalid;
  const stated = isWorded ? splitMeasure(sent, main.unit) : undefined;
  const number = readAsSaved(stated?.digits ?? sent, main);
  if (number instanceof Invalid) return number;
  const fields = [...series.placed.values()];
  const conversion = agreed(
    fields.map((field) => (stated ? conversionInto(stated.unit, field) : conversionOf(main.newest, field))),
  );
  const converted = conversion?.convert(Number(number)) ?? NaN;
  if (Number.isFinite(converted)) return String(converted);
  const units = [...new Set(fields.map(describeUnit))].join(' and ');
  return new Invalid(
    'UNIT_MISMATCH',
    `${quote(sent)} cannot be converted to ${units === main.unit ? 'that' : units || 'that'}.`,
  );
}

/** As a save would read it, but without the field's limits: asking for what is out of range is fair. */
export function readAsSaved(sent: unknown, series: Series): string | Invalid {
  const [, type] = COMPARABLE[series.kind];
  if (type === 'TEXT' && typeof sent === 'number')
    return new Invalid('WRONG_TYPE', `Put the value in quotes: "${sent}".`);
  const bare: Field = { id: '', key: '', label: '', optional: true, type, choices: choicesOf(series) };
  const value =
    (typeof sent === 'string' ? unstorableText(sent) : undefined) ?? FIELD_TYPES[type].reader?.(bare)(sent);
  if (value instanceof Invalid) return value;
  return typeof value === 'string' ? value : String(Number(value));
}

export function readTag(sent: unknown): string | Invalid {
  const tags = readTags([sent]);
  return tags instanceof Invalid ? tags : tags.map(tagAsText).join();
}
