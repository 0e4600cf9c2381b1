import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import type { Log } from '../start/log';
import { packagePath } from '../start/package-path';
import { messageOf, StartupError } from '../start/startup-error';
import { SESSION_SETUP } from './database';

export interface AppliedMigration {
  readonly name: string;
  readonly checksum: string;
}

export interface Migration extends AppliedMigration {
  readonly sql: string;
}

const MIGRATION_LOCK = 0x62656e63;

// Prisma's own table, so that its command line sees the same state.
const MIGRATION_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

/** Applies what is pending, all or nothing. Prisma's own migrator would have to download its engine. */
export async function migrate(connection: pg.ClientConfig, log: Log): Promise<void> {
  const client = await open(connection);
  try {
    await beginMigrating(client);
    const pending = await pendingMigrations(client);
    await applyMigrations(client, pending);
    await client.query('COMMIT');
    if (pending.length > 0) log.info({ migrations: pending.map(({ name }) => name) }, 'database migrated');
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(
      `The database could not be brought up to date, and is unchanged: ${messageOf(error)}.`,
    );
  } finally {
    await client.end();
  }
}

/** Opens a transaction that every starting process waits for. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  await expectSuitableServer(client);
  await client.query(
    `${SESSION_SETUP}; BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); ${MIGRATION_TABLE}`,
  );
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
export async function expectMigrated(connection: pg.ClientConfig): Promise<void> {
  const client = await open(connection);
  try {
    await expectBenchformData(client);
    await client.query(SESSION_SETUP);
    if ((await pendingMigrations(client)).length > 0)
      throw new StartupError(
        'The database is from an earlier release. Start the service once, to bring it up to date.',
      );
  } finally {
    await client.end();
  }
}

export async function open(connection: pg.ClientConfig): Promise<pg.Client> {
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

/** This release's migrations, as those that `subject` has had and the rest. Refuses one that has had others. */
export function splitMigrations(
  subject: string,
  had: readonly AppliedMigration[],
): { applied: Migration[]; pending: Migration[] } {
  const shipped = shippedMigrations();
  for (const { name, checksum } of had) {
    const known = shipped.find((migration) => migration.name === name);
    if (!known)
      throw new StartupError(
        `${subject} is from a newer release (it has the migration ${name}). Upgrade Benchform.`,
      );
    if (known.checksum !== checksum)
      throw new StartupError(`The migration ${name} has changed since it was applied.`);
  }
  const names = new Set(had.map(({ name }) => name));
  return {
    applied: shipped.filter(({ name }) => names.has(name)),
    pending: shipped.filter(({ name }) => !names.has(name)),
  };
}

export function shippedMigrations(): Migration[] {
  const folder = packagePath('prisma/migrations');
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}
