import { cellPath, error, type Issue } from '../issues';
import { sameJson } from '../json';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField } from '../version/layout';
import { Calculation } from './calculate';
import { type Cells, cellOf, copyCells, enteredCells, forEachRow, type Row, rowsOf } from './rows';
import type { CellSet } from './survey-rows';

export function hasConditions({ computed }: CompiledVersion): boolean {
  return [...computed.values()].some(({ condition }) => condition);
}

/** The cells that their own condition hides. What is inside a hidden table is not visited. */
function forEachHidden(
  level: FormLevel,
  cells: Cells,
  hidden: CellSet,
  visit: (cells: Cells, field: PlacedField, path: string) => void,
  rowPath = '',
): void {
  for (const field of level.inOrder) {
    const { columns, key } = field;
    if (hidden.get(cells)?.has(field)) visit(cells, field, cellPath(rowPath, key));
    else if (columns)
      rowsOf(cells, field).forEach((row, position) =>
        forEachHidden(columns, row, hidden, visit, `${cellPath(rowPath, key)}[${position}]`),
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
  forEachHidden(version.top, values, new Calculation(version, values).hidden, (cells, field, path) => {
    const isFilled = !isFormula(field) && !sameJson(cellOf(cells, field), field.empty);
    found.push({ rowId: cells._id as string | undefined, field, path, isFilled });
  });
  return found;
}

export function hiddenPaths(version: CompiledVersion, stored: Cells): string[] {
  return hiddenCells(version, stored).map(({ path }) => path);
}

/**
 * Empties them in place. No result changes, since formulas already saw them as empty. Gives an issue for each
 * that is not what it was `before`: history would have no trace of that value.
 */
export function clearHidden(top: FormLevel, values: Cells, hidden: CellSet, before: Cells): Issue[] {
  if (hidden.size === 0) return [];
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
  forEachHidden(top, values, hidden, (cells, field, path) => {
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
    cells[field.key] = field.empty === null ? null : [];
  });
  return issues;
}
