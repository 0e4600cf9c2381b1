import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { appliedMigrations, expectBenchformData } from '../../platform/database/migrate';
import { withSession } from '../../platform/database/session';
import { splitMigrations } from '../../platform/database/shipped-migrations';
import type { Settings } from '../../platform/settings/settings';
import { messageOf, StartupError } from '../../platform/startup-error';
import { withDatabase } from '../with-database';
import { listSequences, listTables, quoted, withColumns } from './catalogue';
import { readJobs } from './jobs';
import type { Manifest, Sequence, Table } from './manifest';
import { figure, progressOver, rowsIn, say } from './progress';
import { expectFreeName, type Part, writeBackupFile } from './write-file';

export async function backUp(settings: Settings, path: string): Promise<void> {
  if (['', '-'].includes(path)) throw new StartupError('Give the name of a file to write.');
  expectFreeName(path);
  try {
    await withDatabase(settings, (connection) => withSession(connection, (client) => copyOut(client, path)));
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`${path} was not written: ${messageOf(error)}.`);
  }
}

async function copyOut(client: pg.Client, path: string): Promise<void> {
  await expectBenchformData(client);
  const manifest = await takeSnapshot(client);
  const bytes = await writeBackupFile(path, partsOf(client, manifest));
  process.stdout.write(
    `Wrote ${path}: ${figure(rowsIn(manifest.tables))} rows as of ${manifest.takenAt}, in ${figure(bytes)} bytes.\n`,
  );
}

/** Leaves the session in a transaction that sees one moment, and holds up no save. */
async function takeSnapshot(client: pg.Client): Promise<Manifest> {
  // Locked before the snapshot begins, since a migration that rewrites a table would make it look empty.
  const names = ['_prisma_migrations', ...(await listTables(client)).map(({ name }) => name)];
  await client.query(
    `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; LOCK ${names.map(quoted).join(', ')} IN ACCESS SHARE MODE`,
  );
  const takenAt = new Date().toISOString();
  const migrations = await appliedMigrations(client);
  splitMigrations('The database', migrations);
  say(`Backing up the data as of ${takenAt}`);

  const tables: Table[] = [];
  for (const table of await listTables(client)) {
    const { rows } = await client.query<{ count: string }>(`SELECT count(*) FROM ONLY ${quoted(table.name)}`);
    tables.push({ ...table, rows: Number(rows[0]?.count) });
  }
  // Sequences ignore snapshots. Read now, each is at or past every number that the snapshot holds.
  const sequences: Sequence[] = [];
  for (const name of await listSequences(client)) {
    const read = `SELECT $1::text AS name, last_value::text AS value, is_called AS "isCalled" FROM ${quoted(name)}`;
    sequences.push(...(await client.query<Sequence>(read, [name])).rows);
  }
  return { takenAt, migrations, tables, sequences, jobs: await readJobs(client) };
}

function* partsOf(client: pg.Client, manifest: Manifest): Generator<Part> {
  yield [Buffer.from(JSON.stringify(manifest))];
  const counted = progressOver(manifest.tables);
  for (const table of manifest.tables)
    yield counted(table, client.query(copyTo(`COPY ${withColumns(table)} TO STDOUT`)));
}
