import type { FieldTypeName } from '../../fields/field';
import type { ValueKind } from './value-kind';

export const OPERATORS = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in', 'contains'] as const;
export type Operator = (typeof OPERATORS)[number];

const EQUALITY: readonly Operator[] = ['eq', 'ne', 'in'];
const ORDER: readonly Operator[] = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'in'];

/** How each kind can be compared, and which field type reads an operand for it. */
export const COMPARABLE: Readonly<Record<ValueKind, readonly [readonly Operator[], FieldTypeName]>> = {
  number: [ORDER, 'NUMBER'],
  text: [OPERATORS, 'TEXT'],
  boolean: [EQUALITY, 'BOOLEAN'],
  date: [ORDER, 'DATE'],
  datetime: [ORDER, 'DATETIME'],
  choice: [[...EQUALITY, 'contains'], 'CHOICE'],
  'list of choices': [['in', 'contains'], 'CHOICE'],
  'list of text': [['in', 'contains'], 'TEXT'],
  tags: [['in'], 'TAGS'],
  'rich text': [['contains'], 'TEXT'],
  JSON: [[], 'JSON'],
  table: [[], 'TABLE'],
  'lab object': [EQUALITY, 'LAB_OBJECT'],
  note: [EQUALITY, 'NOTE'],
  'note template': [EQUALITY, 'NOTE_TEMPLATE'],
  user: [EQUALITY, 'USER'],
  file: [EQUALITY, 'FILE'],
};
