import {
  type Cells,
  cellOf,
  copyCells,
  emptyCells,
  enteredCells,
  forEachRow,
  type Row,
  rowsOf,
} from '../values/rows';
import { digitsIn, setCell, typedCellsIfAny } from '../values/typed-digits';
import { sameJson } from '../basics/json';
import type { CompiledVersion } from '../version/compile-version';
import type { FormLevel, PlacedField, PlacedTable } from '../layout/layout';
import type { Change } from '../values/changes/list-changes';

/** Takes a form's values back through its history. Calculated cells in rows are stale until recalculated. */
export class Rewind {
  readonly values: Cells;
  private readonly rows = new Map<string, Row>();

  constructor(
    private readonly version: CompiledVersion,
    current: Cells,
  ) {
    this.values = copyCells(version.top, current);
    forEachRow(version.top, this.values, (row) => this.rows.set(row._id, row));
  }

  /** Call it with each entry's changes, newest entry first. */
  undo(changes: readonly Change[]): void {
    const byTable = new Map<Row[], Change[]>();
    for (const change of changes) {
      if (change.fieldId === undefined) continue;
      const field = this.fieldOf(change);
      if (change.kind === 'VALUE') {
        setCell(this.cellsOf(change.rowId), field, change.oldValue, change.oldAsTyped);
        continue;
      }
      const rows = rowsOf(this.cellsOf(change.parentRowId), field);
      if (!byTable.get(rows)?.push(change)) byTable.set(rows, [change]);
    }
    for (const [rows, rowChanges] of byTable) this.undoRowChanges(rows, rowChanges);
  }

  /** Whether the values are now as this change left them. */
  shows(change: Change): boolean {
    const { kind, fieldId, rowId, position = 0, newValue, newAsTyped } = change;
    // Later changes to a row's results are not listed.
    if (fieldId === undefined || (change.calculated && rowId !== undefined)) return true;
    const [field, ownerId] = [this.fieldOf(change), kind === 'VALUE' ? rowId : change.parentRowId];
    const owner = ownerId === undefined ? this.values : this.rows.get(ownerId);
    if (!owner) return false;
    if (!field.columns)
      return sameJson(cellOf(owner, field), newValue) && digitsIn(owner, field) === newAsTyped;
    const rows = rowsOf(owner, field);
    if (kind === 'ROW_REMOVED')
      return !this.rows.has(rowId ?? '') || !rows.includes(this.rows.get(rowId ?? '') as Row);
    const row = rows[position];
    if (!row || row._id !== rowId) return false;
    const hasOwnKeys = Object.keys(row).length === field.columns.inOrder.length + (row._digits ? 2 : 1);
    return (
      kind === 'ROW_MOVED' ||
      (hasOwnKeys &&
        sameJson(enteredCells(field.columns, row), newValue) &&
        sameJson(typedCellsIfAny(field.columns, row), newAsTyped))
    );
  }

  private undoRowChanges(rows: Row[], changes: readonly Change[]): void {
    const comingBack = new Map<unknown, Row>();
    for (const change of changes) {
      if (change.kind === 'ROW_MOVED') comingBack.set(change.oldValue, this.cellsOf(change.rowId) as Row);
      if (change.kind === 'ROW_REMOVED') {
        comingBack.set(
          change.position,
          this.restore(
            (this.fieldOf(change) as PlacedTable).columns,
            change.oldValue as Row,
            change.oldAsTyped as Row | undefined,
          ),
        );
      }
    }
    const changedIds = new Set(changes.map((change) => change.rowId));
    const stayed = rows.splice(0).filter((row) => !changedIds.has(row._id));
    for (let next = 0; next < stayed.length || comingBack.has(rows.length);) {
      rows.push(comingBack.get(rows.length) ?? (stayed[next++] as Row));
    }
  }

  private restore(level: FormLevel, entered: Row, typed: Row | undefined): Row {
    const row: Row = Object.assign({ _id: entered._id }, emptyCells(level), entered);
    for (const table of level.tables)
      row[table.key] = rowsOf(entered, table).map((inner, at) =>
        this.restore(table.columns, inner, typed && rowsOf(typed, table)[at]),
      );
    if (typed) for (const field of level.inOrder) setCell(row, field, cellOf(row, field), typed[field.key]);
    this.rows.set(row._id, row);
    return row;
  }

  private fieldOf({ fieldId = '' }: Change): PlacedField {
    const field = this.version.fieldsById.get(fieldId);
    if (!field) throw new Error(`History names the field ${fieldId}, which the version does not have`);
    return field;
  }

  private cellsOf(rowId: string | undefined): Cells {
    const cells = rowId === undefined ? this.values : this.rows.get(rowId);
    if (!cells) throw new Error(`History names the row ${String(rowId)}, which the form does not have`);
    return cells;
  }
}
