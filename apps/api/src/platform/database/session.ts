import pg from 'pg';
import { messageOf, StartupError } from '../startup-error';
import { SESSION_SETUP } from './connect';

/** Whatever an outside server prefers, values are spelled one way and the work has no time limit. */
const SETUP = `${SESSION_SETUP}; SET client_encoding = 'UTF8'; SET IntervalStyle = 'postgres';
  SET bytea_output = 'hex'; SET extra_float_digits = 3; SET row_security = off;
  SELECT set_config(name, '0', false) FROM pg_settings
  WHERE name IN ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`;

/** For work on the whole database: migrating, backing up, restoring and verifying. */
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

async function open(connection: pg.ClientConfig): Promise<pg.Client> {
  try {
    const client = new pg.Client({ ...connection, connectionTimeoutMillis: 10_000 });
    // The query under way fails with the same error, and reports it.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    const which = connection.connectionString ? 'The database in DATABASE_URL' : 'The embedded database';
    throw new StartupError(`${which} cannot be reached: ${messageOf(error)}.`);
  }
}
