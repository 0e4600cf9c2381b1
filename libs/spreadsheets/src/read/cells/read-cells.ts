import {
  type DecimalMark,
  Invalid,
  type Json,
  type JsonObject,
  marksIn,
  type QualifiedValue,
  quote,
  spellNumber,
} from '@benchform/form-engine';
import type { Whereabouts } from '../findings';
import { type Cell, type Grid, isFilled, rawText, textOf } from '../grid';
import { type Job, pathOf } from '../job';
import { momentOf } from '../layout/date-and-time';
import { type DataLine, type FoundTable, type Mapped, whereColumn } from '../layout/found-table';
import { isAmong } from '../options';
import type { Source } from '../units/sources';
import { isNumeric } from '../units/spelling';
import { Ambiguous, type CellValue, type ColumnReader } from './column-reader';
import { withDigitsIn } from './numbers';
import { readerFor } from './reader-for';

export interface ReadCells {
  /** The entered values of the mapped fields. */
  readonly rows: readonly JsonObject[];
  /** The same as they are saved, where a number is text if that keeps the file's digits. */
  readonly typedRows: readonly JsonObject[];
  /** The cells that `unreadable=empty` made empty. */
  readonly emptied: readonly {
    readonly key: string;
    readonly line: number;
    readonly column: number;
    readonly text: string;
  }[];
}

const CAN_BE_EMPTIED = new Set(['UNREADABLE', 'UNKNOWN_CHOICE']);
/** Where a value stands in the file, and the words that start a message about it. */
export function placeOf(
  line: DataLine,
  column: number,
  found: FoundTable,
): { line: number; column: number; words: string } {
  if (found.places) return { line: 0, ...whereColumn(column, found) };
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

/** Why a cell is no value of any type. */
function faultOf(cell: Cell, isStruck = false): Invalid | undefined {
  if (isStruck) return new Invalid('UNREADABLE', `${quote(textOf(cell))} is struck out.`);
  if (typeof cell !== 'object' || cell.kind !== 'error') return undefined;
  const { code = 'UNREADABLE', message = `The sheet has an error here: ${quote(cell.text)}.` } =
    cell.fault ?? {};
  return new Invalid(code, message);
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
      const { partner } = each;
      const other = partner && line.cells[partner.column];
      if (partner && typeof cell === 'object' && cell.kind === 'error') return cell;
      if (partner) return partner.holds === 'time' ? momentOf(cell, other) : momentOf(other, cell);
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
        path: pathOf(table, index, field.key),
      });
      current = here;
      const isStruck = line.struck?.includes(from[index]?.column ?? 0) && !isAmong(here().line, options.keep);
      const read: CellValue = faultOf(cell, isStruck) ?? (readers[at] as ColumnReader)(cell, index);
      const value =
        read instanceof Invalid || read instanceof Ambiguous ? read : (field.read?.(read) ?? null);
      if (value instanceof Ambiguous) once('error', field.key, 'AMBIGUOUS', value.message, value.option);
      else if (!(value instanceof Invalid)) return [field.key, value];
      else {
        const { words, ...where } = here();
        const message = `${words}: ${value.message}`;
        // Emptying a cell that has a right value is never advised.
        const needsMending = typeof cell === 'object' && 'fault' in cell && options.unreadable !== 'empty';
        if (!CAN_BE_EMPTIED.has(value.code) || needsMending) findings.error(value.code, message, where);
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
          emptied.push({ key: field.key, line: where.line, column: where.column, text: textOf(cell) });
        }
      }
      return [field.key, field.empty];
    });
    return Object.fromEntries(entries);
  });
  const numbers = columns.filter(({ field }) => field.definition.type === 'NUMBER');
  const typedRows = rows.map((row, index) => {
    const typed = { ...row };
    for (const { field, cells } of numbers) {
      const value = row[field.key] as number | QualifiedValue | null;
      const number = value === null ? null : withDigitsIn(cells[index] ?? '', value);
      // The form's own fields may hold this number already, and would then keep their digits.
      typed[field.key] = table.isForm && number !== null ? spellNumber(number) : number;
    }
    return typed;
  });
  return { rows, typedRows, emptied };
}
