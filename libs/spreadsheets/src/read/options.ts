import type { DateOrder, DecimalMark, PlacedField } from '@benchform/form-engine';

export const DELIMITER_NAMES = ['tab', 'semicolon', 'comma', 'pipe', 'spaces', 'space', 'none'] as const;

export type DelimiterName = (typeof DELIMITER_NAMES)[number];
export type ColumnDateOrder = DateOrder | 'year-first';
export type LineRanges = readonly (readonly [first: number, last: number])[];

/** `nth` tells columns with the same header apart, from 0. */
interface HeaderChoice {
  readonly header: string;
  readonly nth: number;
}

/** Columns that were chosen by hand, by field id, so that they outlast a change of key. It is stored as JSON. */
export interface RememberedMapping {
  /** The latest first: a lab may have several instruments for one table. */
  readonly headers?: Readonly<Record<string, readonly HeaderChoice[]>>;
  /** Columns from 0, in a file with no header whose lines have this many cells. */
  readonly headerless?: { readonly width: number; readonly columns: Readonly<Record<string, number>> };
}

/** Each settles something that a file may leave open. */
export interface ReadOptions {
  readonly sheet?: string;
  readonly encoding?: string;
  readonly delimiter?: DelimiterName;
  readonly header?: number | 'none';
  /** Which of the file's blocks: its number from 1, its title, or `all` that have the same header. */
  readonly block?: number | string;
  /** Which of the file's plate grids, from 1. */
  readonly plate?: number | 'none';
  readonly skip?: LineRanges;
  readonly keep?: LineRanges;
  /** By field key: a column's number from 1, its header, or null for no column. */
  readonly columns?: ReadonlyMap<string, number | string | null>;
  /** The keys of fields that take their numbers as written, whatever unit the file names. */
  readonly unitsAsWritten?: ReadonlySet<string>;
  /** By field key: what its numbers are multiplied by, in place of any conversion. */
  readonly factors?: ReadonlyMap<string, number>;
  /** By field key: the column that has its time of day, as in `columns`. */
  readonly times?: ReadonlyMap<string, number | string | null>;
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
