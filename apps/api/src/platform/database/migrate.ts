import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { Log } from '../log';
import { messageOf, StartupError } from '../startup-error';
import { withSession } from './session';
import { type AppliedMigration, type Migration, splitMigrations } from './shipped-migrations';

const MIGRATION_LOCK = 0x62656e63;

// Prisma's own table, so that its command line sees the same state.
const MIGRATION_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** Applies what is pending, all or nothing. Prisma's own migrator would have to download its engine. */
export async function migrate(connection: pg.ClientConfig, log: Log): Promise<void> {
  try {
    const pending = await withSession(connection, async (client) => {
      await beginMigrating(client);
      const migrations = await pendingMigrations(client);
      await applyMigrations(client, migrations);
      await client.query('COMMIT');
      return migrations;
    });
    if (pending.length > 0) log.info({ migrations: pending.map(({ name }) => name) }, 'database migrated');
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(
      `The database could not be brought up to date, and is unchanged: ${messageOf(error)}.`,
    );
  }
}

/** Opens a transaction that every starting process waits for. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  await expectSuitableServer(client);
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); ${MIGRATION_TABLE}`);
}

export async function applyMigrations(client: pg.Client, migrations: readonly Migration[]): Promise<void> {
  for (const { name, sql, checksum } of migrations) {
    await client.query(sql);
    await client.query(
      'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
      [randomUUID(), checksum, name],
    );
  }
}

export async function expectBenchformData(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query(
    "SELECT WHERE to_regclass('public._prisma_migrations') IS NOT NULL",
  );
  if (rowCount === 0) throw new StartupError('The database holds no Benchform data.');
}

/** For commands that only work on this release's tables, and must not change them. */
export function expectMigrated(connection: pg.ClientConfig): Promise<void> {
  return withSession(connection, async (client) => {
    await expectBenchformData(client);
    if ((await pendingMigrations(client)).length > 0)
      throw new StartupError(
        'The database is from an earlier release. Start the service once, to bring it up to date.',
      );
  });
}

async function expectSuitableServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding",
  );
  for (const { major, encoding } of rows) {
    if (major < 15)
      throw new StartupError(`DATABASE_URL names PostgreSQL ${major}, but 15 or later is needed.`);
    if (encoding !== 'UTF8')
      throw new StartupError(`The database's encoding is ${encoding}. Create it with ENCODING 'UTF8'.`);
  }
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const { rows } = await client.query<AppliedMigration>(
    'SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1',
  );
  return rows;
}

async function pendingMigrations(client: pg.Client): Promise<Migration[]> {
  return splitMigrations('The database', await appliedMigrations(client)).pending;
}
