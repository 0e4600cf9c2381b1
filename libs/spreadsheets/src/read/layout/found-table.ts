import type { Line } from '../grid';

export interface DataLine extends Line {
  /** For a well: the file's column that its value stands in, from 0. */
  readonly column?: number;
}

/** The part of a file that holds the rows. */
export interface FoundTable {
  readonly kind: 'headed' | 'export' | 'headerless' | 'plate';
  /** One for each column, blank where it has none. */
  readonly headers: readonly string[];
  readonly header?: Line;
  readonly above: readonly Line[];
  readonly rows: readonly DataLine[];
  /** The units that a line under the header gives, by column. */
  readonly units?: readonly string[];
}
