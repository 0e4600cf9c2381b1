import { readNumberText } from '@benchform/form-engine';
import type { CellObject } from '@e965/xlsx';
import type { Cell } from '../../grid';
import type { Archive } from '../archive';
import { gridOf, parse, plainCell } from '../library';
import { formatReader, numberCell, type NumberFormat, toFifteenDigits } from '../number-format';
import { cellOfRuns, type Sheet } from '../sheet';
import { keyOf, readLooks } from './looks';

const MEGABYTES = 1_024;
const SHOWN = /^(\D*?)([-−]?[.,]?\d(?:[\d.,'’\s]*\d)?(?:E[+-]?\d+)?)\s*(.*)$/s;

export async function openOds(bytes: Buffer, archive: Archive): Promise<Sheet[]> {
  const looks = await readLooks(archive);
  const { SheetNames, Sheets, Workbook } = await parse(bytes, MEGABYTES);
  const uses1904 = Boolean(Workbook?.WBProps?.date1904);
  const formatOf = formatReader();
  return SheetNames.map((name, at) => ({
    name,
    hidden: looks[at]?.isHidden ?? false,
    read: () => ({
      ...gridOf(
        Sheets[name],
        (cell, row, column) => {
          const runs = looks[at]?.runs.get(keyOf(row, column));
          if (runs && cell.t === 's') return cellOfRuns(runs);
          const v = looks[at]?.times.get(keyOf(row, column)) ?? cell.v;
          return {
            cell:
              cell.t === 'n'
                ? shownNumber({ ...cell, v }, formatOf(String(cell.z ?? '')), uses1904)
                : plainCell(cell),
            isStruck: runs?.some(({ isStruck }) => isStruck),
          };
        },
        (row) => looks[at]?.hiddenRows.has(row) ?? false,
      ),
      uses1904,
    }),
  }));
}

/** The library misses a format that a whole column has. But each cell also holds the text that it shows. */
function shownNumber({ v, w: shown = '' }: CellObject, [format]: NumberFormat, uses1904: boolean): Cell {
  const [value, literal] = [Number(v), String(v)];
  if (format?.shows === 'date' || format?.shows === 'datetime' || format?.shows === 'time') {
    const shows = format.shows === 'date' && shown.includes(':') ? 'datetime' : format.shows;
    return numberCell(literal, [{ shows }], uses1904);
  }
  const [, before = '', digits, after = ''] = SHOWN.exec(shown.slice(0, 200)) ?? [];
  if (/[<>≤≥]/.test(before) || (digits === undefined && /\p{L}/u.test(shown))) return shown;

  const readings = ([',', '.'] as const).map((decimalMark) => readNumberText(digits ?? '', { decimalMark }));
  const distance = (from: number): number =>
    Math.min(...readings.map((each) => (typeof each === 'number' ? Math.abs(each - from) : Infinity)));
  if (after === '%' && distance(value * 100) <= distance(value))
    return numberCell(literal, [{ shows: 'percent' }], uses1904);
  const isScaled = distance(value) > Math.max(0.5, Math.abs(value) / 2);
  const unit = /^[\p{L}%°]/u.test(after) ? `${isScaled ? 'parts of ' : ''}${after}` : undefined;
  const isWhole = distance(toFifteenDigits(value)) === 0 && /^\d+(\.\d+)?$/.test(digits ?? '');
  const cell = numberCell(literal, [{ shows: 'number', unit }], uses1904);
  return typeof cell === 'object' && isWhole ? { ...cell, text: shown } : cell;
}
