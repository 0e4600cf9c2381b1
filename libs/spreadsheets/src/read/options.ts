import type { DateOrder, DecimalMark, PlacedField } from '@benchform/form-engine';
import type { RememberedMapping } from './layout/remembered';

export const DELIMITER_NAMES = ['tab', 'semicolon', 'comma', 'pipe', 'spaces', 'space', 'none'] as const;

export type DelimiterName = (typeof DELIMITER_NAMES)[number];
export type ColumnDateOrder = DateOrder | 'year-first';
export type LineRanges = readonly (readonly [first: number, last: number])[];

/** Each settles something that a file may leave open. */
export interface ReadOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: DelimiterName;
  readonly header?: number | 'none';
  /** Which of the file's plate grids, from 1. */
  readonly plate?: number | 'none';
  readonly skip?: LineRanges;
  readonly keep?: LineRanges;
  /** By field key: a column's number from 1, its header, or null for no column. */
  readonly columns?: ReadonlyMap<string, number | string | null>;
  /** The keys of fields that take their numbers as written, whatever unit the file names. */
  readonly unitsAsWritten?: ReadonlySet<string>;
  readonly decimal?: DecimalMark;
  readonly percent?: 'shown' | 'fraction';
  readonly dateOrder?: ColumnDateOrder;
  readonly timeZone?: string;
  readonly unreadable?: 'refuse' | 'empty';
  readonly remembered?: RememberedMapping;
  /** For an export of the same template, with that version's keys: the field that each header stands for. */
  readonly exportedColumns?: (
    formId: string,
    version: number,
  ) => Promise<((header: string) => PlacedField | undefined) | undefined>;
}

export function isAmong(line: number, ranges: LineRanges = []): boolean {
  return ranges.some(([first, last]) => line >= first && line <= last);
}
