/** A day is given as `2026-03-01`. */
export type OutgoingCell = string | number | boolean | null | { readonly day: string };

export interface OutgoingSheet {
  readonly name: string;
  readonly headers: readonly string[];
  /** Lines in batches. It is not called until the sheet's turn has come. */
  readonly lines: () => AsyncIterable<readonly (readonly OutgoingCell[])[]>;
}
