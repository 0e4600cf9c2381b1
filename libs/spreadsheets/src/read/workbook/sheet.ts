import { type Cell, type Grid, isFilled, LineList, type Merge } from '../grid';
import { isTotalFormula } from './formulas';

export interface SheetGrid extends Grid {
  readonly hiddenLines: readonly number[];
  readonly merged: readonly Merge[];
}

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** It may stop after `enough` lines. */
  readonly read: (enough?: number) => Promise<SheetGrid> | SheetGrid;
}

/** A piece of a cell's text in one font. */
export interface Run {
  readonly text: string;
  readonly isRaised?: boolean;
  readonly isStruck?: boolean;
}

export interface SheetCell {
  readonly cell: Cell;
  readonly isStruck?: boolean;
  readonly formula?: string;
}

export const MOST_MERGED = 50_000;

const [PLAIN, RAISED] = ['0123456789+-−–', '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻'];

/** Raised digits stay raised, so that 10⁵ is never 105. */
export function cellOfRuns(runs: readonly Run[]): SheetCell {
  const text = runs
    .map((run) =>
      run.isRaised ? run.text.replace(/[\d+\-−–]/g, (sign) => RAISED.charAt(PLAIN.indexOf(sign))) : run.text,
    )
    .join('');
  const visible = runs.filter((run) => run.text.trim() !== '');
  const struck = visible.filter(({ isStruck }) => isStruck).length;
  if (struck === 0 || struck === visible.length) return { cell: text, isStruck: struck > 0 };
  const message = 'Part of this cell is struck out. Leave only what counts in it.';
  return { cell: { kind: 'error', text, fault: { code: 'AMBIGUOUS', message } } };
}

/** Gathers a sheet's cells, row by row, into lines that keep what the sheet shows about them. */
export class SheetLines {
  readonly hiddenLines: number[] = [];
  private readonly list = new LineList();
  private row = newRow();

  get lines(): Grid['lines'] {
    return this.list.lines;
  }

  put(line: number, column: number, { cell, isStruck, formula }: SheetCell): void {
    if (cell === '') return;
    const { row } = this;
    while (row.cells.length < column) row.cells.push('');
    row.cells[column] = cell;
    if (isStruck && isFilled(cell)) (row.struck ??= []).push(column);
    if (formula === undefined) return;
    (row.calculated ??= []).push(column);
    row.isTotal ||= isTotalFormula(formula, line);
  }

  endRow(line: number, isHidden: boolean): void {
    const { cells, ...looks } = this.row;
    this.row = newRow();
    this.list.add(line, cells, line, looks);
    if (isHidden && this.lines.at(-1)?.number === line) this.hiddenLines.push(line);
  }
}

function newRow(): { cells: Cell[]; struck?: number[]; calculated?: number[]; isTotal?: boolean } {
  return { cells: [] };
}
