import {
  isFormula,
  LIMITS,
  type PlacedField,
  type PlacedTable,
  type Row,
  rowsOf,
} from '@benchform/form-engine';
import { flushSync } from 'react-dom';
import { Observable } from '../../platform/observable';
import type { FormDocument } from '../document/form-document';
import { addRow, moveRow, removeRow } from '../document/row-edits';

/** The column of the row numbers, which open each row's menu. */
export const HANDLE = -1;

interface Undo {
  readonly what: string;
  readonly undo: () => void;
}

/** One table's cursor and row actions. The cursor is kept by row id, so it stays put when others add rows. */
export class SheetController extends Observable {
  grid: HTMLElement | null = null;
  column = 0;
  /** The cell whose dialog is open. */
  opened: { readonly rowId: string; readonly field: PlacedField } | undefined;
  notice: string | undefined;
  readonly undos: Undo[] = [];
  private rowId: string | undefined;

  constructor(
    readonly doc: FormDocument,
    readonly ownerId: string | undefined,
    readonly table: PlacedTable,
  ) {
    super();
    this.column = this.enteredColumns[0] ?? 0;
  }

  readonly attach = (grid: HTMLElement | null): void => {
    this.grid = grid;
  };

  get rows(): readonly Row[] {
    const owner = this.doc.live.placeOf(this.ownerId);
    return owner ? rowsOf(owner.cells, this.table) : [];
  }

  get columns(): readonly PlacedField[] {
    return this.table.columns.inOrder;
  }

  get enteredColumns(): number[] {
    return this.columns.filter((field) => !isFormula(field)).map((field) => field.slot);
  }

  get row(): number {
    return Math.max(
      0,
      this.rows.findIndex(({ _id }) => _id === this.rowId),
    );
  }

  get roomForRows(): number {
    return Math.min(this.table.definition.maxRows ?? LIMITS.rows, LIMITS.rows) - this.rows.length;
  }

  noteFocus(row: number, column: number): void {
    const rowId = this.rows[row]?._id;
    if (rowId === this.rowId && column === this.column) return;
    [this.rowId, this.column, this.notice] = [rowId, column, undefined];
    this.changed();
  }

  /** The cursor's row is always drawn, so the focus is there before the next keystroke, however far it goes. */
  go(wantedRow: number, wantedColumn: number = this.column): void {
    const row = Math.max(0, Math.min(wantedRow, this.rows.length - 1));
    const column = Math.max(HANDLE, Math.min(wantedColumn, this.columns.length - 1));
    const [rowId, field] = [this.rows[this.row]?._id, this.columns[this.column]];
    flushSync(() => {
      // At the table's edge the focus has nowhere to go, and the typing is over all the same.
      const stays = row === this.row && column === this.column;
      if (stays && rowId && field && this.doc.valueBeforeTyping(rowId, field) !== undefined)
        this.doc.finishTyping(rowId, field);
      this.noteFocus(row, column);
      this.changed();
    });
    const cell = this.grid?.querySelector<HTMLElement>(`[data-row="${row}"][data-column="${column}"]`);
    if (!cell) return this.leave();
    cell.focus({ preventScroll: true });
    cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (cell instanceof HTMLInputElement) cell.select();
  }

  leave(): void {
    this.grid?.parentElement?.querySelector<HTMLElement>('.add-row')?.focus();
  }

  /** When someone else removes the cursor's row, the focus goes with it, and typing would go nowhere unnoticed. */
  noticeLostRow(): void {
    if (this.rowId === undefined || this.doc.live.placeOf(this.rowId)) return;
    this.rowId = undefined;
    if (document.activeElement !== document.body || !this.doc.wasJustReplaced) return;
    this.tell('Someone else has removed the row that you were in.');
    this.grid?.focus();
  }

  open(cell: SheetController['opened']): void {
    this.opened = cell;
    this.changed();
  }

  /** With no position it goes last, even after rows that someone else has just added. */
  addRow(position?: number, column: number = this.enteredColumns[0] ?? 0): string | undefined {
    if (this.roomForRows < 1) {
      this.tell(`This table takes at most ${this.rows.length} rows.`);
      return undefined;
    }
    const id = addRow(this.doc, this.ownerId, this.table, position);
    this.go(position ?? this.rows.length - 1, column);
    return id;
  }

  removeRow(position: number): void {
    const id = this.rows[position]?._id;
    if (id === undefined) return;
    const putBack = removeRow(this.doc, id);
    this.offerUndo(`Row ${position + 1} removed`, () => {
      putBack();
      this.go(position);
    });
    this.go(position);
  }

  moveRow(from: number, to: number): void {
    const id = this.rows[from]?._id;
    if (id === undefined || to < 0 || to >= this.rows.length || to === from) return;
    moveRow(this.doc, id, to);
    this.go(to);
  }

  offerUndo(what: string, undo: () => void): void {
    this.undos.push({ what, undo });
    this.changed();
  }

  undo(): void {
    this.undos.pop()?.undo();
    this.changed();
  }

  tell(notice: string): void {
    this.notice = notice;
    this.changed();
  }
}
