import { cellPath, error, isError, type Issue, IssueList } from '../basics/issues';
import { expectRowsWithinLimits } from '../basics/limits';
import { type FormLevel, isTable, type PlacedField, type PlacedTable } from '../layout/layout';
import { type Cells, cellOf, rowsOf } from './rows';

/** Some of a form's cells, by the row that holds them. */
export type CellSet = ReadonlyMap<Cells, ReadonlySet<PlacedField>>;

export interface Survey {
  /** Required values and rows that are missing. They block submitting, never saving. */
  readonly missing: Issue[];
  /** Tables with more rows than they may have. They block saving. */
  readonly overfull: Issue[];
}

const rowCount = (count: number): string => `${count} ${count === 1 ? 'row' : 'rows'}`;

/** Goes through a finished form for what no single value shows. Refuses one past the row and cell limits. */
export function surveyRows(top: FormLevel, values: Cells, rejected?: CellSet, hidden?: CellSet): Survey {
  const missing = new IssueList();
  const overfull: Issue[] = [];
  const total = { rows: 0, cells: top.inOrder.length };

  const surveyTable = (table: PlacedTable, cells: Cells, path: string): void => {
    const { label, optional, minRows = optional ? 0 : 1, maxRows = Infinity } = table.definition;
    const rows = rowsOf(cells, table);
    total.rows += rows.length;
    total.cells += rows.length * table.columns.inOrder.length;
    expectRowsWithinLimits(total.rows, total.cells);
    if (rows.length > maxRows) {
      overfull.push(
        error('OUT_OF_RANGE', `The table takes at most ${rowCount(maxRows)}, but has ${rows.length}.`, path),
      );
    } else if (rows.length < minRows && !(optional && rows.length === 0)) {
      missing.add(error('REQUIRED', `${label} needs at least ${rowCount(minRows)}.`, path));
    }
    rows.forEach((row, position) => {
      surveyLevel(table.columns, row, () => `${path}[${position}]`);
    });
  };

  const surveyLevel = (level: FormLevel, cells: Cells, path: () => string): void => {
    const rejectedHere = rejected?.get(cells);
    for (const field of level.inOrder) {
      if (rejectedHere?.has(field) || hidden?.get(cells)?.has(field)) continue;
      if (isTable(field)) surveyTable(field, cells, cellPath(path(), field.key));
      else if (field.read && !field.definition.optional && isUnanswered(field, cells)) {
        missing.add(error('REQUIRED', `${field.definition.label} is required.`, cellPath(path(), field.key)));
      }
    }
  };

  surveyLevel(top, values, () => '');
  return { missing: missing.toArray(), overfull };
}

function isUnanswered(field: PlacedField, cells: Cells): boolean {
  const value = cellOf(cells, field);
  return field.empty === null ? value === null : (value as unknown[]).length === 0;
}

export function isMissing({ code }: Issue): boolean {
  return code === 'REQUIRED';
}

/** A failed check, or a result from beyond a curve's standards. Its cell has a value. */
export function isFlag({ code }: Issue): boolean {
  return code === 'CHECK_FAILED' || code === 'BEYOND_STANDARDS';
}

/** Whether one of a stored form's issues is a formula or a condition that could not be calculated. */
export function isFailure(issue: Issue): boolean {
  return !isMissing(issue) && !isFlag(issue);
}

/** A failed formula has the severity ERROR too, and blocks nothing. For conditions, see `failedConditions`. */
export function blocksSubmitting(issue: Issue): boolean {
  return isMissing(issue) || flagOf([issue]) === 'ERROR';
}

/** The severity of the worst flag. */
export function flagOf(issues: readonly Issue[]): Issue['severity'] | null {
  const failed = issues.filter(isFlag);
  return failed.some(isError) ? 'ERROR' : failed.length > 0 ? 'WARNING' : null;
}
