import {
  type DecimalMark,
  Invalid,
  isFormula,
  type Json,
  type PlacedField,
  type Row,
  sameJson,
  typedCells,
  typedOf,
  type Writing,
  writingsOf,
} from '@benchform/form-engine';
import type { ClipboardEvent } from 'react';
import { FIELD_KINDS, formatValue } from '../../fields/kinds';
import { holdsNumber } from '../../fields/kinds/number';
import { counted, WRITING } from '../../platform/locale';
import { addRow, removeRow } from '../document/row-edits';
import { askAboutMark, askAboutResults } from './paste-questions';
import { type Block, readBlock } from './read-block';
import type { SheetController } from './sheet-controller';

const MOST_EXAMPLES = 3;

/** Pastes a block from a spreadsheet at the cursor, adding rows as needed. A block that does not fit is refused whole. */
export function pasteBlock(event: ClipboardEvent, sheet: SheetController): void {
  const text = event.clipboardData.getData('text/plain');
  const cell = event.target as HTMLElement;
  const goesAtCaret = cell instanceof HTMLInputElement && !/[\t\n\r]/.test(text);
  if (!cell.closest('[data-column]') || event.defaultPrevented || text === '' || goesAtCaret) return;
  event.preventDefault();

  const block = readBlock(text);
  const width = block[0]?.length ?? 0;
  const ahead = sheet.columns.slice(Math.max(sheet.column, 0));
  if (width > ahead.length) {
    return sheet.tell(
      `Nothing was pasted: the block has ${counted(width, 'column')}, and from here the table has ${ahead.length}.`,
    );
  }
  const asShown = ahead.slice(0, width);
  if (asShown.every(isFormula)) return sheet.tell(`Nothing was pasted: ${areCalculated(asShown)}.`);
  const entered = ahead.filter((field) => !isFormula(field)).slice(0, width);
  if (asShown.some(isFormula) && entered.length === width)
    askAboutResults(asShown, entered, (columns) => judge(sheet, block, columns));
  else judge(sheet, block, asShown);
}

function areCalculated(results: readonly PlacedField[]): string {
  const labels = results.map(({ definition }) => definition.label).join(', ');
  return `${labels} ${results.length === 1 ? 'is' : 'are'} calculated`;
}

/** Whether the block fits, and how its numbers and dates are written. */
function judge(sheet: SheetController, block: Block, columns: readonly PlacedField[]): void {
  const { row: top, rows } = sheet;
  const nested = columns.find((field) => field.columns);
  if (nested) return sheet.tell(`Nothing was pasted: ${nested.definition.label} is a table of its own.`);
  if (top + block.length - rows.length > sheet.roomForRows) {
    return sheet.tell(
      `Nothing was pasted: the table takes at most ${counted(rows.length + sheet.roomForRows, 'row')}.`,
    );
  }
  const pasted = columns.map(({ definition }, at) => ({
    field: definition,
    texts: block.map((line) => line[at] ?? ''),
  }));
  const writings = writingsOf(pasted, WRITING);
  const given = (stated: DecimalMark): Writing[] => writings.map((writing) => ({ ...writing, stated }));
  if (
    !numbersIn(block, columns, writings).some(
      ({ read }) => read instanceof Invalid && read.code === 'AMBIGUOUS',
    )
  )
    return write(sheet, block, columns, writings);

  const readings = { ',': numbersIn(block, columns, given(',')), '.': numbersIn(block, columns, given('.')) };
  const examples = (mark: DecimalMark): string[] => {
    const differing = readings[mark].filter((_, at) => readings[','][at]?.shown !== readings['.'][at]?.shown);
    return [...new Set(differing.map(({ text, shown }) => `${text.trim()} is ${shown}`))].slice(
      0,
      MOST_EXAMPLES,
    );
  };
  askAboutMark(examples, (mark) => write(sheet, block, columns, given(mark)));
}

/** The cells of the number columns that have a mark in them, as they are read. */
function numbersIn(
  block: Block,
  columns: readonly PlacedField[],
  writings: readonly Writing[],
): { text: string; read: unknown; shown: string }[] {
  return columns.flatMap((column, at) => {
    if (!holdsNumber(column) || isFormula(column)) return [];
    const field = column.definition;
    return block
      .map((line) => line[at] ?? '')
      .filter((text) => /[.,．，]/.test(text))
      .map((text) => {
        const read = FIELD_KINDS[field.type].parse(text, field, writings[at] ?? WRITING);
        return {
          text,
          read,
          shown: read instanceof Invalid ? 'not valid here' : formatValue(read as Json, field),
        };
      });
  });
}

function write(
  sheet: SheetController,
  block: Block,
  columns: readonly PlacedField[],
  writings: readonly Writing[],
): void {
  const { doc, row: top, table } = sheet;

  // Each undoes its part only if that is still as it was pasted, so that later typing stays.
  const undos: (() => void)[] = [];
  const grow = (): void => {
    const fresh = doc.live.newRow(table);
    const id = addRow(doc, sheet.ownerId, table, undefined, structuredClone(fresh));
    undos.push(() => {
      const place = doc.live.placeOf(id);
      if (place && sameJson(typedCells(table.columns, place.cells as Row), fresh)) removeRow(doc, id);
    });
  };
  const fill = (row: Row, field: PlacedField, typed: string, writing?: Writing): void => {
    const before = typedOf(row, field);
    doc.finishTyping(row._id, field);
    doc.enter(row._id, field, typed, writing);
    let pasted = typedOf(row, field);
    doc.finishTyping(row._id, field, (found) => (pasted = found));
    undos.push(() => {
      const place = doc.live.placeOf(row._id);
      if (place && sameJson(typedOf(place.cells, field), pasted)) doc.set(row._id, field, before);
    });
  };

  doc.bulk(() => {
    block.forEach((line, offset) => {
      if (top + offset >= sheet.rows.length) grow();
      line.forEach(
        (typed, index) =>
          columns[index]?.read &&
          fill(sheet.rows[top + offset] as Row, columns[index], typed, writings[index]),
      );
    });
  });
  sheet.offerUndo(`${counted(block.length, 'row')} pasted`, () => {
    doc.bulk(() => undos.reverse().forEach((undo) => undo()));
    sheet.go(top);
  });
  sheet.go(top);
  tellWhatIsLeftOut(sheet, block, columns);
}

function tellWhatIsLeftOut(sheet: SheetController, block: Block, columns: readonly PlacedField[]): void {
  const { doc, row: top, rows } = sheet;
  const results = columns.filter((field, at) => isFormula(field) && block.some((line) => line[at]?.trim()));
  const hidden = block.flatMap((line, offset) =>
    columns.filter(
      (field, at) => field.read && line[at]?.trim() && doc.isHidden(rows[top + offset]?._id, field),
    ),
  );
  const notices = [
    results.length > 0 && `${areCalculated(results)}, so what was pasted there is left out.`,
    hidden.length > 0 &&
      `${counted(hidden.length, 'value')} went where the column does not apply, and will not count.`,
  ].filter(Boolean);
  if (notices.length > 0) sheet.tell(notices.join(' '));
}
