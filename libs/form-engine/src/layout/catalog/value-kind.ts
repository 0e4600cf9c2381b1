import type { FieldTypeName } from '../../fields/field';
import { FIELD_TYPES } from '../../fields/types';
import type { ValueKind } from '../../fields/types/field-type';
import type { PlacedField } from '../layout';

export type { ValueKind };

export const OPERATORS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'contains'] as const;
export type Operator = (typeof OPERATORS)[number];

const EQUALITY: readonly Operator[] = ['eq', 'ne', 'in'];
const ORDER: readonly Operator[] = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in'];

type Comparable = readonly [
  operators: readonly Operator[],
  operandType: FieldTypeName,
  shape: 'single' | 'compound',
];

/** How each kind can be compared, which field type reads an operand for it, and whether a cell holds one plain value. */
export const COMPARABLE: Readonly<Record<ValueKind, Comparable>> = {
  number: [ORDER, 'NUMBER', 'single'],
  text: [OPERATORS, 'TEXT', 'single'],
  boolean: [EQUALITY, 'BOOLEAN', 'single'],
  date: [ORDER, 'DATE', 'single'],
  datetime: [ORDER, 'DATETIME', 'single'],
  time: [ORDER, 'TIME', 'single'],
  choice: [[...EQUALITY, 'contains'], 'CHOICE', 'single'],
  'list of choices': [['in', 'contains'], 'CHOICE', 'compound'],
  'list of text': [['in', 'contains'], 'TEXT', 'compound'],
  tags: [['in'], 'TAGS', 'compound'],
  'rich text': [['contains'], 'TEXT', 'compound'],
  JSON: [[], 'JSON', 'compound'],
  curve: [[], 'JSON', 'compound'],
  table: [[], 'TABLE', 'compound'],
  'lab object': [EQUALITY, 'LAB_OBJECT', 'single'],
  note: [EQUALITY, 'NOTE', 'single'],
  'note template': [EQUALITY, 'NOTE_TEMPLATE', 'single'],
  user: [EQUALITY, 'USER', 'single'],
  file: [EQUALITY, 'FILE', 'single'],
};

export function kindOf({ definition: { type }, holds }: PlacedField): ValueKind {
  const { kind } = FIELD_TYPES[type];
  if (kind !== 'result') return kind;
  return holds.kind === 'single' ? holds.type : 'text';
}

/** Empty for none. */
export function unitOf(field: PlacedField): string {
  return kindOf(field) === 'number' ? field.unit : '';
}

/** Whether a cell holds at most one plain value, which can be sorted and grouped by. */
export function isSingle(kind: ValueKind): boolean {
  return COMPARABLE[kind][2] === 'single';
}
