import type { FieldTerm } from '../check/terms';
import type { Evaluator, Frame } from '../values/frame';
import { fromNumber, fromShortNumber } from '../number/convert';
import { inRange } from '../number/range';
import { Failure } from '../basics/failure';
import type { List, Value } from '../values/values';

export function valueAt({ cells }: Frame, slot: number): Value {
  const held = cells[slot] as Value | number;
  if (typeof held !== 'number') return held;
  return fromShortNumber(held) ?? (cells[slot] = inRange(fromNumber(held)));
}

/** `levelsOut` leads from the frame it is called with to the frame that holds the field. */
export function compileCell({ field: { slot } }: FieldTerm, levelsOut: number): Evaluator {
  if (levelsOut === 0) return (frame) => valueAt(frame, slot);
  return (frame) => valueAt(frame.out(levelsOut), slot);
}

/** A column is gathered once, when all its cells are final, and shared by every formula that reads it. */
export function compileColumn(term: FieldTerm, levelsOut: number): Evaluator {
  return remember(term.field, levelsOut, (owner) => gather(owner, term));
}

export function remember(key: unknown, levelsOut: number, evaluate: Evaluator): Evaluator {
  return (frame) => frame.out(levelsOut).keep(key, evaluate);
}

/** The rows that hold a field, from the frame at its term's depth. */
export function rowsOf(owner: Frame, { tables }: FieldTerm): readonly Frame[] | Failure {
  let rows = [owner];
  for (const table of tables) {
    const inner = rows.map((row) => row.cells[table.slot] as Frame[] | Failure);
    const failed = inner.find((held) => held instanceof Failure);
    if (failed) return failed;
    rows = inner.length === 1 ? (inner[0] as Frame[]) : (inner as Frame[][]).flat();
  }
  return rows;
}

/** One failed cell fails the column: a result over the rows that happened to work would be wrong. */
function gather(owner: Frame, term: FieldTerm): List | Failure {
  const [rows, { field }] = [rowsOf(owner, term), term];
  if (rows instanceof Failure) return rows;
  const values = rows.map((row) => valueAt(row, field.slot));
  const failed = values.find((value) => value instanceof Failure);
  return failed ?? (field.holds.kind === 'single' ? (values as List) : (values as List[]).flat());
}
