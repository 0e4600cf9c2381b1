import type { CellObject } from '@e965/xlsx';
import { damaged } from '../archive';
import { NO_RESULT } from '../formulas';
import { gridOf, parse, plainCell } from '../library';
import { formatReader, numberCell } from '../number-format';
import { cellOfRuns, type Sheet, type SheetCell } from '../sheet';
import { type CellFonts, readLooks } from './looks';

export async function openXls(bytes: Buffer): Promise<Sheet[]> {
  const megabytes = Math.min(128 + Math.ceil(bytes.length / 10_000), 2_048);
  // The oldest workbooks are bare records, with no container around them.
  const { SheetNames, Sheets, Workbook, records = bytes } = await parse(bytes, megabytes);
  const looks = unlessDamaged(() => readLooks(Buffer.from(records)));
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
    read() {
      const own = unlessDamaged(() => looks[at]?.());
      const grid = gridOf(
        Sheets[name],
        (cell, row, column) => cellOf(cell, own?.fontsAt(row, column)),
        (row) => own?.hiddenRows.has(row) ?? false,
      );
      return { ...grid, uses1904 };
    },
  }));
}

function unlessDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch {
    throw damaged('one of its records is cut short');
  }
}
