import { Failure, type Value } from '@benchform/formula';
import type { PlacedField } from '../../layout/layout';
import type { CompiledExpression } from '../../version/compile-expression';
import type { CompiledCheck, ComputedField } from '../../version/compile-formulas';
import type { CompiledVersion } from '../../version/compile-version';
import type { Calculation } from '../calculate';
import type { RowFrame } from '../frames';
import { reportedResult } from '../reported-result';

/** The checks that a reader holds a result against. */
export interface Judges {
  /** Those beside it that read it, and its own that read it through other formulas. */
  readonly checks: readonly CompiledCheck[];
  /** Those other formulas, in the order to calculate them. */
  readonly between: readonly ComputedField[];
  /** Those that read it from another level or another row. */
  readonly distant: readonly CompiledCheck[];
}

const known = new WeakMap<PlacedField, Judges>();

export function judgesOf({ checks: all, computed }: CompiledVersion, field: PlacedField): Judges {
  const found = known.get(field);
  if (found) return found;
  const reached = new Set([field]);
  const readsReached = (expression?: CompiledExpression): boolean =>
    [...(expression?.reads.keys() ?? [])].some((read) => reached.has(read));
  const readers = [...(field.definition.checks ? computed.values() : [])].filter(
    (each) =>
      each.field !== field &&
      each.field.level === field.level &&
      readsReached(each.formula) &&
      reached.add(each.field),
  );
  const checks = all.filter((check) =>
    check.field === field ? readsReached(check) : check.field.level === field.level && check.reads.has(field),
  );
  const needed = new Set(checks.flatMap((check) => (check.field === field ? [...check.reads.keys()] : [])));
  for (const each of readers.toReversed())
    if (needed.has(each.field)) for (const read of each.formula?.reads.keys() ?? []) needed.add(read);
  const distant = all.filter(
    ({ field: { level }, reads, readsAcrossRows }) =>
      reads.has(field) && (level !== field.level || readsAcrossRows.has(field)),
  );
  const judges = { checks, distant, between: readers.filter((each) => needed.has(each.field)) };
  known.set(field, judges);
  return judges;
}

/** Which of the checks would fail if some cells of the frame held other values. The frame stays as it is. */
export function flagsWith(
  calculation: Calculation,
  frame: RowFrame,
  { checks, between }: Judges,
  instead: ReadonlyMap<PlacedField, Value>,
): string {
  const cells = frame.cells.slice();
  const tried = Object.assign(Object.create(frame) as RowFrame, { cells, remembered: undefined });
  for (const [{ slot }, value] of instead) cells[slot] = value;
  for (const { field, formula: { runnable } = { runnable: undefined } } of between) {
    if (runnable && !calculation.isHidden(frame, field))
      cells[field.slot] = reportedResult(runnable.evaluate(tried), field, runnable.term, tried);
  }
  return checks.map((check) => fails(calculation, check, tried)).join();
}

export function fails(
  calculation: Calculation,
  { field, runnable }: CompiledCheck,
  frame: RowFrame,
): boolean {
  const holds = calculation.isHidden(frame, field) ? null : runnable?.evaluate(frame);
  return holds === false || holds instanceof Failure;
}
