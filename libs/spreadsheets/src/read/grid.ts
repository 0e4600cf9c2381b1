import { limitExceeded, readNumberText } from '@benchform/form-engine';

/** A workbook's cell that is not text. `text` is how a text field takes it. */
export type TypedCell = { readonly text: string } & (
  | {
      readonly kind: 'number';
      readonly value: number;
      readonly isPercent: boolean;
      /** As its format shows it, where that asks for decimals: `10.2500`. */
      readonly digits?: string;
      readonly unit?: string;
      readonly qualifier?: string;
    }
  | { readonly kind: 'boolean' }
  | { readonly kind: 'date' }
  // One with a `fault` has a right value, which only the sheet's owner can put there.
  | {
      readonly kind: 'error';
      readonly fault?: { readonly code: 'UNREADABLE' | 'AMBIGUOUS'; readonly message: string };
    }
);

export type Cell = string | TypedCell;

/** What a sheet shows about a line, beyond its values. */
interface Looks {
  /** The columns of its struck-out cells, and of its formulas. */
  readonly struck?: readonly number[];
  readonly calculated?: readonly number[];
  /** One of its formulas sums up lines above it. */
  readonly isTotal?: boolean;
}

/** Merged cells: lines from 1, and columns from 0. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface Line extends Looks {
  /** From 1, as an editor or a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly Cell[];
  readonly followsGap: boolean;
}

/** The lines of a file or a sheet that are not blank. */
export interface Grid {
  readonly lines: readonly Line[];
  /** Absent for a workbook. */
  readonly delimiter?: string;
  readonly uses1904?: boolean;
  readonly merged?: readonly Merge[];
}

/** How much of a file is tried, to choose its delimiter or its sheet. */
export const TOP_LINES = 1_000;
export const MOST_CELLS = 10_000_000;
/** As in a spreadsheet. */
export const MOST_COLUMNS = 16_384;
// Room for a full form, and for titles and notes around it.
const MOST_LINES = 50_000;

export function rawText(cell: Cell | undefined): string {
  return typeof cell === 'object' ? cell.text : (cell ?? '');
}

/** Without the spaces, NULs and DOS end-of-file mark that instruments pad with. */
export function textOf(cell: Cell | undefined): string {
  const text = rawText(cell);
  let end = text.length;
  while (end > 0 && ' \0\x1a'.includes(text.charAt(end - 1))) end -= 1;
  return text.slice(0, end).trim();
}

export function isFilled(cell: Cell | undefined): boolean {
  return cell !== '' && textOf(cell) !== '';
}

const LOOKS_MEASURED = /^[<>≤≥~(+\-−–\s]*[.,]?\p{Nd}|^\p{L}{3,9}\.? \d\d?,? \d{4}/u;

/** Whether it starts as a number or a date does. */
export function holdsMeasure(cell: Cell | undefined): boolean {
  return typeof cell === 'object' || (cell !== undefined && LOOKS_MEASURED.test(cell));
}

export const firstText = ({ cells }: Line): string => textOf(cells.find(isFilled));

export function filledTexts({ cells }: Line): string[] {
  return cells.map(textOf).filter(Boolean);
}

/** Up to the last cell that holds something. */
export function filledWidth({ cells }: Line): number {
  return cells.findLastIndex(isFilled) + 1;
}

/** The columns that every one of these lines fills. */
export function alwaysFilled(lines: readonly Line[]): number[] {
  const columns = lines[0]?.cells.map((_, column) => column) ?? [];
  return columns.filter((column) => lines.every(({ cells }) => isFilled(cells[column])));
}

/** Roughly, for telling what a line is. Values are read with more care. */
export function numberIn(cell: Cell | undefined): number | undefined {
  if (typeof cell === 'object') return cell.kind === 'number' ? cell.value : undefined;
  const read = readNumberText(textOf(cell).replace(/^(-?\d+),(\d+)$/, '$1.$2'));
  return typeof read === 'number' ? read : undefined;
}

export function usualWidth(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of lines) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || b - a)[0]?.[0] ?? 0;
}

export function tooManyCells(): Error {
  return limitExceeded('The file has more than 10,000,000 cells.');
}

/** Gathers lines, and refuses a file as soon as it is too long for any form. */
export class LineList {
  readonly lines: Line[] = [];
  private cellCount = 0;
  private lastLine = 0;

  add(number: number, cells: readonly Cell[], lastLine = number, looks?: Looks): void {
    if ((this.cellCount += cells.length) > MOST_CELLS) throw tooManyCells();
    if (cells.length > MOST_COLUMNS) throw limitExceeded(`Line ${number} has more than 16,384 columns.`);
    if (!cells.some(isFilled)) return;
    if (this.lines.push({ number, cells, followsGap: number > this.lastLine + 1, ...looks }) > MOST_LINES)
      throw limitExceeded('The file has more than 50,000 lines, and a form holds at most 20,000 rows.');
    this.lastLine = lastLine;
  }
}
