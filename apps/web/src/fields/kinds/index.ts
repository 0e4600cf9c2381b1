import type { Field, FieldTypeName, Json, PlacedField, TypedNumber } from '@benchform/form-engine';
import { boolean } from './boolean';
import { choice, multiChoice } from './choice';
import { date, datetime, time } from './date';
import type { FieldKind } from './field-kind';
import { file } from './file';
import { formula } from './formula';
import { json } from './json';
import { formatNumber, holdsNumber, integer, number } from './number';
import { labObject, note, noteTemplate, user } from './reference';
import { richText } from './rich-text';
import { table } from './table';
import { tags } from './tags';
import { longText, text } from './text';
import { textList } from './text-list';

export const FIELD_KINDS: Readonly<Record<FieldTypeName, FieldKind>> = {
  NUMBER: number,
  INTEGER: integer,
  TEXT: text,
  LONG_TEXT: longText,
  BOOLEAN: boolean,
  CHOICE: choice,
  MULTI_CHOICE: multiChoice,
  DATE: date,
  TIME: time,
  DATETIME: datetime,
  TABLE: table,
  FORMULA: formula,
  RICH_TEXT: richText,
  TEXT_LIST: textList,
  JSON: json,
  LAB_OBJECT: labObject,
  FILE: file,
  USER: user,
  NOTE: note,
  NOTE_TEMPLATE: noteTemplate,
  TAGS: tags,
};

export function formatValue(value: Json, field: Field): string {
  return value === null ? '' : FIELD_KINDS[field.type].format(value as never, field);
}

/** For a value of `displayValues`, whose numbers have their digits already. */
export function formatShown(value: Json, field: PlacedField): string {
  return value !== null && holdsNumber(field)
    ? formatNumber(value as TypedNumber)
    : formatValue(value, field.definition);
}

export function formatWithUnit(value: Json, field: Field): string {
  return withUnit(formatValue(value, field), field);
}

export function withUnit(written: string, field: Field): string {
  return written && field.unit ? `${written} ${field.unit}` : written;
}
