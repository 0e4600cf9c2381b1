import type { Holding, ValueType } from '@benchform/formula';
import type { FieldOptions, OptionName } from '../options';
import type { Invalid } from '../../basics/invalid';
import type { Json } from '../../basics/json';

/** Takes what was sent for a cell, which is neither null nor unstorable text, and gives what is stored. */
export type Reader = (sent: unknown) => Json | Invalid;

export type ReferenceType = 'LAB_OBJECT' | 'NOTE' | 'NOTE_TEMPLATE' | 'USER' | 'FILE';

/** Values of one kind can be compared, whichever type of field they come from. These names are stored. */
export type ValueKind =
  | ValueType
  | 'choice'
  | 'lab object'
  | 'note'
  | 'note template'
  | 'user'
  | 'file'
  | 'list of choices'
  | 'list of text'
  | 'tags'
  | 'rich text'
  | 'JSON'
  | 'table';

export interface FieldType {
  /** What it holds, as the API's schema says it. */
  readonly description: string;
  /** By this it is filtered, exported and upgraded. A formula has the kind of its result. */
  readonly kind: ValueKind | 'result';
  readonly options: readonly OptionName[];
  /** What formulas see in it. For a table or a formula the version works that out. */
  readonly holds: Holding;
  /** Its empty value is `[]` rather than null. */
  readonly isList?: true;
  /** Its value is the id of such a thing. */
  readonly refersTo?: ReferenceType;
  /** Blank text is a value of its own here, rather than empty. */
  readonly keepsBlankText?: true;
  /** Absent for a table, whose rows are patched, and a formula, which is calculated. */
  readonly reader?: (field: FieldOptions) => Reader;
  readonly optionProblems?: (field: FieldOptions & { readonly fields?: readonly unknown[] }) => string[];
}
