import { quote } from '@benchform/form-engine';
import { readSpelling } from '../cells/date-spellings';
import { SERIAL } from '../cells/serial-date';
import { listed } from '../findings';
import { type Cell, isFilled, textOf } from '../grid';
import type { Job } from '../job';
import { type FoundTable, type Mapped, nameColumn } from './found-table';
import { chosenColumn } from './map-columns';
import { folded } from './names';
import { isClock } from './wording';

const WORDS = { date: /date|day|datum|fecha|data/i, time: /time|zeit|heure|hora|tijd|clock/i };
const DURATION = /elapsed|duration|dauer|retention|incubation|exposure|(run|read|integration|hold) ?time/i;
const PART_OF_DAY = /^0[.,]\d+$/;
const ROWS_LOOKED_AT = 50;

/** A field for a moment whose column has only days, or only times of day, takes the other half from another column. */
export function joinDatesAndTimes(mapped: readonly Mapped[], found: FoundTable, job: Job): Mapped[] {
  return mapped.map((each) => {
    const partner = each.field.definition.type === 'DATETIME' ? partnerOf(each, found, job) : undefined;
    if (!partner) return each;
    const [first, second] = [each.column, partner.column]
      .sort((a, b) => a - b)
      .map((column) => nameColumn(column, found));
    const message = `${quote(each.field.definition.label)} takes its date and time from columns ${first} and ${second}.`;
    if (!partner.isOpen)
      job.findings.warn(
        'JOINED_COLUMNS',
        message,
        partner.holds === 'time' ? { option: `time.${each.field.key}` } : {},
      );
    return { ...each, partner };
  });
}

function partnerOf({ field, column: own }: Mapped, found: FoundTable, job: Job): Mapped['partner'] {
  const option = `time.${field.key}`;
  const choice = job.options.times?.get(field.key);
  if (choice !== undefined) {
    const column = chosenColumn(choice, option, found, job);
    return column === undefined ? undefined : { column, holds: 'time' };
  }
  const { headers, rows, kind } = found;
  const half = kind === 'export' ? undefined : halfIn(own, rows, isDayNumber(rows[0]?.cells[own]));
  if (!half) return undefined;
  const holds = half === 'date' ? 'time' : 'date';
  const fitting = headers.flatMap((_, column) =>
    column !== own &&
    halfIn(
      column,
      rows,
      isDayNumber(rows[0]?.cells[own]) && /^(time|zeit|heure)$/i.test(headers[column] ?? ''),
    ) === holds
      ? [column]
      : [],
  );
  const headerAt = (column: number): string => headers[column] ?? '';
  const stem = (column: number): string =>
    folded(headerAt(column)).replace(WORDS.date, '').replace(WORDS.time, '');
  const named = fitting.filter(
    (column) =>
      (headerAt(column) === '' || WORDS[holds].test(headerAt(column))) && !DURATION.test(headerAt(column)),
  );
  const twins = named.filter((column) => headerAt(column) !== '' && stem(column) === stem(own));
  const beside = named.filter((column) => column === own + (holds === 'time' ? 1 : -1));
  const [column] =
    [twins, named, twins.length > 0 || kind === 'headerless' ? beside : []].find(
      ({ length }) => length === 1,
    ) ?? [];
  if (column !== undefined) return { column, holds };

  // Midnight is a time of day too, so a column of midnights needs no other.
  const isWhole = rows.some(({ cells }) => readSpelling(textOf(cells[own]))?.time);
  const [first] = fitting;
  if (first === undefined || isWhole) return undefined;
  const asked = holds === 'time' ? option : `column.${field.key}`;
  const message = `Column ${nameColumn(own, found)} has no ${holds === 'time' ? 'time of day' : 'day'}, which may be in column ${listed(fitting.map((each) => nameColumn(each, found)))}. Choose with \`${asked}\`.`;
  job.findings.error('AMBIGUOUS_COLUMN', message, { option: asked });
  // The file is refused. Reading on with any of them brings up what else it leaves open.
  return { column: first, holds, isOpen: true };
}

const isDayNumber = (cell: Cell | undefined): boolean =>
  SERIAL.test(textOf(cell)) && !/[.,]/.test(textOf(cell));

/** Where a spreadsheet has lost its formats, a day is a whole number and a time a fraction. */
function halfOf(cell: Cell | undefined, hasNumbers: boolean): 'date' | 'time' | undefined {
  if (isClock(textOf(cell)) || (hasNumbers && PART_OF_DAY.test(textOf(cell)))) return 'time';
  if (hasNumbers && isDayNumber(cell)) return 'date';
  const written = readSpelling(textOf(cell));
  return written && (written.time ?? '00:00:00.000') === '00:00:00.000' ? 'date' : undefined;
}

/** What most of a column's cells hold. */
function halfIn(column: number, rows: FoundTable['rows'], hasNumbers: boolean): 'date' | 'time' | undefined {
  const cells = rows
    .slice(0, ROWS_LOOKED_AT)
    .map((row) => row.cells[column])
    .filter(isFilled);
  const halves = cells.map((cell) => halfOf(cell, hasNumbers));
  const hasMoments = cells.some((cell, at) => !halves[at] && readSpelling(textOf(cell)));
  return (['date', 'time'] as const).find(
    (half) => !hasMoments && halves.filter((each) => each === half).length * 2 > cells.length,
  );
}

/** The day of the one cell, at the time of the other. */
export function momentOf(date: Cell | undefined, time: Cell | undefined): string {
  const day = textOf(date).replace(/[T ]+(00?:00(:00([.,]0+)?)?|12:00(:00)? ?AM)$/i, '');
  const clock = readSpelling(textOf(time))?.time ?? textOf(time);
  if (!isDayNumber(date)) return `${day} ${clock}`.trim();
  if (PART_OF_DAY.test(clock)) return day + clock.slice(1);
  const written = readSpelling(`1970-01-01 ${clock}`);
  if (!written?.time || written.offset) return `${day} at ${clock || 'no time'}`;
  return String(Number(day) + Date.parse(`1970-01-01T${written.time}Z`) / 86_400_000);
}
