import type { ValueType } from '@benchform/formula';
import type { FieldTypeName } from '../../fields/field';
import type { PlacedField } from '../layout';

/** Kinds whose cell holds a list or a structure. */
const COMPOUND = ['list of choices', 'list of text', 'tags', 'rich text', 'JSON', 'table'] as const;

/** Values of one kind can be compared, whichever type of field they come from. These names are stored. */
export type ValueKind =
  | ValueType
  | 'choice'
  | 'lab object'
  | 'note'
  | 'note template'
  | 'user'
  | 'file'
  | (typeof COMPOUND)[number];

const KINDS: Readonly<Record<Exclude<FieldTypeName, 'FORMULA'>, ValueKind>> = {
  TEXT: 'text',
  LONG_TEXT: 'text',
  INTEGER: 'number',
  NUMBER: 'number',
  BOOLEAN: 'boolean',
  CHOICE: 'choice',
  MULTI_CHOICE: 'list of choices',
  DATE: 'date',
  DATETIME: 'datetime',
  LAB_OBJECT: 'lab object',
  NOTE: 'note',
  NOTE_TEMPLATE: 'note template',
  USER: 'user',
  TAGS: 'tags',
  FILE: 'file',
  TABLE: 'table',
  RICH_TEXT: 'rich text',
  TEXT_LIST: 'list of text',
  JSON: 'JSON',
};

export function kindOf({ definition: { type }, holds }: PlacedField): ValueKind {
  if (type !== 'FORMULA') return KINDS[type];
  return holds.kind === 'single' ? holds.type : 'text';
}

/** Empty for none. */
export function unitOf(field: PlacedField): string {
  return kindOf(field) === 'number' ? field.unit : '';
}

/** Whether a cell holds at most one plain value, which can be sorted and grouped by. */
export function isSingle(kind: ValueKind): boolean {
  return !COMPOUND.some((each) => each === kind);
}
