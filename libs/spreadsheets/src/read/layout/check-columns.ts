import { isFormula, quote } from '@benchform/form-engine';
import { listed } from '../findings';
import { isFilled } from '../grid';
import type { Job } from '../job';
import { type FoundTable, type Mapped, nameColumn } from './found-table';
import { isBookkeeping } from './names';

/** Reports what the mapping would leave behind. */
export function checkColumns(
  found: FoundTable,
  mapped: readonly Mapped[],
  read: readonly number[],
  job: Job,
): void {
  if (found.kind !== 'plate')
    reportLeftOver(
      found,
      new Set([...mapped.flatMap(({ column, partner }) => [column, partner?.column ?? column]), ...read]),
      job,
    );
  const unfilled = job.table.columns.inOrder.filter(
    (field) => field.read && mapped.every((each) => each.field !== field),
  );
  if (unfilled.length > 0 && mapped.length > 0) {
    const labels = listed(
      unfilled.map(({ definition }) => quote(definition.label)),
      50,
    );
    job.findings.warn(
      'MISSING_COLUMNS',
      `${job.table.isForm ? 'The file has no value for' : 'No column is imported into'} ${labels}.`,
    );
  }
}

function reportLeftOver(found: FoundTable, taken: ReadonlySet<number>, { names, findings }: Job): void {
  const groups = { calculated: [] as string[], nested: [] as string[], other: [] as string[] };
  const filled = new Set<number>();
  for (const { cells } of found.rows)
    cells.forEach((cell, column) => filled.has(column) || (isFilled(cell) && filled.add(column)));
  found.headers.forEach((header, column) => {
    if (taken.has(column) || isBookkeeping(header) || (header === '' && !filled.has(column))) return;
    const fields = names.matches(header).map(({ field }) => field);
    const group = fields.some(isFormula)
      ? 'calculated'
      : fields.some(({ columns }) => columns)
        ? 'nested'
        : 'other';
    groups[group].push(found.kind === 'pairs' ? quote(header) : nameColumn(column, found));
  });
  const report = (code: string, columns: readonly string[], why: string): void => {
    if (columns.length === 0) return;
    const noun = found.kind === 'pairs' ? 'The value' : 'Column';
    const subject =
      columns.length === 1 ? `${noun} ${listed(columns)} is` : `${noun}s ${listed(columns, 20)} are`;
    findings.warn(code, `${subject} not imported${why}.`);
  };
  report('CALCULATED_COLUMNS', groups.calculated, ', because the form calculates its own results');
  report('UNUSED_COLUMNS', groups.nested, ', because a cell cannot hold a table');
  report('UNUSED_COLUMNS', groups.other, '');
}
