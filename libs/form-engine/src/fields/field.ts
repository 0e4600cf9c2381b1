import type { Choice } from '@benchform/formula';
import type { Json } from '../basics/json';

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

export type { Choice };

export interface Check {
  /** True when all is well. */
  readonly expression: string;
  readonly message: string;
  readonly severity: 'ERROR' | 'WARNING';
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
  readonly convertUnits?: boolean;
  readonly allowQualifiers?: boolean;
}

export type OptionName = keyof FieldOptions;

export const OPTION_NAMES: readonly OptionName[] = [
  ...(['defaultValue', 'min', 'max', 'minLength', 'maxLength', 'unit', 'decimals'] as const),
  ...([
    'choices',
    'objectKind',
    'expression',
    'minRows',
    'maxRows',
    'convertUnits',
    'allowQualifiers',
  ] as const),
];

/** A field as a version stores it. */
export interface Field extends FieldOptions {
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly type: FieldTypeName;
  readonly optional: boolean;
  readonly help?: string;
  readonly visibleIf?: string;
  readonly checks?: readonly Check[];
  /** Present on a table, and only there. */
  readonly fields?: readonly Field[];
}

/** A field as a designer sends it. Null means the same as absent. */
export type FieldInput = Pick<Field, 'key' | 'label' | 'type'> & {
  readonly [Name in 'id' | 'optional' | 'help' | 'visibleIf' | OptionName]?: Field[Name] | null;
} & {
  readonly fields?: readonly FieldInput[] | null;
  readonly checks?:
    readonly (Omit<Check, 'severity'> & { readonly severity?: Check['severity'] | null })[] | null;
};

/** Every field of every level, each table before its own fields. */
export function allFields<T extends { readonly fields?: readonly T[] | null }>(fields: readonly T[]): T[] {
  return fields.flatMap((field) => [field, ...allFields(field.fields ?? [])]);
}
