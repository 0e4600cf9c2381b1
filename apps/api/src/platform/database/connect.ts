import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Log } from '../log';
import { type Database, LARGE_COLUMNS } from './database';
import { PrismaClient } from './generated/client';
import { notePoolOf } from './prepared';

/**
 * Prisma misreads times in a session that is not in UTC, whatever zone an outside server prefers.
 * JIT would compile a filter for longer than its first page takes.
 * Without synchronous commits, a crash would lose saves that were acknowledged. Any other level is the admin's choice.
 */
export const SESSION_SETUP = `
  SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET search_path = public; SET jit = off;
  DO $$ BEGIN IF current_setting('synchronous_commit') = 'off' THEN SET synchronous_commit = on; END IF; END $$`;

/** A standby or a demoted primary would answer with old values, and keep its connections after the address has moved on. */
const REFUSE_READ_ONLY = `
  DO $$ BEGIN
    IF current_setting('transaction_read_only')::boolean THEN
      RAISE read_only_sql_transaction USING MESSAGE = 'the database is read-only, as a standby is';
    END IF;
  END $$`;

export interface Connection {
  readonly db: Database;
  /** The same connections, for the bytes of files, which Prisma would copy through base64. */
  readonly pool: pg.Pool;
}

export function connect(connection: pg.ClientConfig, log: Log): Connection {
  const lost = (err: Error): void => {
    log.warn({ err }, 'a database connection was lost');
  };
  const pool = new pg.Pool({
    ...connection,
    application_name: 'benchform',
    connectionTimeoutMillis: 20_000,
    idleTimeoutMillis: 300_000,
    keepAlive: true,
    // The system's own delay is two hours, which is how long a call would wait on a machine that has vanished.
    keepAliveInitialDelayMillis: 10_000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool does wait for it
    onConnect: (client) => client.query(`${SESSION_SETUP}; ${REFUSE_READ_ONLY}`),
  }).on('error', lost);
  const adapter = new PrismaPg(pool, { onConnectionError: lost });
  const transactionOptions = { maxWait: 30_000, timeout: 120_000 };
  const db = new PrismaClient({ adapter, omit: LARGE_COLUMNS, transactionOptions });
  notePoolOf(db, pool);
  return { pool, db };
}
