import { readUuid } from '@benchform/form-engine';
import DataLoader from 'dataloader';
import type { RequestContext } from './request-context';

export type Loader<Key, Value> = (context: RequestContext, key: Key) => Promise<Value>;

/** Gathers what a list's items each ask for into one call. Nothing is cached, so a mutation is never hidden. */
export function batched<Key, Value>(
  loadAll: (context: RequestContext, keys: Key[]) => Promise<Value[]>,
): Loader<Key, Value> {
  return (context, key) => {
    let loader = context.loaders.get(loadAll) as DataLoader<Key, Value> | undefined;
    if (!loader) {
      loader = new DataLoader((keys) => loadAll(context, [...keys]), { cache: false });
      context.loaders.set(loadAll, loader);
    }
    return loader.load(key);
  };
}

/** A malformed id finds nothing. */
export function batchedById<Value extends { readonly id: string }>(
  findAll: (context: RequestContext, ids: string[]) => Promise<Value[]>,
): Loader<string, Value | undefined> {
  return batched(async (context, sentIds: string[]) => {
    const ids = sentIds.map(readUuid);
    const values = await findAll(
      context,
      [...new Set(ids)].filter((id) => id !== undefined),
    );
    const found = new Map<unknown, Value>(values.map((value) => [value.id, value]));
    return ids.map((id) => found.get(id));
  });
}

export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | number,
): (key: string | number) => Item[] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return (key) => groups.get(key) ?? [];
}
