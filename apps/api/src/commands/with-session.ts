import type pg from 'pg';
import { SESSION_SETUP } from '../database/database';
import { open } from '../database/migrate';

/** Whatever an outside server prefers, values are spelled one way and the work has no time limit. */
const SETUP = `${SESSION_SETUP}; SET client_encoding = 'UTF8'; SET IntervalStyle = 'postgres';
  SET bytea_output = 'hex'; SET extra_float_digits = 3; SET row_security = off;
  SELECT set_config(name, '0', false) FROM pg_settings
  WHERE name IN ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`;

/** For a command that reads or writes the whole database. */
export async function withSession<Result>(
  connection: pg.ClientConfig,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await open(connection);
  try {
    await client.query(SETUP);
    return await work(client);
  } finally {
    await client.end();
  }
}
