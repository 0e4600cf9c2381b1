// Where a JSON number cannot hold the digits that were typed, their text is kept beside it, in the same row:
// `{"mass": 10.25, "_digits": {"mass": "10.2500"}}`. So it goes wherever the row goes, and other rows cost nothing.
import { isObject, type Json, sameJson } from '../basics/json';
import { type TypedNumber, withDigitsOf } from '../fields/typed-text/digits';
import { type FormLevel, isFormula, type PlacedField } from '../layout/layout';
import { cellOf, type Cells, copyCells, forEachRow, type Row, rowsOf } from './rows';

type Digits = Record<string, string>;

export const keepsDigits = ({ definition }: PlacedField): boolean => definition.type === 'NUMBER';

/** Nothing for a number that JSON holds as it was typed. */
export function digitsIn(cells: Cells, field: PlacedField): string | undefined {
  const digits = cells._digits as Digits | undefined;
  return digits && keepsDigits(field) && Object.hasOwn(digits, field.key) && cellOf(cells, field) !== null
    ? digits[field.key]
    : undefined;
}

/** The value as it is sent to keep its digits. Two cells are the same when these are. */
export function typedOf(cells: Cells, field: PlacedField): Json {
  return digitsIn(cells, field) ?? cellOf(cells, field);
}

/** As `enteredCells`, with each value as it was typed. */
export function typedCells(level: FormLevel, row: Row): Row {
  const typed: Row = { _id: row._id };
  for (const field of level.inOrder) {
    const { columns } = field;
    if (columns) typed[field.key] = rowsOf(row, field).map((inner) => typedCells(columns, inner));
    else if (!isFormula(field)) typed[field.key] = typedOf(row, field);
  }
  return typed;
}

/** The same for history, which leaves it out unless it says more than `enteredCells`. */
export function typedCellsIfAny(level: FormLevel, row: Row): Row | undefined {
  return hasDigits(level, row) ? typedCells(level, row) : undefined;
}

function hasDigits(level: FormLevel, cells: Cells): boolean {
  return (
    cells._digits !== undefined ||
    level.tables.some((table) => rowsOf(cells, table).some((row) => hasDigits(table.columns, row)))
  );
}

/** The one way to write an entered cell. `typed` counts only if it is a number's text. */
export function setCell(cells: Cells, field: PlacedField, value: Json, typed?: Json): void {
  cells[field.key] = value;
  const text = typeof typed === 'string' && keepsDigits(field) ? typed : undefined;
  if (text === undefined && cells._digits === undefined) return;
  // Copies of a row share this object, so it is replaced.
  const digits = Object.entries((cells._digits ?? {}) as Digits).filter(([key]) => key !== field.key);
  if (text !== undefined) digits.push([field.key, text]);
  if (digits.length > 0) cells._digits = Object.fromEntries(digits);
  else delete cells._digits;
}

/** A value that was read from `sent`, with the digits of that if it is text. */
export function typedAsSent(field: PlacedField, value: Json, sent: unknown): Json {
  const written = isObject(sent) ? sent.value : sent;
  return typeof written === 'string' && value !== null && keepsDigits(field)
    ? withDigitsOf(value as Exclude<TypedNumber, string>, written)
    : value;
}

/** Stores the value that was read from `sent`. Text brings its digits, and a JSON number keeps those of its cell if it is the same. */
export function setFromSent(cells: Cells, field: PlacedField, value: Json, sent: unknown): void {
  if (typeof (isObject(sent) ? sent.value : sent) === 'string')
    setCell(cells, field, value, typedAsSent(field, value, sent));
  else if (cells._digits === undefined) cells[field.key] = value;
  else if (!keepsDigits(field) || !sameJson(value, cellOf(cells, field))) setCell(cells, field, value);
}

/** The values as the API gives them and as signatures hash them. With no typed digits, it gives `cells` itself. */
export function withoutDigits<T extends Cells>(level: FormLevel, cells: T): T {
  if (!hasDigits(level, cells)) return cells;
  const plain: Cells = Object.fromEntries(Object.entries(cells).filter(([key]) => key !== '_digits'));
  for (const table of level.tables)
    plain[table.key] = rowsOf(cells, table).map((row) => withoutDigits(table.columns, row));
  return plain as T;
}

/** By row id and then by key. The form's own cells are under the empty id. */
export type TypedDigits = Record<string, Digits>;

/** All that `withoutDigits` leaves out. */
export function typedDigitsOf(top: FormLevel, values: Cells): TypedDigits {
  const found: TypedDigits = {};
  const note = ({ _id = '', _digits }: Cells): void => {
    if (_digits) found[_id as string] = _digits as Digits;
  };
  note(values);
  forEachRow(top, values, note);
  return found;
}

/** Undoes `withoutDigits`. */
export function withTypedDigits(top: FormLevel, plain: Cells, digits: TypedDigits): Cells {
  if (Object.keys(digits).length === 0) return plain;
  const values = copyCells(top, plain);
  const restore = (cells: Cells): void => {
    const own = digits[(cells._id ?? '') as string];
    if (own) cells._digits = own;
  };
  restore(values);
  forEachRow(top, values, restore);
  return values;
}
