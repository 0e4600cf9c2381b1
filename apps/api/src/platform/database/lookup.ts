import DataLoader from 'dataloader';
import type { Queries } from './database';
import { Prisma } from './generated/client';
import { queryPrepared } from './prepared';

export type Lookup<Row> = (db: Queries, key: string) => Promise<Row | undefined>;

/**
 * One statement serves all the requests that arrive together. It is sent only after each has asked, so no answer is stale.
 * `select` gives a row's `key`, among the `keys`.
 */
export function sharedLookup<Row extends object>(select: (keys: Prisma.Sql) => Prisma.Sql): Lookup<Row> {
  const loaders = new WeakMap<Queries, DataLoader<string, Row | undefined>>();
  const findAll = async (db: Queries, keys: readonly string[]): Promise<(Row | undefined)[]> => {
    // The subquery hides how many there are, for which PostgreSQL would plan anew each time.
    const rows = await queryPrepared<Row & { key: string }>(db, select(Prisma.sql`(SELECT ${keys}::text[])`));
    const found = new Map(rows.map((row) => [row.key, row]));
    return keys.map((key) => found.get(key));
  };
  return (db, key) => {
    const loader =
      loaders.get(db) ??
      new DataLoader((keys) => findAll(db, keys), { cache: false, batchScheduleFn: setImmediate });
    loaders.set(db, loader);
    return loader.load(key);
  };
}
