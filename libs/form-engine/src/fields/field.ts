import type { Choice } from '@benchform/formula';
import type { FieldOptions, OptionName } from './options';
import type { FIELD_TYPES } from './types';

export type FieldTypeName = keyof typeof FIELD_TYPES;

export type { Choice };

export interface Check {
  /** True when all is well. */
  readonly expression: string;
  readonly message: string;
  readonly severity: 'ERROR' | 'WARNING';
}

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
