import { type Field, FIELD_TYPES, type FieldTypeName, OPTION_NAMES } from '@benchform/form-engine';

/** A field while it is being edited. */
export type Settings = Omit<Field, 'id' | 'fields'>;

export const NEW_FIELD: Settings = { key: '', label: '', type: 'NUMBER', optional: false };

export function settingsOf(field: Field): Settings {
  return Object.fromEntries(
    Object.entries(field).filter(([name]) => name !== 'id' && name !== 'fields'),
  ) as Settings;
}

/** A default or a limit means something else in a type of another family. */
export function withType(settings: Settings, type: FieldTypeName): Settings {
  const familyOf = (name: FieldTypeName): string =>
    ({ INTEGER: 'NUMBER', LONG_TEXT: 'TEXT' })[name as string] ?? name;
  const cleared =
    familyOf(type) === familyOf(settings.type)
      ? {}
      : { defaultValue: undefined, min: undefined, max: undefined };
  return { ...settings, ...cleared, type };
}

/** Only what the type takes, and without choice rows that were left blank. */
export function tidied(settings: Settings): Settings {
  const { options } = FIELD_TYPES[settings.type];
  const foreign = OPTION_NAMES.filter((name) => !options.includes(name));
  const choices = settings.choices
    ?.map((choice) => ({ ...choice, value: choice.value.trim() }))
    .filter(({ value, label }) => value || label);
  const all = { ...settings, label: settings.label.trim(), choices };
  return Object.fromEntries(
    Object.entries(all).filter(([name, value]) => value !== undefined && !foreign.includes(name as never)),
  ) as unknown as Settings;
}
