import { type FormLevel, type PlacedField, tablesAround } from '../layout/layout';
import { calculationOrder, cycleThrough } from './calculation-order';
import type { Need } from './compile-expression';

/** Fields that read each other's row above, and so are calculated a row at a time rather than a column at a time. */
export interface RowByRow<Item> {
  readonly rows: FormLevel;
  readonly stages: readonly Stage<Item>[];
}

export type Stage<Item> = Item | RowByRow<Item>;

export interface Scheduled {
  readonly field: PlacedField;
  /** The way from it back to itself. Empty when it is in no cycle. */
  readonly cycle: readonly PlacedField[];
}

/** The order of calculation within one row at `depth`, whose rows above are done. */
export function schedule(
  fields: readonly PlacedField[],
  needsOf: (field: PlacedField) => readonly Need[],
  depth = 0,
): Stage<Scheduled>[] {
  const among = new Set(fields);
  const open = new Map(
    fields.map((own) => [
      own,
      needsOf(own).filter(({ field, within, isAbove }) => among.has(field) && !(isAbove && within <= depth)),
    ]),
  );
  const edges = new Map([...open].map(([own, needs]) => [own, needs.map(({ field }) => field)]));
  const reads = (field: PlacedField): readonly PlacedField[] => edges.get(field) ?? [];

  return calculationOrder(fields, reads).flatMap((group): Stage<Scheduled>[] => {
    const members = new Set(group);
    const inner = group.flatMap((own) => open.get(own) ?? []).filter(({ field }) => members.has(field));
    const table = tablesAround(group[0] as PlacedField)[depth];
    if (table && inner.some(({ isAbove }) => isAbove) && inner.every(({ within }) => within > depth))
      return [{ rows: table.columns, stages: schedule(group, needsOf, depth + 1) }];
    return group.map((field) => ({ field, cycle: cycleThrough(field, members, reads) }));
  });
}

export function itemsOf<Item extends object>(stages: readonly Stage<Item>[]): Item[] {
  return stages.flatMap((stage) => ('stages' in stage ? itemsOf(stage.stages) : [stage]));
}
