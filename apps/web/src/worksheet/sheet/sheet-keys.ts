import { cellOf, sameJson } from '@benchform/form-engine';
import type { KeyboardEvent } from 'react';
import { removeRow } from '../document/row-edits';
import { focusNextField } from '../next-field';
import { HANDLE, type SheetController } from './sheet-controller';

const PAGE = 10;

/** A spreadsheet's keys. */
export class SheetKeys {
  /** Where a run of Tabs began, and so where Enter returns to on the next row. */
  private tabbedFrom: number | undefined;
  private addedByEnter: string | undefined;

  constructor(private readonly sheet: SheetController) {}

  pressed(): void {
    this.tabbedFrom = undefined;
  }

  handle(event: KeyboardEvent, readOnly: boolean): void {
    const cell = event.target as HTMLElement;
    if (cell.dataset.column === undefined || event.nativeEvent.isComposing) return;
    if (this.move(event, cell, readOnly) || (!readOnly && this.change(event, cell))) event.preventDefault();
  }

  private move(event: KeyboardEvent, cell: HTMLElement, readOnly: boolean): boolean {
    const { row, column, rows } = this.sheet;
    const { key, shiftKey, altKey } = event;
    const jumps = event.ctrlKey || event.metaKey;
    if (key === 'Tab') return !readOnly && this.tab(shiftKey ? -1 : 1);
    if (key === 'Enter' && !jumps && !(column === HANDLE && cell instanceof HTMLButtonElement))
      return this.enter(shiftKey, readOnly);
    if (shiftKey || altKey) return false;

    const targets: Record<string, [number, number] | false> = {
      ArrowUp: [jumps ? 0 : row - 1, column],
      ArrowDown: [jumps ? rows.length : row + 1, column],
      PageUp: [row - PAGE, column],
      PageDown: [row + PAGE, column],
      ArrowLeft: leavesText(cell, 'start') && [row, column - 1],
      ArrowRight: leavesText(cell, 'end') && [row, column + 1],
      Home: jumps && [0, 0],
      End: jumps && [rows.length, Infinity],
    };
    const target = targets[key];
    if (!target) return false;
    this.tabbedFrom = undefined;
    this.sheet.go(...target);
    return true;
  }

  private change(event: KeyboardEvent, cell: HTMLElement): boolean {
    const { sheet } = this;
    const { row, column } = sheet;
    const { key, shiftKey, altKey } = event;
    const control = event.ctrlKey || event.metaKey;
    const [rowId, field] = [sheet.rows[row]?._id, sheet.columns[column]];
    const before = field && sheet.doc.valueBeforeTyping(rowId, field);

    if (key === 'Enter' && control) sheet.addRow(shiftKey ? row : row + 1);
    else if (key === 'Delete' && altKey) sheet.removeRow(row);
    else if ((key === 'ArrowUp' || key === 'ArrowDown') && altKey && shiftKey)
      sheet.moveRow(row, row + (key === 'ArrowUp' ? -1 : 1));
    else if (key === 'z' && control && before === undefined && sheet.undos.length > 0) sheet.undo();
    else if (key === 'F2' && cell instanceof HTMLInputElement)
      cell.setSelectionRange(cell.value.length, cell.value.length);
    else if (key === 'Escape' && field && before !== undefined) {
      sheet.doc.set(rowId, field, before);
      sheet.go(row);
    } else if (key === 'Escape') sheet.leave();
    else return false;
    return true;
  }

  /** Passes over results and hidden cells. At either end of the table it lets the browser leave it. */
  private tab(step: 1 | -1): boolean {
    const { row, column, rows, enteredColumns, columns, doc } = this.sheet;
    const inOrder = step === 1 ? enteredColumns : enteredColumns.toReversed();
    for (let at = row; rows[at] && inOrder.length > 0; at += step) {
      const next = inOrder.find(
        (each) => (at !== row || (each - column) * step > 0) && !doc.isHidden(rows[at]?._id, columns[each]),
      );
      if (next === undefined) continue;
      this.tabbedFrom = at === row ? (this.tabbedFrom ?? Math.max(column, 0)) : undefined;
      this.sheet.go(at, next);
      return true;
    }
    return false;
  }

  /** On the last row it adds one. On a row that it has just added and nobody has touched, it takes that back and leaves. */
  private enter(up: boolean, readOnly: boolean): boolean {
    const { sheet } = this;
    const { row, rows, grid } = sheet;
    const column = this.tabbedFrom ?? sheet.column;
    const current = rows[row];
    this.tabbedFrom = undefined;
    if (up || readOnly || row < rows.length - 1 || !current) {
      sheet.go(row + (up ? -1 : 1), column);
      return true;
    }
    const isUntouched =
      current._id === this.addedByEnter &&
      sheet.columns.every(
        (field) => field.definition.type === 'FORMULA' || sameJson(cellOf(current, field), field.initial),
      ) &&
      !sheet.doc.unreadable.some(({ rowId }) => rowId === current._id);
    if (!isUntouched && sheet.roomForRows > 0) {
      this.addedByEnter = sheet.addRow(undefined, column);
      return true;
    }
    if (isUntouched) removeRow(sheet.doc, current._id);
    sheet.leave();
    if (grid) focusNextField(grid);
    return true;
  }
}

/** An arrow leaves the cell when all its text is selected, as on arriving, or the caret is at that end. */
function leavesText(cell: HTMLElement, side: 'start' | 'end'): boolean {
  if (!(cell instanceof HTMLInputElement) || cell.readOnly) return true;
  const { selectionStart: start, selectionEnd: end, value } = cell;
  return (start === 0 && end === value.length) || (side === 'start' ? end === 0 : start === value.length);
}
