import type { Invalid, Json } from '@benchform/form-engine';
import type { Cell } from '../grid';

/** A cell that reads in more than one way. Unlike an unreadable one, it is never imported as empty. */
export class Ambiguous {
  constructor(
    readonly option: string,
    readonly message: string,
  ) {}
}

export type CellValue = Json | Invalid | Ambiguous;

/** Reads a cell that is not blank, knowing what the rest of its column showed. */
export type ColumnReader = (cell: Cell, row: number) => CellValue;

/** Notes something about the column, once, at the cell that is being read. */
export type Remark = (code: string, message: string, option?: string) => void;
