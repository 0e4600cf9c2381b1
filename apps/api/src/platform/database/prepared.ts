import pg from 'pg';
import type { Queries } from './database';
import type { Prisma } from './generated/client';

const pools = new WeakMap<Queries, pg.Pool>();
const names = new Map<string, string>();

/** As Prisma gives them. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, BigInt);

export function notePoolOf(db: Queries, pool: pg.Pool): void {
  pools.set(db, pool);
}

/**
 * For the few statements that every request or save runs, and whose text has few variants. Each connection
 * plans one once, and Prisma is passed by. In a transaction, whose connection Prisma holds, it is an ordinary query.
 */
export async function queryPrepared<Row extends object>(db: Queries, statement: Prisma.Sql): Promise<Row[]> {
  const pool = pools.get(db);
  if (!pool) return db.$queryRaw<Row[]>(statement);
  const { text, values } = statement;
  const name = names.get(text) ?? `benchform_${names.size}`;
  names.set(text, name);
  return (await pool.query<Row>({ name, text, values, types })).rows;
}
