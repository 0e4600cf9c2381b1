import {
  convertNumber,
  type DecimalMark,
  Invalid,
  type PlacedField,
  quote,
  type Marks,
  unitOfField,
} from '@benchform/form-engine';
import { type Cell, type Grid, rawText, textOf } from '../grid';
import type { ReadOptions } from '../options';
import type { Source } from '../units/sources';
import { toFifteenDigits } from '../workbook/number-format';
import { Ambiguous, type ColumnReader, type Remark } from './column-reader';
import { dateReader } from './dates';
import { readMeasurement } from './numbers';
import { readStructured } from './structured';
import { timeReader } from './times';

/** How programs keep a spreadsheet from dropping the zeros of `00123`. */
const KEPT_AS_TEXT = /^="([^"]*)"$/;
// How spreadsheets in other languages write them in CSV.
const [TRUE, FALSE] = [/^(wahr|vrai|verdadero|vero|waar)$/i, /^(falsch|faux|falso|onwaar)$/i];

interface Column {
  readonly field: PlacedField;
  readonly cells: readonly Cell[];
  readonly from: readonly Source[];
  readonly own: Marks;
}

interface WholeFile {
  readonly grid: Grid;
  readonly isExport: boolean;
  readonly ofFile: ReadonlySet<DecimalMark>;
  readonly options: ReadOptions;
}

/** How a column's cells become what the field's type takes. The field itself then checks each. */
export function readerFor(
  { field, cells, from, own }: Column,
  { grid, isExport, ofFile, options }: WholeFile,
  remark: Remark,
): ColumnReader {
  const { definition } = field;
  const text = (cell: Cell): string =>
    isExport ? rawText(cell) : textOf(cell).replace(KEPT_AS_TEXT, '$1').replace(/\r\n?/g, '\n').normalize();
  switch (definition.type) {
    case 'NUMBER':
    case 'INTEGER': {
      const decimal = options.decimal ?? (isExport && grid.delimiter === ',' ? '.' : undefined);
      const setting = { own, ofFile, delimiter: grid.delimiter, options: { ...options, decimal }, remark };
      return (cell, row) => {
        const { unit, convert } = from[row] ?? {};
        // 1.5 g is a whole number of milligrams.
        const written = convert ? { ...definition, type: 'NUMBER' as const, unit } : definition;
        const isInPercent = (unitOfField(written) ?? unit)?.includes('%') ?? false;
        // An export holds the digits that were stored.
        const isNoisy = !isExport && typeof cell === 'object' && cell.kind === 'number';
        const value = readMeasurement(isNoisy ? { ...cell, value: toFifteenDigits(cell.value) } : cell, {
          ...setting,
          field: written,
          isInPercent,
        });
        return convert && !(value instanceof Invalid || value instanceof Ambiguous)
          ? convertNumber(value, convert)
          : value;
      };
    }
    case 'DATE':
    case 'DATETIME':
      return dateReader({ field: definition, cells, uses1904: grid.uses1904 ?? false, options, remark });
    case 'TIME':
      return timeReader(remark);
    case 'BOOLEAN':
      return (cell) => TRUE.test(textOf(cell)) || (FALSE.test(textOf(cell)) ? false : textOf(cell));
    case 'MULTI_CHOICE':
    case 'TEXT_LIST':
    case 'TAGS':
    case 'JSON':
    case 'RICH_TEXT':
      return (cell) => readStructured(definition.type === 'JSON' ? textOf(cell) : text(cell), field);
    default:
      return (cell) => {
        if (typeof cell === 'object' && cell.kind === 'date')
          remark(
            'DATES_AS_TEXT',
            `The sheet holds a date or time here, whatever was typed. It is imported as ${quote(cell.text)}.`,
          );
        return text(cell);
      };
  }
}
