import { type Cell, type Merge, MOST_COLUMNS } from '../../grid';
import { type Archive, type Attributes, damaged } from '../archive';
import { NO_RESULT, PLACEHOLDER } from '../formulas';
import { numberCell, type NumberFormat } from '../number-format';
import { cellOfRuns, MOST_MERGED, type Run, type SheetCell, type SheetGrid, SheetLines } from '../sheet';
import { type Font, RunReader, unescaped } from './runs';

export interface Style {
  readonly format: NumberFormat;
  readonly font: Font;
}

/** What all the sheets of a workbook share. */
export interface Shared {
  readonly archive: Archive;
  readonly strings: readonly (string | readonly Run[])[];
  readonly styles: readonly Style[];
  readonly uses1904: boolean;
  /** Absent where the workbook says nothing about calculating. */
  readonly awaitsCalculation?: boolean;
}

interface OpenCell {
  readonly attributes: Attributes;
  /** Each is absent until it is met. */
  value?: string;
  formula?: string;
}

const LAST_ROW = 1_048_576;

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';

export async function readSheet(shared: Shared, path: string, enough = Infinity): Promise<SheetGrid> {
  const [sheet, inline] = [new SheetLines(), new RunReader()];
  const merged: Merge[] = [];
  const results = { zeros: new Set<Cell>(), hasOthers: false };
  let row = { number: 0, column: -1, isHidden: false };
  let cell: OpenCell | undefined;
  let within: 'value' | 'formula' | undefined;

  const closeCell = (open: OpenCell): void => {
    const { r: reference } = open.attributes;
    row.column = reference ? columnIndex(reference) : row.column + 1;
    if (row.column < 0 || row.column >= MOST_COLUMNS) throw damaged('a cell lies outside its sheet');
    const read = cellOf(open, inline.take(), shared);
    if (open.formula !== undefined) {
      if (open.value === '0' && typeof read.cell === 'object') results.zeros.add(read.cell);
      else results.hasOthers = true;
    }
    sheet.put(row.number, row.column, { ...read, formula: open.formula });
  };

  await shared.archive.read(path, {
    open(tag, attributes) {
      if (tag === 'row') {
        const number = Number(attributes.r) || row.number + 1;
        if (number > LAST_ROW) throw damaged('a row lies outside its sheet');
        row = { number, column: -1, isHidden: isTrue(attributes.hidden) };
      } else if (tag === 'c') cell = { attributes };
      else if (tag === 'mergeCell' && merged.length < MOST_MERGED) merged.push(mergeOf(attributes.ref ?? ''));
      else if (cell && (tag === 'v' || tag === 'f')) cell[(within = tag === 'v' ? 'value' : 'formula')] = '';
      else if (cell) inline.open(tag, attributes);
    },
    text(piece) {
      if (within && cell) cell[within] += piece;
      else inline.text(piece);
    },
    close(tag) {
      within = undefined;
      if (tag === 'c' && cell) {
        closeCell(cell);
        cell = undefined;
      } else if (tag === 'row') sheet.endRow(row.number, row.isHidden);
      else inline.close(tag);
    },
    hasEnough: () => sheet.lines.length >= enough,
  });

  const hasPlaceholders = results.zeros.size > 0 && (shared.awaitsCalculation ?? !results.hasOthers);
  const lines = hasPlaceholders
    ? sheet.lines.map((line) => ({
        ...line,
        cells: line.cells.map((each) => (results.zeros.has(each) ? PLACEHOLDER : each)),
      }))
    : sheet.lines;
  return { lines, uses1904: shared.uses1904, hiddenLines: sheet.hiddenLines, merged };
}

function columnIndex(reference: string): number {
  let column = 0;
  for (const letter of /^[A-Z]{0,4}/.exec(reference)?.[0] ?? '')
    column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

function mergeOf(range: string): Merge {
  const [first = '', last = first] = range.slice(0, 30).split(':');
  const lineOf = (reference: string): number => Number(/\d+$/.exec(reference)?.[0]);
  return { top: lineOf(first), left: columnIndex(first), bottom: lineOf(last), right: columnIndex(last) };
}

function cellOf(open: OpenCell, inline: string | readonly Run[] | undefined, shared: Shared): SheetCell {
  const { t: type = 'n', s: style = '0' } = open.attributes;
  const { format, font } = shared.styles[Number(style)] ?? {};
  const text = type === 's' && open.value ? shared.strings[Number(open.value)] : inline;
  if (type === 's' && open.value && text === undefined) throw damaged('the text of a cell is missing');
  if (typeof text === 'object') return cellOfRuns(text.map((run) => ({ ...font, ...run })));
  return { cell: text ?? valueOf(open, type, format, shared), isStruck: font?.isStruck };
}

function valueOf(
  { value, formula }: OpenCell,
  type: string,
  format: NumberFormat | undefined,
  { uses1904 }: Shared,
): Cell {
  if (formula !== undefined && (value === undefined || (value === '' && type !== 'str'))) return NO_RESULT;
  if (!value) return '';
  switch (type) {
    case 'str':
    case 'inlineStr':
      return unescaped(value);
    case 'b':
      return { kind: 'boolean', text: isTrue(value) ? 'TRUE' : 'FALSE' };
    case 'e':
      return { kind: 'error', text: value };
    case 'd':
      return { kind: 'date', text: value };
    default:
      return numberCell(value.trim(), format, uses1904);
  }
}
