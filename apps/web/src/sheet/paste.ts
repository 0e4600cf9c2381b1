import { cellOf, isFormula, type PlacedField, type Row } from '@benchform/form-engine';
import { tsvParseRows } from 'd3-dsv';
import type { ClipboardEvent } from 'react';
import { counted } from '../shell/locale';
import type { SheetController } from './sheet-controller';

/** Pastes a block from a spreadsheet at the cursor, adding rows as needed. A block that does not fit is refused whole. */
export function pasteBlock(event: ClipboardEvent, sheet: SheetController): void {
  const text = event.clipboardData.getData('text/plain');
  if ((event.target as HTMLElement).dataset.column === undefined || !/[\t\n\r]/.test(text)) return;
  event.preventDefault();

  const block = tsvParseRows(text);
  const { doc, row: top, rows } = sheet;
  const width = block.reduce((widest, line) => Math.max(widest, line.length), 0);
  const ahead = sheet.columns.slice(Math.max(sheet.column, 0));
  const entered = ahead.filter((field) => !isFormula(field));
  // A block too wide for the entered columns alone has the table's own layout, results and all.
  const columns = (width <= entered.length ? entered : ahead).slice(0, width);
  const nested = columns.find((field) => field.columns);
  const newRows = top + block.length - rows.length;
  const refuse = (reason: string): void => sheet.tell(`Nothing was pasted: ${reason}.`);
  if (width > ahead.length)
    return refuse(`the block has ${counted(width, 'column')}, and from here the table has ${ahead.length}`);
  if (nested) return refuse(`${nested.definition.label} is a table of its own`);
  if (newRows > sheet.roomForRows)
    return refuse(`the table takes at most ${counted(rows.length + sheet.roomForRows, 'row')}`);

  const undos: (() => void)[] = [];
  const write = (row: Row, field: PlacedField, typed: string, isNew: boolean): void => {
    const before = cellOf(row, field);
    if (!isNew) undos.push(() => doc.live.placeOf(row._id) && doc.set(row._id, field, before));
    doc.type(row._id, field, typed);
    doc.finishTyping(row._id, field);
  };
  doc.bulk(() => {
    block.forEach((line, offset) => {
      const isNew = top + offset >= sheet.rows.length;
      if (isNew) {
        const id = doc.addRow(sheet.ownerId, sheet.table);
        undos.push(() => doc.live.placeOf(id) && doc.removeRow(id));
      }
      line.forEach((typed, index) => {
        const field = columns[index];
        if (field?.read) write(sheet.rows[top + offset] as Row, field, typed, isNew);
      });
    });
  });
  sheet.offerUndo(`${counted(block.length, 'row')} pasted`, () => {
    doc.bulk(() => undos.reverse().forEach((undo) => undo()));
    sheet.go(top);
  });
  sheet.go(top);
}
