import {
  cellOf,
  enteredCells,
  isFormula,
  type PlacedField,
  type Row,
  sameJson,
} from '@benchform/form-engine';
import { Button, Group, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { ClipboardEvent, ReactNode } from 'react';
import { addRow, removeRow } from '../renderer/row-edits';
import { counted } from '../shell/locale';
import type { SheetController } from './sheet-controller';

type Block = readonly (readonly string[])[];

// A spreadsheet quotes a cell that holds a quote or a line break. Any other quote, such as a ditto mark, is just text.
const CELL = /(?:"((?:[^"\t]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;

function readBlock(text: string): Block {
  const block: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.replace(/\r\n?/g, '\n').replace(/\n$/, '').matchAll(CELL)) {
    block.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === '') break;
    if (end === '\n') block.push([]);
  }
  return block;
}

/** Pastes a block from a spreadsheet at the cursor, adding rows as needed. A block that does not fit is refused whole. */
export function pasteBlock(event: ClipboardEvent, sheet: SheetController): void {
  const text = event.clipboardData.getData('text/plain');
  if ((event.target as HTMLElement).dataset.column === undefined || !/[\t\n\r]/.test(text)) return;
  event.preventDefault();

  const block = readBlock(text);
  const width = block.reduce((widest, line) => Math.max(widest, line.length), 0);
  const ahead = sheet.columns.slice(Math.max(sheet.column, 0));
  if (width > ahead.length) {
    return sheet.tell(
      `Nothing was pasted: the block has ${counted(width, 'column')}, and from here the table has ${ahead.length}.`,
    );
  }
  const asShown = ahead.slice(0, width);
  const entered = ahead.filter((field) => !isFormula(field)).slice(0, width);
  if (asShown.some(isFormula) && entered.length === width) askAboutResults(sheet, block, asShown, entered);
  else write(sheet, block, asShown);
}

/** The block crosses a result, and only the user knows whether it has a column for that. */
function askAboutResults(
  sheet: SheetController,
  block: Block,
  asShown: readonly PlacedField[],
  entered: readonly PlacedField[],
): void {
  const option = (label: string, columns: readonly PlacedField[]): ReactNode => (
    <Group justify="space-between" wrap="nowrap" mt="sm">
      <Text size="sm">
        {columns.map((field) => field.definition.label + (isFormula(field) ? ' (ignored)' : '')).join(', ')}
      </Text>
      <Button
        variant="default"
        flex="none"
        onClick={() => {
          modals.close(id);
          write(sheet, block, columns);
        }}
      >
        {label}
      </Button>
    </Group>
  );
  const id: string = modals.open({
    title: 'Which columns does the block hold?',
    size: 'lg',
    zIndex: 330,
    children: (
      <>
        {option('Pass over the results', entered)}
        {option('It includes the results', asShown)}
      </>
    ),
  });
}

function write(sheet: SheetController, block: Block, columns: readonly PlacedField[]): void {
  const { doc, row: top, rows, table } = sheet;
  const nested = columns.find((field) => field.columns);
  if (nested) return sheet.tell(`Nothing was pasted: ${nested.definition.label} is a table of its own.`);
  if (top + block.length - rows.length > sheet.roomForRows) {
    return sheet.tell(
      `Nothing was pasted: the table takes at most ${counted(rows.length + sheet.roomForRows, 'row')}.`,
    );
  }

  // Each undoes its part only if that is still as it was pasted, so that later typing stays.
  const undos: (() => void)[] = [];
  const grow = (): void => {
    const fresh = doc.live.newRow(table);
    const id = addRow(doc, sheet.ownerId, table, undefined, structuredClone(fresh));
    undos.push(() => {
      const place = doc.live.placeOf(id);
      if (place && sameJson(enteredCells(table.columns, place.cells as Row), fresh)) removeRow(doc, id);
    });
  };
  const fill = (row: Row, field: PlacedField, typed: string): void => {
    const before = cellOf(row, field);
    doc.finishTyping(row._id, field);
    doc.type(row._id, field, typed);
    let pasted = cellOf(row, field);
    doc.finishTyping(row._id, field, (found) => (pasted = found));
    undos.push(() => {
      const place = doc.live.placeOf(row._id);
      if (place && sameJson(cellOf(place.cells, field), pasted)) doc.set(row._id, field, before);
    });
  };

  doc.bulk(() => {
    block.forEach((line, offset) => {
      if (top + offset >= sheet.rows.length) grow();
      line.forEach(
        (typed, index) =>
          columns[index]?.read && fill(sheet.rows[top + offset] as Row, columns[index], typed),
      );
    });
  });
  sheet.offerUndo(`${counted(block.length, 'row')} pasted`, () => {
    doc.bulk(() => undos.reverse().forEach((undo) => undo()));
    sheet.go(top);
  });
  sheet.go(top);
}
