import {
  type DecimalMark,
  Invalid,
  type Json,
  type JsonObject,
  marksIn,
  quote,
} from '@benchform/form-engine';
import type { Whereabouts } from '../findings';
import { type Cell, type Grid, isFilled, rawText, textOf } from '../grid';
import type { Job } from '../job';
import type { DataLine, FoundTable } from '../layout/found-table';
import type { Mapped } from '../layout/map-columns';
import type { Source } from '../layout/stated-units';
import { isNumeric } from '../layout/units';
import { Ambiguous, type CellValue, type ColumnReader } from './column-reader';
import { readerFor } from './reader-for';

export interface ReadCells {
  /** The entered values of the mapped fields. */
  readonly rows: readonly JsonObject[];
  /** The cells that `unreadable=empty` made empty. */
  readonly emptied: readonly { readonly line: number; readonly column: number; readonly text: string }[];
}

const CAN_BE_EMPTIED = new Set(['UNREADABLE', 'UNKNOWN_CHOICE']);
/** Where a value stands in the file, and the words that start a message about it. */
export function placeOf(
  line: DataLine,
  column: number,
  found: FoundTable,
): { line: number; column: number; words: string } {
  const number = (line.column ?? column) + 1;
  const name =
    found.kind === 'plate'
      ? `well ${textOf(line.cells[0])}`
      : found.headers[column] && quote(found.headers[column]);
  return {
    line: line.number,
    column: number,
    words: `Line ${line.number}, column ${number}${name ? ` (${name})` : ''}`,
  };
}

/** A column that is not imported can still show that the file has decimal commas. Its points may be anything, such as version numbers. */
function commasElsewhere({ rows }: FoundTable, mapped: readonly Mapped[]): DecimalMark[] {
  const taken = new Set(mapped.map(({ column }) => column));
  const hasComma = (cell: Cell, column: number): boolean =>
    !taken.has(column) && /^[-−]?\d+,(\d\d?|\d{4,})$/.test(textOf(cell));
  return rows.slice(0, 200).some(({ cells }) => cells.some(hasComma)) ? [','] : [];
}

export function readCells(
  found: FoundTable,
  mapped: readonly Mapped[],
  sources: readonly (readonly Source[])[],
  grid: Grid,
  job: Job,
): ReadCells {
  const { options, findings, table } = job;
  const isExport = found.kind === 'export';
  const hasGuards = isExport && grid.delimiter !== undefined;
  const columns = mapped.map((each, at) => {
    const from = sources[at] ?? [];
    const cells = found.rows.map((line, index) => {
      const cell = line.cells[from[index]?.column ?? each.column] ?? '';
      return hasGuards ? rawText(cell).replace(/^'/, '') : cell;
    });
    const { definition } = each.field;
    const texts = isNumeric(definition) ? cells.filter((cell) => typeof cell === 'string').map(textOf) : [];
    return { ...each, from, cells, own: marksIn(texts, definition) };
  });
  const inMapped = columns.flatMap(({ own }) => [...own.decimal]);
  const ofFile = new Set<DecimalMark>(
    inMapped.length > 0 || isExport ? inMapped : commasElsewhere(found, mapped),
  );

  const remarked = new Set<string>();
  let current: () => Whereabouts & { words: string };
  /** What holds for a whole column is said once, at its first cell. */
  const once = (
    kind: 'error' | 'warn',
    key: string,
    code: string,
    message: string,
    option?: string,
  ): void => {
    if (remarked.has(`${key} ${code} ${option}`)) return;
    remarked.add(`${key} ${code} ${option}`);
    const { words, ...where } = current();
    findings[kind](code, `${words}: ${message}`, { ...where, option });
  };

  const readers = columns.map((each) =>
    readerFor(each, { grid, isExport, ofFile, options }, (...said) => once('warn', each.field.key, ...said)),
  );

  const emptied: ReadCells['emptied'][number][] = [];
  const rows = found.rows.map((line, index) => {
    const entries = columns.map(({ field, from, cells }, at): [string, Json] => {
      const cell = cells[index] ?? '';
      if (!isFilled(cell)) return [field.key, field.empty];
      const here = (): ReturnType<typeof placeOf> & Whereabouts => ({
        ...placeOf(line, from[index]?.column ?? 0, found),
        path: `${table.key}[${index}].${field.key}`,
      });
      current = here;
      const read: CellValue =
        typeof cell === 'object' && cell.kind === 'error'
          ? new Invalid('UNREADABLE', `The sheet has an error here: ${quote(cell.text)}.`)
          : (readers[at] as ColumnReader)(cell, index);
      const value =
        read instanceof Invalid || read instanceof Ambiguous ? read : (field.read?.(read) ?? null);
      if (value instanceof Ambiguous) once('error', field.key, 'AMBIGUOUS', value.message, value.option);
      else if (!(value instanceof Invalid)) return [field.key, value];
      else {
        const { words, ...where } = here();
        const message = `${words}: ${value.message}`;
        if (!CAN_BE_EMPTIED.has(value.code)) findings.error(value.code, message, where);
        else if (options.unreadable !== 'empty')
          findings.error(value.code, `${message} Mend it, or import it as empty with \`unreadable=empty\`.`, {
            ...where,
            option: 'unreadable',
          });
        else {
          findings.warn(value.code, `${message} It is imported as empty.`, {
            ...where,
            option: 'unreadable',
          });
          emptied.push({ line: where.line, column: where.column, text: textOf(cell) });
        }
      }
      return [field.key, field.empty];
    });
    return Object.fromEntries(entries);
  });
  return { rows, emptied };
}
