import { runMigrations } from 'graphile-worker';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Services } from '../services';
import type { Log } from '../start/log';
import { messageOf, StartupError } from '../start/startup-error';
import { queueLogger } from './queue-logger';
import { runWorkers } from './workers';

const INSTALL_LOCK = 0x6a6f6273;
const RECONNECT_MS = 1_000;

/** Runs jobs, through any outage, until the function that it gives is called. */
export async function startQueue(services: Services): Promise<() => Promise<void>> {
  const pool = openPool(services);
  try {
    await install(pool, services.log);
  } catch (error) {
    await pool.end();
    throw new StartupError(
      `The job queue could not be set up in the schema graphile_worker: ${messageOf(error)}.`,
    );
  }
  const stopping = new AbortController();
  const running = keepWorking(services, pool, stopping.signal);
  return async () => {
    stopping.abort();
    await running;
    await pool.end();
  };
}

/** Apart from the server's, since one connection listens for good. Tasks use the server's. */
function openPool({ pool, log }: Services): pg.Pool {
  const lost = (err: Error): void => log.debug({ err }, 'a connection of the job queue was lost');
  // pg hides the password from a spread.
  return new pg.Pool({ ...pool.options, password: pool.options.password, max: 3 })
    .on('error', lost)
    .on('connect', (client) => client.on('error', lost));
}

async function install(pool: pg.Pool, log: Log): Promise<void> {
  const lock = await pool.connect();
  try {
    await lock.query(`BEGIN; SELECT pg_advisory_xact_lock(${INSTALL_LOCK})`);
    await runMigrations({ pgPool: pool, logger: queueLogger(log) });
    await lock.query('COMMIT');
  } finally {
    lock.release();
  }
}

async function keepWorking(services: Services, pool: pg.Pool, stopping: AbortSignal): Promise<void> {
  let isReachable = true;
  for (;;) {
    if (isReachable && !stopping.aborted) await runWorkers(services, pool, stopping);
    await sleep(RECONNECT_MS, undefined, { signal: stopping }).catch(() => undefined);
    if (stopping.aborted) return;
    isReachable = await pool.query('SELECT').then(
      () => true,
      () => false,
    );
  }
}
