import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Services } from '../services';
import { messageOf, StartupError } from '../startup-error';
import { installQueue } from './install-queue';
import type { Task } from './task';
import { runWorkers } from './workers';

const RECONNECT_MS = 1_000;

/** Runs jobs, through any outage, until the function that it gives is called. */
export async function startQueue(
  services: Services,
  tasks: readonly Task<never>[],
): Promise<() => Promise<void>> {
  const pool = openPool(services);
  try {
    await installQueue(pool, services.log);
  } catch (error) {
    await pool.end();
    throw new StartupError(
      `The job queue could not be set up in the schema graphile_worker: ${messageOf(error)}.`,
    );
  }
  const stopping = new AbortController();
  const running = keepWorking(services, tasks, pool, stopping.signal);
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

async function keepWorking(
  services: Services,
  tasks: readonly Task<never>[],
  pool: pg.Pool,
  stopping: AbortSignal,
): Promise<void> {
  let isReachable = true;
  for (;;) {
    if (isReachable && !stopping.aborted) await runWorkers(services, tasks, pool, stopping);
    await sleep(RECONNECT_MS, undefined, { signal: stopping }).catch(() => undefined);
    if (stopping.aborted) return;
    isReachable = await pool.query('SELECT').then(
      () => true,
      () => false,
    );
  }
}
