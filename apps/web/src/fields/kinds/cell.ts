import type { Issue, Json, PlacedField } from '@benchform/form-engine';
import type { ShownName } from '../references/targets';

/** What a cell shows. */
export interface CellState {
  readonly value: Json;
  readonly text: string;
  readonly problem: string | undefined;
  readonly isUnreadable: boolean;
  readonly isHidden: boolean;
  /** The severity of its worst failed check, and the messages of all. */
  readonly flag: Issue['severity'] | null;
  readonly flagged: string | undefined;
  /** What has become of the thing that it names since the form was signed. */
  readonly changedSince?: string;
}

/** All that an input may ask of the document that its cell is in. */
export interface CellDocument {
  /** By id, what a submitted form names, as it was signed. */
  readonly names: ReadonlyMap<string, ShownName>;
  valueIn(rowId: string | undefined, field: PlacedField): Json;
  /** Text that is still being typed. Results follow it, and saving waits for `finishTyping`. */
  type(rowId: string | undefined, field: PlacedField, text: string, sent?: unknown): void;
  finishTyping(rowId: string | undefined, field: PlacedField): void;
  /** Text that arrives whole, as when it is pasted or picked. */
  enter(rowId: string | undefined, field: PlacedField, text: string): void;
  set(rowId: string | undefined, field: PlacedField, sent: unknown, text?: string): void;
  /** A row can be removed while an input waits for the server. */
  hasRow(rowId: string | undefined): boolean;
  whileUploading(upload: () => Promise<void>): Promise<void>;
  /** Shows the working of a result. */
  explain(path: string): void;
}

export interface CellProps extends CellState {
  readonly doc: CellDocument;
  /** Absent on the top level. */
  readonly rowId: string | undefined;
  readonly field: PlacedField;
  readonly path: string;
  readonly readOnly: boolean;
}
