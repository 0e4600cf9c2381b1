import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { appliedMigrations } from '../../platform/database/migrate';
import { splitMigrations } from '../../platform/database/shipped-migrations';
import { StartupError } from '../../platform/startup-error';
import { listTables, quoted } from './catalogue';

/** What a service leaves behind that was started but never used. A row anywhere else is data. */
const LEFT_BY_A_START: Readonly<Record<string, string>> = {
  actor: "id = '00000000-0000-4000-8000-000000000001'",
  account_link: 'user_id IS NULL',
  audit_entry: 'actor_id IS NULL',
  last_setting: 'true',
  sso_attempt: 'true',
  throttle: 'true',
};

/** A service that has just been stopped may still be closing its connections. */
const PATIENCE_MS = 2_000;

/**
 * Refuses a database that holds data or is in use. From any other it removes Benchform's empty tables, which
 * may be later than the backup's.
 */
export async function clearTarget(client: pg.Client): Promise<void> {
  const { applied } = splitMigrations('The database', await appliedMigrations(client));
  const tables = (await listTables(client)).map(({ name }) => name);
  await expectNoData(client, tables);
  await expectNoService(client);
  if (applied.length === 0) return;
  // A service that was not recognised, as behind a connection pooler, may have written meanwhile.
  await client.query(`LOCK ${tables.map(quoted).join(', ')}`);
  await expectNoData(client, tables);

  const words = applied.flatMap(({ sql }) => sql.match(/\w+/g) ?? []);
  const { rows } = await client.query<{ statement: string }>(
    `SELECT format('DROP %s IF EXISTS %s CASCADE', type, identity) AS statement
     FROM pg_depend, pg_identify_object(classid, objid, 0), pg_identify_object_as_address(classid, objid, 0) AS address (kind)
     WHERE refclassid = 'pg_namespace'::regclass AND refobjid = 'public'::regnamespace AND type <> 'extension'
       AND replace(object_names[cardinality(object_names)], 'public.', '') = ANY ($1)
     ORDER BY type IN ('function', 'procedure') DESC`,
    [[...new Set(words)]],
  );
  await client.query([...rows.map(({ statement }) => statement), 'DELETE FROM _prisma_migrations'].join(';'));
}

async function expectNoData(client: pg.Client, tables: readonly string[]): Promise<void> {
  const used: string[] = [];
  for (const name of tables) {
    const { rowCount } = await client.query(
      `SELECT FROM ${quoted(name)} WHERE (${LEFT_BY_A_START[name] ?? 'false'}) IS NOT TRUE LIMIT 1`,
    );
    if (rowCount) used.push(name);
  }
  if (used.length === 0) return;
  const shown = `${used.slice(0, 5).join(', ')}${used.length > 5 ? ' and more' : ''}`;
  throw new StartupError(
    `The database already holds data (in ${shown}), and is unchanged. Set BENCHFORM_DATA_DIR to a new folder, or DATABASE_URL to an empty database.`,
  );
}

async function expectNoService(client: pg.Client): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    await client.query('SELECT pg_stat_clear_snapshot()');
    const { rowCount } = await client.query(
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'benchform' AND pid <> pg_backend_pid()",
    );
    if (rowCount === 0) return;
    if (Date.now() > deadline)
      throw new StartupError('Benchform is running on this database. Stop it, restore, and start it again.');
    await sleep(200);
  }
}
