import { cellPath, error, type Issue, IssueList } from '../basics/issues';
import { sameJson } from '../basics/json';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField } from '../layout/layout';
import { Calculation } from './calculate';
import { type Cells, cellOf, copyCells, enteredCells, forEachRow, type Row, rowsOf } from '../values/rows';
import { setCell } from '../values/typed-digits';

export function hasConditions({ computed }: CompiledVersion): boolean {
  return [...computed.values()].some(({ condition }) => condition);
}

/** The cells that their own condition hides, unless it failed. What is inside a hidden table is not visited. */
function forEachHidden(
  level: FormLevel,
  cells: Cells,
  calculation: Calculation,
  visit: (cells: Cells, field: PlacedField, path: string) => void,
  rowPath = '',
): void {
  for (const field of level.inOrder) {
    const { columns, key } = field;
    if (calculation.isUndecided(cells, field)) continue;
    if (calculation.hidden.get(cells)?.has(field)) visit(cells, field, cellPath(rowPath, key));
    else if (columns)
      rowsOf(cells, field).forEach((row, position) =>
        forEachHidden(columns, row, calculation, visit, `${cellPath(rowPath, key)}[${position}]`),
      );
  }
}

export interface HiddenCell {
  readonly rowId: string | undefined;
  readonly field: PlacedField;
  readonly path: string;
  /** Whether something is entered in it, which submitting would clear. */
  readonly isFilled: boolean;
}

export function hiddenCells(version: CompiledVersion, stored: Cells): HiddenCell[] {
  if (!hasConditions(version)) return [];
  const [values, found] = [copyCells(version.top, stored), [] as HiddenCell[]];
  forEachHidden(version.top, values, new Calculation(version, values), (cells, field, path) => {
    const isFilled = !isFormula(field) && !sameJson(cellOf(cells, field), field.empty);
    found.push({ rowId: cells._id as string | undefined, field, path, isFilled });
  });
  return found;
}

export function hiddenPaths(version: CompiledVersion, stored: Cells): string[] {
  return hiddenCells(version, stored).map(({ path }) => path);
}

/**
 * The values as they count across forms: what is hidden, or may be, is empty. Results stay as they are stored.
 * With nothing to empty, it gives `stored` itself.
 */
export function countedValues(version: CompiledVersion, stored: Cells): Cells {
  if (!hasConditions(version)) return stored;
  const calculated = copyCells(version.top, stored);
  const { hidden } = new Calculation(version, calculated);
  const without = (level: FormLevel, cells: Cells, twin: Cells): Cells => {
    const counted = { ...cells };
    for (const table of level.tables) {
      const twins = rowsOf(twin, table);
      counted[table.key] = rowsOf(cells, table).map((row, at) =>
        without(table.columns, row, twins[at] as Row),
      );
    }
    for (const field of hidden.get(twin) ?? []) counted[field.key] = field.empty;
    return counted;
  };
  return hidden.size === 0 ? stored : without(version.top, stored, calculated);
}

/** An issue for each condition that cannot be calculated, other than those that already failed `before`. */
export function failedConditions(version: CompiledVersion, values: Cells, before?: Cells): Issue[] {
  if (!hasConditions(version)) return [];
  const failedIn = (stored: Cells): Map<string, Issue> => {
    const { undecided } = new Calculation(version, copyCells(version.top, stored));
    return new Map(
      [...undecided].flatMap(([{ _id = '' }, fields]) =>
        [...fields].map(([{ key }, issue]) => [`${_id as string}/${key}`, issue] as const),
      ),
    );
  };
  const failed = failedIn(values);
  if (before && failed.size > 0) for (const cell of failedIn(before).keys()) failed.delete(cell);
  const issues = new IssueList();
  for (const issue of failed.values()) issues.add(issue);
  return issues.toArray();
}

/**
 * Empties the hidden cells in place. No result changes, since formulas already saw them as empty. Gives an issue for each
 * that is not what it was `before`: history would have no trace of that value.
 */
export function clearHidden(calculation: Calculation, values: Cells, before: Cells): Issue[] {
  if (calculation.hidden.size === 0) return [];
  const { top } = calculation.version;
  const earlier = new Map<unknown, Cells>([[undefined, before]]);
  forEachRow(top, before, (row) => earlier.set(row._id, row));
  const entered = (cells: Cells | undefined, field: PlacedField): unknown => {
    const { columns } = field;
    return (
      cells &&
      (columns ? rowsOf(cells, field).map((row: Row) => enteredCells(columns, row)) : cellOf(cells, field))
    );
  };
  const issues: Issue[] = [];
  forEachHidden(top, values, calculation, (cells, field, path) => {
    if (isFormula(field)) return;
    const value = entered(cells, field);
    const isDefault = field.columns
      ? !earlier.has(cells._id)
      : sameJson(value, field.initial) && !earlier.has(cells._id);
    if (
      !isDefault &&
      !sameJson(value, field.empty) &&
      !sameJson(value, entered(earlier.get(cells._id), field))
    )
      issues.push(
        error(
          'HIDDEN',
          `${field.definition.label} is hidden, and a submitted form keeps no hidden value.`,
          path,
        ),
      );
    setCell(cells, field, field.empty === null ? null : []);
  });
  return issues;
}
