import { type FormLevel, type Issue, limitExceeded, LIMITS, type PlacedTable } from '@benchform/form-engine';
import { findTable } from './blocks/find-table';
import { settlePairs } from './blocks/pairs';
import { placeOf, type ReadCells, readCells } from './cells/read-cells';
import { kindOf } from './file-kind';
import { type FileIssue, Findings, Unusable } from './findings';
import { isFilled, textOf } from './grid';
import { type Destination, type Job, pathOf } from './job';
import { checkColumns } from './layout/check-columns';
import { joinDatesAndTimes } from './layout/date-and-time';
import { refuseDurations } from './layout/durations';
import { followExportedFields } from './layout/exported-columns';
import type { FoundTable, Mapped } from './layout/found-table';
import { mapColumns } from './layout/map-columns';
import { Names } from './layout/names';
import { withChoices } from './layout/remembered';
import { sortLines } from './layout/sort-lines';
import type { ReadOptions, RememberedMapping } from './options';
import { type FileOutline, laterOf, shortened, startOf } from './outline';
import { type Decoded, NOT_ASCII } from './text/decode';
import { readText } from './text/read-text';
import { notesOf } from './units/hints';
import { sourcesOf } from './units/sources';
import { readWorkbook, reportLooks } from './workbook/read-workbook';

export interface TakenFile extends ReadCells {
  readonly toRemember: RememberedMapping;
  /** Adds the line and column to an issue about one of `rows`. */
  readonly locate: (issue: Issue, row: number, key: string) => FileIssue;
}

export interface Reading {
  readonly issues: readonly FileIssue[];
  readonly outline: FileOutline;
  /** Absent when any issue is an error. */
  readonly taken?: TakenFile;
}

/** Reads a text file or a workbook as rows of a table. It throws only for a file past a limit. */
export function readTable(bytes: Buffer, table: PlacedTable, options: ReadOptions = {}): Promise<Reading> {
  const { key, definition, columns } = table;
  return read(bytes, { key, label: definition.label, columns, isForm: false }, options);
}

/** Reads lines of `name;value` as one row of a form's own fields. */
export function readFields(bytes: Buffer, top: FormLevel, options: ReadOptions = {}): Promise<Reading> {
  return read(bytes, { key: '', label: '', columns: top, isForm: true }, options);
}

async function read(bytes: Buffer, table: Destination, options: ReadOptions): Promise<Reading> {
  const job: Job = {
    table,
    options,
    names: new Names(table.columns, options),
    findings: new Findings(),
    outline: {},
  };
  const taken = await take(bytes, job).catch((error: unknown) => {
    if (!(error instanceof Unusable)) throw error;
    return void job.findings.error(error.code, error.message, error.where);
  });
  return {
    issues: job.findings.toArray(),
    outline: job.outline,
    taken: job.findings.hasErrors ? undefined : taken,
  };
}

async function take(bytes: Buffer, job: Job): Promise<TakenFile> {
  const { outline, table } = job;
  const kind = kindOf(bytes);
  const grid = await (kind === 'text' ? readText(bytes, job) : readWorkbook(bytes, kind, job));
  outline.start = startOf(grid.lines);

  let found: FoundTable | undefined;
  let mapped: Mapped[] = [];
  try {
    found = await followExportedFields(findTable(grid, job), job);
    mapped = mapColumns(found, job);
    found = found.kind === 'pairs' ? settlePairs(found, mapped, job) : sortLines(found, mapped, grid, job);
    mapped = joinDatesAndTimes(mapped, found, job);
  } finally {
    outline.later = laterOf(grid.lines, outline);
    // Also when no header is found, since the wrong code page may be why.
    if ('guess' in grid) reportGuess(grid.guess, found, mapped, job);
  }
  const { rows, headers } = found;
  outline.mapping = Object.fromEntries(mapped.map(({ field, column }) => [field.key, column + 1]));
  outline.columns = headers.slice(0, LIMITS.fields).map((header, column) => ({
    header: shortened(header),
    sample: shortened(textOf(rows.slice(0, 50).find(({ cells }) => isFilled(cells[column]))?.cells[column])),
  }));

  if (mapped.length === 0 && !job.findings.hasErrors)
    throw new Unusable(
      'NO_COLUMNS',
      'No column is mapped to a field. Choose the columns with `column.<key>`.',
    );
  // An exported table may be empty. Any other file without rows is a mistake, and must not clear the table.
  if (rows.length === 0 && found.kind !== 'export' && !job.findings.hasErrors)
    throw new Unusable('NO_ROWS', 'The file has no rows under its header.');
  if (table.isForm && rows.length > 1) {
    const message = `The file has ${rows.length} rows, and the form's own fields take one. Import it into a table, or leave the others out with \`skip\`.`;
    throw new Unusable('TOO_MANY_ROWS', message, { option: 'skip' });
  }
  if (rows.length > LIMITS.rows || rows.length * table.columns.inOrder.length > LIMITS.cells)
    throw limitExceeded(
      `The file has ${rows.length} rows, and a form holds at most 20,000 rows and 1,000,000 cells.`,
    );

  const around = { found, grid, mapped, notes: notesOf(found, grid) };
  refuseDurations(found, mapped, job);
  const sources = mapped.map((each) => sourcesOf(each, around, job));
  checkColumns(
    found,
    mapped,
    sources.flatMap((own) => [...new Set(own.map(({ column }) => column))]),
    job,
  );
  if ('hiddenLines' in grid) reportLooks(grid, found, mapped, job);
  return {
    ...readCells(found, mapped, sources, grid, job),
    toRemember: withChoices(found, job),
    locate: locator(found, mapped, table),
  };
}

function reportGuess(
  guess: Decoded['guess'],
  found: FoundTable | undefined,
  mapped: readonly Mapped[],
  { findings }: Job,
): void {
  if (!guess) return;
  const isStored = found?.rows.some(({ cells }) =>
    mapped.some(({ column }) => NOT_ASCII.test(textOf(cells[column]))),
  );
  const where = { line: guess.line, option: 'encoding' };
  if (guess.isDoubtful && isStored !== false) findings.error('AMBIGUOUS_ENCODING', guess.message, where);
  else findings.warn('ASSUMED_ENCODING', guess.message, where);
}

function locator(found: FoundTable, mapped: readonly Mapped[], table: Destination): TakenFile['locate'] {
  return (issue, row, key) => {
    const [line, column] = [found.rows[row], mapped.find(({ field }) => field.key === key)?.column];
    if (!line || (table.isForm && column === undefined)) return issue;
    const { words, ...where } =
      column === undefined
        ? { line: line.number, words: `Line ${line.number}` }
        : placeOf(line, column, found);
    return { ...issue, ...where, message: `${words}: ${issue.message}`, path: pathOf(table, row, key) };
  };
}
