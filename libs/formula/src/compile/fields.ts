import type { FieldTerm } from '../check/terms';
import type { Evaluator, Frame } from '../frame';
import { Failure, isList, type List, type Scalar, type Value } from '../values';

/** `levelsOut` leads from the frame it is called with to the frame that holds the field. */
export function compileCell({ field: { slot } }: FieldTerm, levelsOut: number): Evaluator {
  if (levelsOut === 0) return (frame) => frame.cells[slot] as Value;
  return (frame) => frame.out(levelsOut).cells[slot] as Value;
}

/** A column is gathered once, when all its cells are final, and shared by every formula that reads it. */
export function compileColumn(term: FieldTerm, levelsOut: number): Evaluator {
  return remember(term.field, levelsOut, (owner) => gather(owner, term));
}

export function remember(key: unknown, levelsOut: number, evaluate: Evaluator): Evaluator {
  return (frame) => {
    const owner = frame.out(levelsOut);
    let value = (owner.remembered ??= new Map<unknown, Value>()).get(key);
    if (value === undefined) owner.remembered.set(key, (value = evaluate(owner)));
    return value;
  };
}

/** One failed cell fails the column: a result over the rows that happened to work would be wrong. */
function gather(owner: Frame, { tables, field }: FieldTerm): List | Failure {
  let rows = [owner];
  for (const table of tables) {
    const inner: Frame[] = [];
    for (const row of rows) {
      const held = row.cells[table.slot] as Frame[] | Failure;
      if (held instanceof Failure) return held;
      for (const innerRow of held) inner.push(innerRow);
    }
    rows = inner;
  }
  const items: Scalar[] = [];
  for (const row of rows) {
    const value = row.cells[field.slot] as Value;
    if (value instanceof Failure) return value;
    if (isList(value)) for (const item of value) items.push(item);
    else items.push(value);
  }
  return items;
}
