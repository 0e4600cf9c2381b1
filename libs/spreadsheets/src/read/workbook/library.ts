import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { runInNewContext } from 'node:vm';
import { Unusable } from '../findings';
import type { Cell } from '../grid';
import { damaged } from './archive';
import { MOST_MERGED, type SheetCell, type SheetGrid, SheetLines } from './sheet';

export type Library = typeof import('@e965/xlsx');

const MOST_SECONDS = 20;

/** SheetJS reads .xls and .ods. It is large, and so is loaded only for such a file. */
export async function loadLibrary(): Promise<Library> {
  const [library, codePages] = await Promise.all([import('@e965/xlsx'), import('@e965/xlsx/dist/cpexcel')]);
  library.set_cptable(codePages);
  return library;
}

/** The library cannot be interrupted, and trusts the file, so it is run under a time limit. */
export function guarded<Result>(work: () => Result): Result {
  // It prints its remarks, which would land among the server's logs.
  const { error, log } = console;
  Object.assign(console, { error() {}, log() {} });
  try {
    return runInNewContext('work()', { work }, { timeout: MOST_SECONDS * 1_000 }) as Result;
  } catch (thrown) {
    if (thrown instanceof Unusable) throw thrown;
    if (/password|encrypt/i.test(String(thrown)))
      throw new Unusable('UNSUPPORTED_FILE', 'The workbook has a password. Save it without one.');
    throw damaged('its sheets cannot be read');
  } finally {
    Object.assign(console, { error, log });
  }
}

export function parse(library: Library, bytes: Buffer): WorkBook {
  return guarded(() => library.read(bytes, { type: 'buffer', dense: true, cellNF: true, cellHTML: false }));
}

/** For a cell that holds no number. */
export function plainCell({ t: type, v: value, w: shown }: CellObject): Cell {
  if (type === 'b') return { kind: 'boolean', text: value ? 'TRUE' : 'FALSE' };
  if (type === 'e') return { kind: 'error', text: shown ?? '#N/A' };
  return typeof value === 'string' ? value : '';
}

export function gridOf(
  sheet: WorkSheet | undefined,
  cellAt: (cell: CellObject, row: number, column: number) => SheetCell,
  isHidden: (row: number) => boolean,
): SheetGrid {
  const gathered = new SheetLines();
  sheet?.['!data']?.forEach((cells, row) => {
    cells.forEach((cell, column) =>
      gathered.put(row + 1, column, { ...cellAt(cell, row, column), formula: cell.f }),
    );
    gathered.endRow(row + 1, isHidden(row));
  });
  const merged = (sheet?.['!merges'] ?? [])
    .slice(0, MOST_MERGED)
    .map(({ s, e }) => ({ top: s.r + 1, left: s.c, bottom: e.r + 1, right: e.c }));
  return { lines: gathered.lines, hiddenLines: gathered.hiddenLines, merged };
}
