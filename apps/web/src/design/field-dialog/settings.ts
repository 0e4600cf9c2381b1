import {
  type Field,
  FIELD_TYPES,
  type FieldTypeName,
  OPTION_NAMES,
  quote,
  sameJson,
} from '@benchform/form-engine';
import { FIELD_KINDS } from '../../fields/kinds';

/** A field while it is being edited. */
export type Settings = Omit<Field, 'id' | 'fields'>;

export const NEW_FIELD: Settings = { key: '', label: '', type: 'NUMBER', optional: false };

export function settingsOf(field: Field): Settings {
  return Object.fromEntries(
    Object.entries(field).filter(([name]) => name !== 'id' && name !== 'fields'),
  ) as Settings;
}

type Values = Pick<Settings, 'defaultValue' | 'min' | 'max'>;

/** A default or a limit means something else in a type of another family, so it is set aside until that family is back. */
export function withType(settings: Settings, type: FieldTypeName, setAside: Map<string, Values>): Settings {
  const familyOf = (name: FieldTypeName): string => FIELD_KINDS[name].family ?? name;
  const { defaultValue, min, max, ...others } = settings;
  setAside.set(familyOf(settings.type), { defaultValue, min, max });
  return { ...others, ...setAside.get(familyOf(type)), type };
}

/** What differs in `now`, for telling a designer what a colleague did. */
export function differences(before: Field, now: Field): string {
  const [old, changed] = [settingsOf(before), settingsOf(now)];
  const names = (Object.keys({ ...old, ...changed }) as (keyof Settings)[]).filter(
    (name) => !sameJson(old[name], changed[name]),
  );
  return names.map((name) => `${name}: ${quote(changed[name] ?? null)}`).join(', ') || 'other fields in it';
}

export function hasDigits({ decimals, significantDigits }: Settings): boolean {
  return decimals !== undefined || significantDigits !== undefined;
}

/** Only what the type takes, and without choice rows that were left blank. */
export function tidied(settings: Settings): Settings {
  const { options } = FIELD_TYPES[settings.type];
  const foreign = OPTION_NAMES.filter((name) => !options.includes(name));
  const choices = settings.choices
    ?.map((choice) => ({ ...choice, value: choice.value.trim() }))
    .filter(({ value, label }) => value || label);
  const unused = hasDigits(settings) ? {} : { roundResult: undefined, tiesToEven: undefined };
  const all = { ...settings, label: settings.label.trim(), choices, ...unused };
  return Object.fromEntries(
    Object.entries(all).filter(([name, value]) => value !== undefined && !foreign.includes(name as never)),
  ) as unknown as Settings;
}
