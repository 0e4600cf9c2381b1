import type { Holding } from '@benchform/formula';
import type { Field, OptionName } from '../field';
import type { Invalid } from '../../basics/invalid';
import type { Json } from '../../basics/json';

/** Takes what was sent for a cell, which is neither null nor unstorable text, and gives what is stored. */
export type Reader = (sent: unknown) => Json | Invalid;

export type ReferenceType = 'LAB_OBJECT' | 'NOTE' | 'NOTE_TEMPLATE' | 'USER' | 'FILE';

export interface FieldType {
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
  readonly reader?: (field: Field) => Reader;
  readonly optionProblems?: (field: Field) => string[];
}
