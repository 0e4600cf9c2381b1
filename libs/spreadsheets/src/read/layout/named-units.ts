import { conversionBetween } from '@benchform/form-engine';
import { type Grid, isFilled, type Line, textOf } from '../grid';
import type { Job } from '../job';
import type { FoundTable } from './found-table';
import type { Mapped } from './map-columns';
import { folded } from './names';
import { isCommonUnit, splitUnit, unitInHeader, unitOfField } from './units';

const UNIT_WORD = /(?:^|[\s_])(?:units?|uom|einheit|unit[ée]|unidad)$/i;
const UNIT_TITLE = /^(?:units?|uom|einheit|unit[ée]|unidad)\s*[:=]?\s+(\S+)$/i;
const ROWS_LOOKED_AT = 50;

/** A file's table, with all the lines around and among its rows. */
export interface Surroundings {
  readonly found: FoundTable;
  readonly grid: Grid;
  readonly mapped: readonly Mapped[];
}

/** Gives what the file says of the unit of a column's number on each line. More than one means that it disagrees with itself. */
export function unitsNamedFor(
  { field }: Mapped,
  column: number,
  around: Surroundings,
  { names }: Job,
): (line: Line) => string[] {
  const { found, grid, mapped } = around;
  const { header, headers, above } = found;
  const { definition } = field;
  const wanted = unitOfField(definition);
  const over =
    above.at(-1)?.number === (header?.number ?? 0) - 1
      ? textOf(above.at(-1)?.cells[column]).replace(/^[([]|[)\]]$/g, '')
      : '';
  const fixed = [found.units?.[column], isCommonUnit(over) ? over : undefined];

  // A header further down may name another unit, for the rows that follow it.
  const rows = new Set(found.rows);
  const sections = grid.lines
    .filter((line) => header && line.number > header.number && !rows.has(line))
    .filter(({ cells }) => names.matches(textOf(cells[column])).some((match) => match.field === field))
    .map(({ number, cells }) => ({ number, unit: unitInHeader(textOf(cells[column]), definition) }));
  const inHeader = unitInHeader(headers[column] ?? '', definition);

  const { own, shared } = unitColumns(column, found);
  // A unit that is imported with its number is not lost, unless the field has one of its own.
  const beside = own.filter((each) => wanted ?? mapped.every((other) => other.column !== each));
  const inTitles = above.flatMap(
    ({ cells }) => UNIT_TITLE.exec(cells.map(textOf).join(' ').trim())?.[1] ?? [],
  );

  return ({ number, cells }) => {
    const cell = cells[column];
    const ofCell = isFilled(cell)
      ? [
          typeof cell === 'object' && cell.kind === 'number' ? cell.unit : undefined,
          ...beside.map((each) => textOf(cells[each])),
        ]
      : [];
    const stated = [
      sections.findLast((section) => section.number < number)?.unit ?? inHeader,
      ...fixed,
      ...ofCell,
    ].filter(Boolean) as string[];
    if (stated.length > 0 || !wanted || !isFilled(cell)) return [...new Set(stated)];
    // What is said for the line or the file as a whole counts for those numbers that it can be the unit of.
    const general = [...shared.map((each) => textOf(cells[each])), ...inTitles];
    return [...new Set(general)].filter((unit) => conversionBetween(unit, wanted));
  };
}

/** `own` are the next one and one that is named after it, as `Mass unit` is. A file's only `Unit` column is `shared`. */
function unitColumns(
  column: number,
  { headers, kind, rows }: FoundTable,
): { own: number[]; shared: number[] } {
  if (kind === 'export') return { own: [], shared: [] };
  const all = headers.flatMap((header, at) =>
    at !== column && UNIT_WORD.test(header) ? [{ at, of: folded(header.replace(UNIT_WORD, '')) }] : [],
  );
  const name = folded(splitUnit(headers[column] ?? '').name);
  const isAfterNumbers = (at: number): boolean =>
    rows.slice(0, ROWS_LOOKED_AT).some(({ cells }) => /^[<>\s+−-]*[\d.,]+$/.test(textOf(cells[at - 1])));
  const isOthers = (of: string): boolean =>
    of !== name && headers.some((header) => of !== '' && folded(header) === of);
  const unclaimed = all.filter(({ of }) => !isOthers(of));
  return {
    own: unclaimed
      .filter(({ at, of }) => at === column + 1 || (of !== '' && of === name))
      .map(({ at }) => at),
    shared: unclaimed.filter(({ at }) => all.length === 1 || !isAfterNumbers(at)).map(({ at }) => at),
  };
}
