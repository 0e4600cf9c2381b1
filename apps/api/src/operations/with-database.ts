import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ClientConfig } from 'pg';
import { createLog, type Log } from '../platform/log';
import type { Settings } from '../platform/settings/settings';
import { StartupError } from '../platform/startup-error';
import { openEmbeddedDatabase, runningEmbeddedDatabase } from './embedded/embedded-database';

/**
 * For a command that works whether or not the service runs. An embedded database that is stopped is started
 * for the time of the work. Nothing is migrated.
 */
export async function withDatabase<Result>(
  settings: Settings,
  work: (connection: ClientConfig, log: Log) => Promise<Result>,
  { mayCreate = false }: { readonly mayCreate?: boolean } = {},
): Promise<Result> {
  const { databaseUrl, dataDir } = settings;
  // Standard output is the command's own.
  const log = createLog({ ...settings, logLevel: 'silent' });
  if (databaseUrl !== undefined) return work({ connectionString: databaseUrl }, log);
  if (!mayCreate && !existsSync(join(dataDir, 'postgres')))
    throw new StartupError(
      `There is no database in ${dataDir}. Set BENCHFORM_DATA_DIR or DATABASE_URL as for the service.`,
    );
  const running = await runningEmbeddedDatabase(dataDir);
  if (running) return work(running, log);
  const { connection, stop } = await openEmbeddedDatabase(dataDir, log);
  return work(connection, log).finally(stop);
}
