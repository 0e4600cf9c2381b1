import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { Unusable } from '../findings';
import type { Cell } from '../grid';
import { damaged } from './archive';
import { MOST_MERGED, type SheetCell, type SheetGrid, SheetLines } from './sheet';

const MOST_SECONDS = 60;

const PROGRAM = `
  const { parentPort, workerData } = require('node:worker_threads');
  const [library, codePages] = workerData.paths.map((path) => require(path));
  const bytes = Buffer.from(workerData.bytes);
  library.set_cptable(codePages);
  const container = bytes[0] === 0xd0 && library.CFB.read(bytes, { type: 'buffer' });
  const stream = container && (library.CFB.find(container, '/Workbook') ?? library.CFB.find(container, '/Book'));
  const { SheetNames, Sheets, Workbook } = library.read(bytes, { dense: true, cellNF: true, cellHTML: false });
  parentPort.postMessage({ SheetNames, Sheets, Workbook, records: stream ? Uint8Array.from(stream.content) : undefined });
`;

/** `records` are those of an .xls, out of their container. */
type Parsed = Pick<WorkBook, 'SheetNames' | 'Sheets' | 'Workbook'> & { readonly records?: Uint8Array };

/**
 * SheetJS reads .xls and .ods. On a damaged file it can loop and allocate without end, so it gets a thread of its
 * own, with limits on memory and time.
 */
export async function parse(bytes: Buffer, megabytes: number): Promise<Parsed> {
  const { resolve } = createRequire(import.meta.url);
  const worker = new Worker(PROGRAM, {
    eval: true,
    execArgv: [],
    workerData: { bytes, paths: [resolve('@e965/xlsx'), resolve('@e965/xlsx/dist/cpexcel')] },
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
    // It prints remarks, which would land among the server's logs.
    stdout: true,
    stderr: true,
  });
  try {
    const [parsed] = (await once(worker, 'message', {
      signal: AbortSignal.timeout(MOST_SECONDS * 1_000),
    })) as [Parsed];
    return parsed;
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      throw new Unusable('UNSUPPORTED_FILE', 'The workbook has a password. Save it without one.');
    if (/cannot find workbook|unsupported file/i.test(String(error)))
      throw new Unusable('UNSUPPORTED_FILE', 'This is no workbook, but another kind of Office file.');
    throw damaged('its sheets cannot be read');
  } finally {
    void worker.terminate();
  }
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
