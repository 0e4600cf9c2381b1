export interface OutgoingNumber {
  /** With every digit, and any zeros that belong to it: `10.2500`. */
  readonly digits: string;
  /** A workbook's cell holds all the digits, and is formatted to look like this. */
  readonly shown: string;
}

/** A day is given as `2026-03-01`, and a time as `09:30:00`. */
export type OutgoingCell =
  string | number | boolean | null | OutgoingNumber | { readonly day: string } | { readonly time: string };

export interface OutgoingSheet {
  readonly name: string;
  readonly headers: readonly string[];
  /** Lines in batches. It is not called until the sheet's turn has come. */
  readonly lines: () => AsyncIterable<readonly (readonly OutgoingCell[])[]>;
}
