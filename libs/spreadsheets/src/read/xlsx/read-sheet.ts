import { type Cell, type Grid, LineList, MOST_COLUMNS } from '../grid';
import { type Attributes, damaged } from './archive';
import { numberCell } from './number-format';
import { isTrue, type Sheet, unescaped, type Workbook } from './workbook';

export interface SheetGrid extends Grid {
  readonly hiddenLines: readonly number[];
  /** Merged ranges, such as `A2:A4`. */
  readonly merged: readonly string[];
}

interface OpenCell {
  readonly attributes: Attributes;
  /** Absent until a value is met. */
  text?: string;
  hasFormula?: boolean;
}

const LAST_ROW = 1_048_576;
const MOST_MERGED = 50_000;

export async function readSheet(workbook: Workbook, { path }: Sheet, enough = Infinity): Promise<SheetGrid> {
  const list = new LineList();
  const hiddenLines: number[] = [];
  const merged: string[] = [];
  let row = { number: 0, column: -1, isHidden: false, cells: [] as Cell[] };
  let cell: OpenCell | undefined;
  let [inValue, inPhonetic] = [false, false];

  const closeCell = (open: OpenCell): void => {
    const { r: reference } = open.attributes;
    row.column = reference ? columnIndex(reference) : row.column + 1;
    if (row.column < 0 || row.column >= MOST_COLUMNS) throw damaged('a cell lies outside its sheet');
    const value = cellOf(open, workbook);
    if (value === '') return;
    while (row.cells.length < row.column) row.cells.push('');
    row.cells[row.column] = value;
  };

  await workbook.archive.read(path, {
    open(tag, attributes) {
      if (tag === 'row') {
        const number = Number(attributes.r) || row.number + 1;
        if (number > LAST_ROW) throw damaged('a row lies outside its sheet');
        row = { number, column: -1, isHidden: isTrue(attributes.hidden), cells: [] };
      } else if (tag === 'c') cell = { attributes };
      else if (tag === 'rPh') inPhonetic = true;
      else if (tag === 'mergeCell' && merged.length < MOST_MERGED) merged.push(attributes.ref ?? '');
      else if (tag === 'f' && cell) cell.hasFormula = true;
      inValue = (tag === 'v' || tag === 't') && !inPhonetic;
      if (inValue && cell) cell.text ??= '';
    },
    text(piece) {
      if (inValue && cell) cell.text += piece;
    },
    close(tag) {
      inValue = false;
      if (tag === 'rPh') inPhonetic = false;
      else if (tag === 'c' && cell) {
        closeCell(cell);
        cell = undefined;
      } else if (tag === 'row') {
        list.add(row.number, row.cells);
        if (row.isHidden && list.lines.at(-1)?.number === row.number) hiddenLines.push(row.number);
      }
    },
    hasEnough: () => list.lines.length >= enough,
  });
  return { lines: list.lines, uses1904: workbook.uses1904, hiddenLines, merged };
}

export function columnIndex(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{0,4}/.exec(reference)?.[0] ?? '')
    column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

function cellOf(
  { attributes: { t: type = 'n', s: style = '0' }, text, hasFormula }: OpenCell,
  workbook: Workbook,
): Cell {
  if (hasFormula && (text === undefined || (text === '' && type !== 'str')))
    return { kind: 'error', text: 'a formula with no saved result' };
  if (!text) return '';
  switch (type) {
    case 's': {
      const shared = workbook.strings[Number(text)];
      if (shared === undefined) throw damaged('the text of a cell is missing');
      return shared;
    }
    case 'str':
    case 'inlineStr':
      return unescaped(text);
    case 'b':
      return { kind: 'boolean', text: isTrue(text) ? 'TRUE' : 'FALSE' };
    case 'e':
      return { kind: 'error', text };
    case 'd':
      return { kind: 'date', text };
    default:
      return numberCell(text.trim(), workbook.formats[Number(style)], workbook.uses1904);
  }
}
