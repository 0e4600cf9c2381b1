import { isFilled, type Line, textOf } from '../grid';
import type { DataLine } from '../layout/found-table';

export interface Well {
  readonly line: Line;
  /** In the file, from 0. */
  readonly at: number;
  /** On the plate: the row from 0, and the column from 1. */
  readonly row: number;
  readonly column: number;
}

/** One value for each well. Several may share a header, as wavelengths or times do. */
export interface Plate {
  readonly layout: 'lettered' | 'unlettered' | 'along';
  readonly header: Line;
  readonly lines: readonly Line[];
  /** What tells it from the others under its header. */
  readonly label: string;
  /** The file's column after the last well. */
  readonly end: number;
  readonly wells: () => Well[];
}

export const PLATE_HEADERS: readonly string[] = ['Well', 'Value', 'Row', 'Column'];

export const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'AA', 'AB', 'AC', 'AD', 'AE', 'AF'];
export const HEIGHTS: Readonly<Record<number, number>> = { 3: 2, 4: 3, 6: 4, 8: 6, 12: 8, 24: 16, 48: 32 };

/**
 * Each well with the cells that `PLATE_HEADERS` names. Rows and columns that were not read give none,
 * unless the grid spells out a whole plate.
 */
export function unfold({ layout, wells }: Plate): { rows: DataLine[]; isWhole: boolean } {
  const all = wells();
  const isPlateOf = (some: readonly Well[]): boolean => {
    const width = Math.max(0, ...some.map(({ column }) => column));
    return width >= 6 && some.length === width * Number(HEIGHTS[width]);
  };
  const filled = all.filter(({ line, at }) => isFilled(line.cells[at]));
  const [rows, columns] = [
    new Set(filled.map(({ row }) => row)),
    new Set(filled.map(({ column }) => column)),
  ];
  const taken =
    layout === 'lettered' && isPlateOf(all)
      ? all
      : all.filter(({ row, column }) => rows.has(row) && columns.has(column));
  return {
    isWhole: isPlateOf(taken),
    rows: taken.map(({ line, at, row, column }) => ({
      number: line.number,
      column: at,
      cells: [`${LETTERS[row]}${column}`, line.cells[at] ?? '', LETTERS[row] ?? '', String(column)],
      followsGap: false,
      struck: line.struck?.includes(at) ? [1] : undefined,
    })),
  };
}

/** A line with a number past the last well: its cells have shifted. One wavelength beside every line is a label. */
export function overlongLine({ header, lines, end, layout }: Plate): Line | undefined {
  if (isFilled(header.cells[end])) return undefined;
  const beyond = new Set(lines.map(({ cells }) => textOf(cells[end])));
  const isLabel =
    layout === 'lettered' && beyond.size === 1 && !lines.some(({ cells }) => isFilled(cells[end + 1]));
  return isLabel ? undefined : lines.find(({ cells }) => /^-?[\d.,]+$/.test(textOf(cells[end])));
}
