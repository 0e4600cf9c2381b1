import type { CellObject } from '@e965/xlsx';
import { Unusable } from '../../findings';
import { NO_RESULT } from '../formulas';
import { gridOf, guarded, loadLibrary, parse, plainCell } from '../library';
import { formatReader, numberCell } from '../number-format';
import { cellOfRuns, type Sheet, type SheetCell } from '../sheet';
import { type CellFonts, readLooks } from './looks';

interface Containers {
  readonly read: (bytes: Buffer, options: { type: 'buffer' }) => unknown;
  readonly find: (container: unknown, path: string) => { readonly content: Uint8Array } | null;
}

export async function openXls(bytes: Buffer): Promise<Sheet[]> {
  const library = await loadLibrary();
  const looks = guarded(() => {
    // The oldest workbooks are bare records, with no container around them.
    if (bytes[0] !== 0xd0) return readLooks(bytes);
    const { read, find } = library.CFB as Containers;
    const container = read(bytes, { type: 'buffer' });
    const stream = find(container, '/Workbook') ?? find(container, '/Book');
    if (stream) return readLooks(Buffer.from(stream.content));
    const message = 'This is a workbook with a password, or another Office file. Save it as .xlsx or CSV.';
    throw new Unusable('UNSUPPORTED_FILE', message);
  });
  const { SheetNames, Sheets, Workbook } = parse(library, bytes);
  const uses1904 = Boolean(Workbook?.WBProps?.date1904);
  const formatOf = formatReader();

  const cellOf = (cell: CellObject, { font, runs = [] }: CellFonts = {}): SheetCell => {
    const { v: value, f: formula, z: code = '' } = cell;
    const isStruck = font?.isStruck;
    if (cell.t === 'n')
      return { cell: numberCell(String(value), formatOf(String(code)), uses1904), isStruck };
    // A program that cannot calculate saves empty text for each formula.
    if (formula && value === '' && !formula.includes('"')) return { cell: NO_RESULT, isStruck };
    if (typeof value !== 'string' || runs.length === 0) return { cell: plainCell(cell), isStruck };
    const starts = [{ from: 0, font }, ...runs];
    return cellOfRuns(
      starts.map((run, at) => ({ ...run.font, text: value.slice(run.from, starts[at + 1]?.from) })),
    );
  };
  return SheetNames.map((name, at) => ({
    name,
    hidden: Boolean(Workbook?.Sheets?.[at]?.Hidden),
    read: () => ({
      ...gridOf(
        Sheets[name],
        (cell, row, column) => cellOf(cell, looks[at]?.fontsAt(row, column)),
        (row) => looks[at]?.hiddenRows.has(row) ?? false,
      ),
      uses1904,
    }),
  }));
}
