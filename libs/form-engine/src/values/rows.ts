import type { Json, JsonObject } from '../basics/json';
import { type FormLevel, isFormula, type PlacedField } from '../layout/layout';

/** The cells of a form or of one row, with every key of their level. Only the engine makes these. */
export type Cells = JsonObject;

export interface Row extends Cells {
  _id: string;
}

export function rowsOf(cells: Cells, table: PlacedField): Row[] {
  return cells[table.key] as Row[];
}

export function cellOf(cells: Cells, field: PlacedField): Json {
  return cells[field.key] as Json;
}

export function byId(rows: readonly Row[]): Map<string, Row> {
  const found = new Map<string, Row>();
  for (const row of rows) found.set(row._id, row);
  return found;
}

export function emptyCells(level: FormLevel): Cells {
  return Object.fromEntries(level.inOrder.map((field) => [field.key, field.empty]));
}

/** Copies the rows and their lists. Single values are never changed in place, so they are shared. */
export function copyCells<T extends Cells>(level: FormLevel, cells: T): T {
  const copy: Cells = { ...cells };
  for (const table of level.tables)
    copy[table.key] = rowsOf(cells, table).map((row) => copyCells(table.columns, row));
  return copy as T;
}

/** A row without its calculated cells. */
export function enteredCells(level: FormLevel, row: Row): Row {
  const entered: Row = { _id: row._id };
  for (const field of level.inOrder) {
    const { columns } = field;
    if (columns) entered[field.key] = rowsOf(row, field).map((inner) => enteredCells(columns, inner));
    else if (!isFormula(field)) entered[field.key] = cellOf(row, field);
  }
  return entered;
}

/** Visits every row inside `cells`, each before the rows inside it. */
export function forEachRow(level: FormLevel, cells: Cells, visit: (row: Row) => void): void {
  for (const table of level.tables) {
    for (const row of rowsOf(cells, table)) {
      visit(row);
      forEachRow(table.columns, row, visit);
    }
  }
}

export function rowIdsIn(level: FormLevel, cells: Cells): Set<string> {
  const ids = new Set<string>();
  forEachRow(level, cells, (row) => ids.add(row._id));
  return ids;
}
