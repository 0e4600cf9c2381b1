import { type Json, sameJson } from '@benchform/form-engine';

/** What was not there before has no `from`, and what is gone has no `to`. */
export interface Change {
  readonly what: string;
  readonly from?: unknown;
  readonly to?: unknown;
}

/** One change for each property that differs. Null counts as absent. */
export function changesBetween(before: object, after: object, prefix = ''): Change[] {
  const [old, now] = [
    new Map<string, Json>(Object.entries(before)),
    new Map<string, Json>(Object.entries(after)),
  ];
  return [...new Set([...now.keys(), ...old.keys()])]
    .map((name) => ({
      what: prefix + name,
      from: old.get(name) ?? undefined,
      to: now.get(name) ?? undefined,
    }))
    .filter(({ from, to }) => !sameJson(from, to));
}

export interface Item {
  readonly id: string;
  readonly what: string;
  readonly properties: object;
}

/** Items are matched by id. One that is added or removed is given whole. */
export function changesOfItems(before: readonly Item[], after: readonly Item[]): Change[] {
  const old = new Map(before.map((item) => [item.id, item.properties]));
  const kept = new Set(after.map(({ id }) => id));
  return [
    ...after.flatMap(({ id, what, properties }) => {
      const was = old.get(id);
      return was ? changesBetween(was, properties, `${what}: `) : [{ what, to: properties }];
    }),
    ...before.filter(({ id }) => !kept.has(id)).map(({ what, properties }) => ({ what, from: properties })),
  ];
}
