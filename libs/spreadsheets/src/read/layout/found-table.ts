import { type PlacedField, quote } from '@benchform/form-engine';
import type { Line } from '../grid';

/** All that stands over some rows, and may say what their numbers are in. Skipped lines are among it. */
export interface Heading {
  /** One for each column, blank where it has none. */
  readonly names: readonly string[];
  /** The header's own lines above and below the names. */
  readonly over: readonly Line[];
  readonly under: readonly Line[];
  readonly titles: readonly Line[];
}

export interface DataLine extends Line {
  /** For a well: the file's column that its value stands in, from 0. */
  readonly column?: number;
  /** Absent where it is the table's. */
  readonly heading?: Heading;
}

/** The lines under one header. A table whose header is repeated has several. */
export interface Part {
  readonly header?: Line;
  readonly heading: Heading;
  readonly lines: readonly Line[];
}

/** The block of a file that holds the rows. Lines of `name;value` are turned, to give a single row. */
export interface FoundTable {
  readonly kind: 'headed' | 'export' | 'headerless' | 'plate' | 'pairs';
  readonly headers: readonly string[];
  readonly header?: Line;
  readonly heading: Heading;
  readonly above: readonly Line[];
  /** Until they are sorted, `rows` are all the lines of the parts. */
  readonly parts: readonly Part[];
  readonly rows: readonly DataLine[];
  /** For pairs: where each value stands in the file, and what follows it. */
  readonly places?: readonly {
    readonly line: Line;
    readonly column: number;
    readonly rest: readonly string[];
  }[];
}

export interface Mapped {
  readonly field: PlacedField;
  /** From 0. */
  readonly column: number;
  /** Other columns for the same field, such as `mass (mg)` beside `mass (g)`. */
  readonly rivals: readonly number[];
  /** For a moment that is written in two columns: the other one. */
  readonly partner?: { readonly column: number; readonly holds: 'date' | 'time'; readonly isOpen?: boolean };
}

export function nameColumn(column: number, { headers }: FoundTable): string {
  const header = headers[column];
  return header ? `${column + 1} (${quote(header)})` : `${column + 1}`;
}

/** Where a column is named in the file, and the words that start a message about it. */
export function whereColumn(
  column: number,
  found: FoundTable,
): { line?: number; column: number; words: string } {
  const place = found.places?.[column];
  if (!place)
    return { line: found.header?.number, column: column + 1, words: `Column ${nameColumn(column, found)}` };
  const line = place.line.number;
  return { line, column: place.column + 1, words: `Line ${line} (${quote(found.headers[column] ?? '')})` };
}
