import { boolean } from './boolean';
import { choice, multiChoice } from './choice';
import { date, datetime, time } from './date';
import { formula } from './formula';
import { json } from './json';
import { integer, number } from './number';
import { reference } from './reference';
import { richText } from './rich-text';
import { table } from './table';
import { tags } from './tags';
import { longText, text } from './text';
import { textList } from './text-list';

export const FIELD_TYPES = {
  TEXT: text,
  LONG_TEXT: longText,
  INTEGER: integer,
  NUMBER: number,
  BOOLEAN: boolean,
  CHOICE: choice,
  MULTI_CHOICE: multiChoice,
  DATE: date,
  DATETIME: datetime,
  TIME: time,
  LAB_OBJECT: reference('LAB_OBJECT'),
  NOTE: reference('NOTE'),
  NOTE_TEMPLATE: reference('NOTE_TEMPLATE'),
  USER: reference('USER'),
  TAGS: tags,
  FILE: reference('FILE'),
  TABLE: table,
  FORMULA: formula,
  RICH_TEXT: richText,
  TEXT_LIST: textList,
  JSON: json,
} as const;
