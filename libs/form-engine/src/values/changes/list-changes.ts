import { type Cells, cellOf, enteredCells, type Row, rowsOf } from '../rows';
import { digitsIn, typedCellsIfAny } from '../typed-digits';
import { cellPath } from '../../basics/issues';
import { isObject, type Json, sameJson } from '../../basics/json';
import { type FormLevel, isFormula, isTable, type PlacedTable } from '../../layout/layout';
import { movedRows } from './moved-rows';

export type ChangeKind =
  'VALUE' | 'ROW_ADDED' | 'ROW_REMOVED' | 'ROW_MOVED' | 'STATUS' | 'NAME' | 'ARCHIVED' | 'VERSION';

/** One line of history, as it is stored. It holds all that is needed to undo it. */
export interface Change {
  readonly kind: ChangeKind;
  readonly path?: string;
  /** The field of the value, or the table of the row. */
  readonly fieldId?: string;
  readonly rowId?: string;
  /** For a row of a nested table, the row that holds that table. */
  readonly parentRowId?: string;
  /** Where a row was added, or from where it was removed. */
  readonly position?: number;
  readonly calculated?: true;
  /** For an added or removed row, its entered cells. For a moved one, its position. */
  readonly oldValue: Json;
  readonly newValue: Json;
  /** The same as they were typed, where JSON numbers would lose digits. */
  readonly oldAsTyped?: Json;
  readonly newAsTyped?: Json;
}

export function asTyped(
  oldAsTyped: Json | undefined,
  newAsTyped: Json | undefined,
): Pick<Change, 'oldAsTyped' | 'newAsTyped'> {
  return { ...(oldAsTyped !== undefined && { oldAsTyped }), ...(newAsTyped !== undefined && { newAsTyped }) };
}

/** Calculated cells in rows are left out: they follow from the rest, and one edit can move thousands. */
export function listChanges(
  top: FormLevel,
  before: Cells,
  after: Cells,
  likelyMoved: ReadonlySet<string>,
): Change[] {
  const changes: Change[] = [];

  const compareCells = (
    level: FormLevel,
    old: Cells,
    now: Cells,
    path: () => string,
    rowId?: string,
  ): void => {
    for (const field of level.inOrder) {
      if (isTable(field)) {
        compareRows(field, rowsOf(old, field), rowsOf(now, field), cellPath(path(), field.key), rowId);
        continue;
      }
      const [oldValue, newValue] = [cellOf(old, field), cellOf(now, field)];
      if (level.parent && isFormula(field)) continue;
      const [oldAsTyped, newAsTyped] = [digitsIn(old, field), digitsIn(now, field)];
      if (sameJson(oldValue, newValue) && oldAsTyped === newAsTyped) continue;
      const place = { path: cellPath(path(), field.key), fieldId: field.definition.id, rowId };
      changes.push({
        kind: 'VALUE',
        ...place,
        calculated: isFormula(field) || undefined,
        oldValue,
        newValue,
        ...asTyped(oldAsTyped, newAsTyped),
      });
    }
  };

  const compareRows = (
    table: PlacedTable,
    old: Row[],
    now: Row[],
    path: string,
    parentRowId?: string,
  ): void => {
    const record = (kind: ChangeKind, row: Row, position: number, oldValue: Json, newValue: Json): void => {
      const fieldId = table.definition.id;
      const typed = (value: Json): Json | undefined =>
        isObject(value) ? typedCellsIfAny(table.columns, row) : undefined;
      changes.push({
        kind,
        path: `${path}[${position}]`,
        fieldId,
        rowId: row._id,
        parentRowId,
        position,
        oldValue,
        newValue,
        ...asTyped(typed(oldValue), typed(newValue)),
      });
    };
    const oldPositions = new Map(old.map((row, position) => [row._id, position]));
    const idsNow = new Set(now.map((row) => row._id));
    const moved = movedRows(old, now, likelyMoved);

    old.forEach((row, position) => {
      if (!idsNow.has(row._id)) record('ROW_REMOVED', row, position, enteredCells(table.columns, row), null);
    });
    now.forEach((row, position) => {
      const oldPosition = oldPositions.get(row._id);
      if (oldPosition === undefined) {
        record('ROW_ADDED', row, position, null, enteredCells(table.columns, row));
        return;
      }
      if (moved.has(row._id)) record('ROW_MOVED', row, position, oldPosition, position);
      compareCells(table.columns, old[oldPosition] as Row, row, () => `${path}[${position}]`, row._id);
    });
  };

  compareCells(top, before, after, () => '');
  return changes;
}
