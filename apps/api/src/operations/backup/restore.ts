import { applyMigrations, beginMigrating } from '../../platform/database/migrate';
import { withSession } from '../../platform/database/session';
import { splitMigrations } from '../../platform/database/shipped-migrations';
import type { Settings } from '../../platform/settings/settings';
import { messageOf, StartupError } from '../../platform/startup-error';
import { noteRelease } from '../embedded/folder-release';
import { withDatabase } from '../with-database';
import { clearTarget } from './clear-target';
import { addJobs, prepareQueue } from './jobs';
import { loadTables } from './load-tables';
import { figure, rowsIn, say } from './progress';
import { readBackupFile } from './read-file';

/** In one transaction, it builds the tables as they were at the backup, fills them, and brings them up to date. */
export async function restore(settings: Settings, path: string): Promise<void> {
  say(`Checking ${path}`);
  const backup = await readBackupFile(path);
  const { migrations, jobs, tables, takenAt } = backup.manifest;
  const { applied, pending } = splitMigrations('The backup', migrations);

  await withDatabase(
    settings,
    (connection, log) =>
      withSession(connection, async (client) => {
        try {
          await beginMigrating(client);
          await clearTarget(client);
          say(`Restoring the data as of ${takenAt}`);
          await prepareQueue(connection, log);
          await applyMigrations(client, applied);
          await loadTables(client, backup);
          await addJobs(client, jobs);
          if (pending.length > 0) say('Bringing the data up to this release');
          await applyMigrations(client, pending);
        } catch (error) {
          if (error instanceof StartupError) throw error;
          throw new StartupError(`Nothing was restored: ${messageOf(error)}.`);
        }
        await client.query('COMMIT').catch((error: unknown) => {
          throw new StartupError(
            `The database did not confirm the restore (${messageOf(error)}). Run it again: it is refused if the data is there.`,
          );
        });
        if (settings.databaseUrl === undefined) noteRelease(settings.dataDir);
      }),
    { mayCreate: true },
  );
  process.stdout.write(`Restored ${figure(rowsIn(tables))} rows as of ${takenAt}.\n`);
}
