import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { type Cell, type Grid, isFilled, type Line, textOf } from '../grid';
import type { Job } from '../job';
import { momentOf } from '../layout/date-and-time';
import type { FoundTable, Mapped } from '../layout/found-table';
import { folded } from '../layout/names';
import { Outcasts } from '../layout/outcasts';
import { isClock } from '../layout/wording';
import { isAmong } from '../options';
import { isNumeric, looksLikeUnit } from '../units/spelling';
import { saysAnything, statedBy } from '../units/stated';

interface Pair {
  readonly line: Line;
  readonly name: string;
  /** The value's, from 0. */
  readonly column: number;
  readonly value: Cell;
  /** What follows the value. */
  readonly rest: readonly string[];
}

const IN_ONE_CELL = /^([^:=]{1,100}?)\s*[:=]\s*(\S.*)$/s;
const WITH_UNIT = /^([<>]?\s*[+\-−]?[\d.,]*\d(?:e[+-]?\d+)?)\s*(\D.*)$/i;

/** A line may hold several, as in `Lot:, 7, Date:, 2026-03-14`. */
function pairsIn(line: Line, job: Job, from = 0): Pair[] {
  const { cells } = line;
  const at = cells.findIndex((cell, column) => column >= from && isFilled(cell));
  if (at < 0) return [];
  const text = textOf(cells[at]);
  const column = cells.findIndex(
    (cell, other) => other > at && isFilled(cell) && !/^[:=]$/.test(textOf(cell)),
  );
  if (column < 0) {
    const [, name, value] = IN_ONE_CELL.exec(text) ?? [];
    return name && value ? [{ line, name, value, column: at, rest: [] }] : [];
  }
  const isName = (cell: Cell): boolean => /\p{L}.*:$/u.test(textOf(cell));
  if (isName(cells[column] ?? '')) return pairsIn(line, job, column);
  const next = cells.findIndex(
    (cell, other) => other > column && (isName(cell) || job.names.matches(textOf(cell)).length > 0),
  );
  const rest = cells
    .slice(column + 1, next < 0 ? undefined : next)
    .map(textOf)
    .filter(Boolean);
  const pair = { line, name: text.replace(/\s*[:=]$/, ''), column, value: cells[column] ?? '', rest };
  return [pair, ...(next < 0 || from > 100 ? [] : pairsIn(line, job, next))];
}

function pairsOf({ lines }: Grid, job: Job): Pair[] {
  const { table, options } = job;
  const columns = [table.columns, ...table.columns.tables.map((each) => each.columns)].flatMap(
    ({ inOrder }) => inOrder,
  );
  const fieldNames = new Set(
    columns.flatMap(({ key, definition }) => [folded(key), folded(definition.label)]),
  );
  // `Sample, Mass` is the header of a table, and no sample that is called Mass.
  const isHeader = ({ line, value }: Pair): boolean =>
    fieldNames.has(folded(textOf(value).replace(/\s*[([].*/s, ''))) && !isAmong(line.number, options.keep);
  return lines
    .filter(({ number }) => !isAmong(number, options.skip))
    .flatMap((line) => pairsIn(line, job))
    .filter((pair) => !isHeader(pair));
}

export function fitOfPairs(grid: Grid, job: Job): { fit: number; width?: number } {
  const named = pairsOf(grid, job).filter(({ name }) => job.names.count({ cells: [name] }) > 0);
  return { fit: named.length, width: named[0]?.line.cells.length };
}

/** Turns lines of `name;value` into one row, with the names as its header. */
export function pairsTable(grid: Grid, job: Job): FoundTable {
  const pairs = pairsOf(grid, job);
  if (pairs.length === 0) {
    const labels = job.table.columns.inOrder
      .filter(({ read }) => read)
      .map(({ definition }) => quote(definition.label));
    throw new Unusable('NO_ROWS', `No line has a name and a value. The form's fields are ${listed(labels)}.`);
  }
  const headers = pairs.map(({ name }) => name);
  const struck = pairs.flatMap(({ line, column }, at) => (line.struck?.includes(column) ? [at] : []));
  return {
    kind: 'pairs',
    headers,
    heading: { names: headers, over: [], under: [], titles: [] },
    above: [],
    parts: [],
    rows: [{ number: 0, cells: pairs.map(({ value }) => value), followsGap: false, struck }],
    places: pairs,
  };
}

/** Once it is known which values are numbers and moments, what stands beside them can be told. */
export function settlePairs(found: FoundTable, mapped: readonly Mapped[], job: Job): FoundTable {
  const [row] = found.rows as [Line];
  const [cells, units] = [[...row.cells], row.cells.map(() => '')];
  const outcasts = new Outcasts(job);
  for (const {
    field: { definition },
    column,
  } of mapped) {
    const place = found.places?.[column];
    if (!place) continue;
    const written = { value: cells[column] ?? '', rest: place.rest };
    const { value, rest, unit = '' } = isNumeric(definition) ? withUnitApart(written) : withTime(written);
    [cells[column], units[column]] = [value, unit];
    if (rest.length > 0) outcasts.doubt(place.line, 'has more than one value after its name', 'keep');
  }
  return {
    ...found,
    rows: [{ ...row, cells }],
    heading: { ...found.heading, under: [{ ...row, cells: units }] },
  };
}

type Written = Pick<Pair, 'value' | 'rest'> & { readonly unit?: string };

function withTime({ value, rest }: Written): Written {
  const [next = '', ...others] = rest;
  return isClock(next) ? { value: momentOf(value, next), rest: others } : { value, rest };
}

/** A unit may follow the number, in its cell or in the next, or stand before it. */
function withUnitApart({ value, rest }: Written): Written {
  const [text, [next = '', ...others]] = [textOf(value), rest];
  if (isUnit(text) && /\d/.test(next)) return { value: next, rest: others, unit: text };
  if (isUnit(next) || /^[\p{L}%°]\S{0,15}$/u.test(next)) return { value, rest: others, unit: next };
  const [, number, suffix = ''] = (typeof value === 'string' && WITH_UNIT.exec(text)) || [];
  return number && isUnit(suffix) ? { value: number, rest, unit: suffix } : { value, rest };
}

function isUnit(words: string): boolean {
  const stated = statedBy(words);
  return saysAnything(stated) && looksLikeUnit(stated.unit ?? 'g');
}
