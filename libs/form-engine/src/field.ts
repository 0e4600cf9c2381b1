import type { Json } from './json';

export type FieldTypeName =
  | 'TEXT'
  | 'LONG_TEXT'
  | 'INTEGER'
  | 'NUMBER'
  | 'BOOLEAN'
  | 'CHOICE'
  | 'MULTI_CHOICE'
  | 'DATE'
  | 'DATETIME'
  | 'LAB_OBJECT'
  | 'NOTE'
  | 'NOTE_TEMPLATE'
  | 'USER'
  | 'TAGS'
  | 'FILE'
  | 'TABLE'
  | 'FORMULA'
  | 'RICH_TEXT'
  | 'TEXT_LIST'
  | 'JSON';

export interface Choice {
  readonly value: string;
  readonly label?: string | null;
}

export interface FieldOptions {
  readonly defaultValue?: Json;
  readonly min?: Json;
  readonly max?: Json;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly unit?: string;
  readonly decimals?: number;
  readonly choices?: readonly Choice[];
  readonly objectKind?: string;
  readonly expression?: string;
  readonly minRows?: number;
  readonly maxRows?: number;
}

export type OptionName = keyof FieldOptions;

export const OPTION_NAMES: readonly OptionName[] = [
  ...(['defaultValue', 'min', 'max', 'minLength', 'maxLength', 'unit', 'decimals'] as const),
  ...(['choices', 'objectKind', 'expression', 'minRows', 'maxRows'] as const),
];

/** A field as a version stores it. */
export interface Field extends FieldOptions {
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly type: FieldTypeName;
  readonly optional: boolean;
  readonly help?: string;
  /** Present on a table, and only there. */
  readonly fields?: readonly Field[];
}

/** A field as a designer sends it. Null means the same as absent. */
export type FieldInput = Pick<Field, 'key' | 'label' | 'type'> & {
  readonly [Name in 'id' | 'optional' | 'help' | OptionName]?: Field[Name] | null;
} & { readonly fields?: readonly FieldInput[] | null };

/** Every field of every level, each table before its own fields. */
export function allFields<T extends { readonly fields?: readonly T[] | null }>(fields: readonly T[]): T[] {
  return fields.flatMap((field) => [field, ...allFields(field.fields ?? [])]);
}
