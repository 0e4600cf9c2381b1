import { join } from 'node:path';
import type { ClientConfig } from 'pg';
import { Piscina } from 'piscina';
import type { Log } from './log';

/** So that one can calculate while another waits for the database. */
export const AT_A_TIME = 2;

/** Four times V8's own. In less, a form of 10,000 rows is copied by the garbage collector several times while it is calculated. */
const YOUNG_MB = 192;

const IDLE_MS = 10 * 60 * 1000;

/** It is started by the first task, and ends when it has been idle, which gives its memory back. */
export function createLargeWork(connection: ClientConfig, log: Log): Piscina {
  const thread = new Piscina({
    // The build puts every file in one folder.
    filename: join(import.meta.dirname, 'worker.js'),
    workerData: connection,
    minThreads: 0,
    maxThreads: 1,
    concurrentTasksPerWorker: AT_A_TIME,
    idleTimeout: IDLE_MS,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB },
    // Waiting on an atomic would stop its connections from being looked after.
    atomics: 'disabled',
  });
  return thread.on('error', (err: unknown) => log.error({ err }, 'the thread for large work has failed'));
}
