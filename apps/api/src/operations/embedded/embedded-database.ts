import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ClientConfig } from 'pg';
import { migrate } from '../../platform/database/migrate';
import type { Log } from '../../platform/log';
import { codeOf, messageOf, StartupError } from '../../platform/startup-error';
import { type Cluster, DATABASE_USER, openCluster } from './cluster';
import { isLocked, lockFolder } from './folder-lock';
import { expectKnownRelease, noteRelease } from './folder-release';
import { type PostgresProcess, startPostgres } from './postgres-process';

interface EmbeddedDatabase {
  readonly connection: ClientConfig;
  readonly stop: () => Promise<void>;
}

function connectionTo(port: number, password: string): ClientConfig {
  return { host: '127.0.0.1', port, user: DATABASE_USER, password, database: 'postgres', ssl: false };
}

/** The database of the Benchform that is using this folder, if one is. */
export async function runningEmbeddedDatabase(dataDir: string): Promise<ClientConfig | undefined> {
  try {
    if (!existsSync(dataDir) || !(await isLocked(dataDir))) return undefined;
    const [, , , port] = readFileSync(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8').split('\n');
    return connectionTo(Number(port), readFileSync(join(dataDir, 'postgres-password'), 'utf8').trim());
  } catch (error) {
    throw new StartupError(
      `The database in ${dataDir} cannot be reached (${messageOf(error)}). Run this as the service's user, once it has started.`,
    );
  }
}

/** For the service: the folder becomes this release's, and an earlier one refuses it from then on. */
export async function startEmbeddedDatabase(dataDir: string, log: Log): Promise<EmbeddedDatabase> {
  const database = await openEmbeddedDatabase(dataDir, log);
  try {
    await migrate(database.connection, log);
    noteRelease(dataDir);
    return database;
  } catch (error) {
    await database.stop();
    throw error;
  }
}

/** Starts PostgreSQL on the folder as it is. */
export async function openEmbeddedDatabase(dataDir: string, log: Log): Promise<EmbeddedDatabase> {
  let unlock: (() => Promise<void>) | undefined;
  try {
    expectKnownRelease(dataDir);
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(dataDir);
    const cluster = openCluster(dataDir);
    const port = await freePort();
    const stopPostgres = keepRunning(await startPostgres(cluster, port, log), cluster, port, log);
    return {
      connection: connectionTo(port, cluster.password),
      stop: () => stopPostgres().finally(unlock),
    };
  } catch (error) {
    await unlock?.();
    if (codeOf(error) === undefined) throw error;
    const mend = 'Set BENCHFORM_DATA_DIR to a folder that this user can write to.';
    throw new StartupError(`The data folder ${dataDir} cannot be used (${messageOf(error)}). ${mend}`);
  }
}

/** Starts PostgreSQL again whenever it dies, until the function that it gives is called. */
function keepRunning(first: PostgresProcess, cluster: Cluster, port: number, log: Log): () => Promise<void> {
  let running = first;
  const stopping = new AbortController();
  const stopAsked = once(stopping.signal, 'abort');
  const supervised = (async () => {
    for (;;) {
      await Promise.race([running.exited, stopAsked]);
      if (stopping.signal.aborted) return running.stop();
      log.error('the embedded PostgreSQL has stopped; starting it again');
      try {
        running = await startPostgres(cluster, port, log);
      } catch (err) {
        log.error({ err }, 'the embedded PostgreSQL did not start');
        await sleep(2_000);
      }
    }
  })();
  return () => {
    stopping.abort();
    return supervised;
  };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
