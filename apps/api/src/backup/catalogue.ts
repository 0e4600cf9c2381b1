import pg from 'pg';
import { SESSION_SETUP } from '../database/database';
import { open } from '../database/migrate';
import type { Table } from './manifest';

export const quoted = (name: string): string => pg.escapeIdentifier(name);
export const withColumns = ({ name, columns }: Table): string =>
  `${quoted(name)} (${columns.map(quoted).join(', ')})`;

/** Whatever an outside server prefers, values are spelled one way and the work has no time limit. */
const COPY_SETUP = `${SESSION_SETUP}; SET client_encoding = 'UTF8'; SET IntervalStyle = 'postgres';
  SET bytea_output = 'hex'; SET extra_float_digits = 3; SET row_security = off;
  SELECT set_config(name, '0', false) FROM pg_settings
  WHERE name IN ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`;

export async function withSession<Result>(
  connection: pg.ClientConfig,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await open(connection);
  try {
    await client.query(COPY_SETUP);
    return await work(client);
  } finally {
    await client.end();
  }
}

const OURS = `relnamespace = 'public'::regnamespace AND relname <> '_prisma_migrations'
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')`;

/** Each with the columns that are stored rather than generated. */
export async function listTables(client: pg.Client): Promise<Omit<Table, 'rows'>[]> {
  const { rows } = await client.query<Omit<Table, 'rows'>>(`
    SELECT relname AS name, ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
    ) AS columns
    FROM pg_class WHERE relkind = 'r' AND ${OURS} ORDER BY relname`);
  return rows;
}

export async function listSequences(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT relname AS name FROM pg_class WHERE relkind = 'S' AND ${OURS} ORDER BY relname`,
  );
  return rows.map(({ name }) => name);
}
