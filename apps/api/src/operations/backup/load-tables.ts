import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { listSequences, listTables, quoted, withColumns } from './catalogue';
import { progressOver, say } from './progress';
import type { BackupFile } from './read-file';

/**
 * Triggers would write events and hashes anew, and foreign keys would need an order of loading. Only a superuser
 * may switch those off for a session, but an owner may alter its tables. Indexes are quicker to build afterwards.
 */
const IN_THE_WAY = `
  SELECT 1 AS step, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
         format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS "putBack"
  FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])
  UNION ALL
  SELECT 2, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
  FROM pg_index WHERE NOT indisunique AND NOT indisexclusion AND indrelid = ANY ($1::regclass[])
  UNION ALL
  SELECT 3, format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
         format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass,
                CASE tgenabled WHEN 'A' THEN 'ALWAYS' WHEN 'R' THEN 'REPLICA' END, tgname)
  FROM pg_trigger WHERE NOT tgisinternal AND tgenabled <> 'D' AND tgrelid = ANY ($1::regclass[])
  ORDER BY step`;

/** Fills the tables that the backup's migrations have just made. */
export async function loadTables(client: pg.Client, { manifest, nextPart }: BackupFile): Promise<void> {
  const made = new Set((await listTables(client)).map(({ name }) => name));
  const names = manifest.tables.filter(({ name }) => made.has(name)).map(({ name }) => quoted(name));
  const { rows: obstacles } = await client.query<{ remove: string; putBack: string }>(IN_THE_WAY, [names]);
  for (const { remove } of obstacles) await client.query(remove);
  // The rows that migrations insert are in the backup too.
  await client.query(`TRUNCATE ${names.join(', ')}`);

  const counted = progressOver(manifest.tables);
  for (const table of manifest.tables) {
    const rows = counted(table, nextPart());
    if (made.has(table.name)) {
      await pipeline(rows, client.query(copyFrom(`COPY ${withColumns(table)} FROM STDIN`)));
    } else {
      await pipeline(rows, new Writable({ write: (_chunk, _encoding, done) => done() }));
      say(`The table ${table.name} is not Benchform's, and was left out.`);
    }
  }
  const sequences = await listSequences(client);
  for (const { name, value, isCalled } of manifest.sequences)
    if (sequences.includes(name))
      await client.query('SELECT setval($1, $2, $3)', [quoted(name), value, isCalled]);

  say('Building indexes and checking references');
  for (const { putBack } of obstacles.reverse()) await client.query(putBack);
  await client.query(`ANALYZE ${names.join(', ')}`);
}
