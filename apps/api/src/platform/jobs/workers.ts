import { runTaskList, type TaskList, type WorkerEvents } from 'graphile-worker';
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Services } from '../services';
import { RENEW_EVERY_MS, renewLeases } from './leases';
import { queueLogger } from './queue-logger';
import { repeat } from './repeat';
import type { Task } from './task';

const WORKERS = 8;
/** New jobs are announced at once. Polling finds those that were put off or freed. */
const POLL_MS = 2_000;
const STOP_WITHIN_MS = 5_000;

/** Runs jobs until `stopping` aborts or the database fails. The library does not recover from every such failure. */
export async function runWorkers(
  services: Services,
  tasks: readonly Task<never>[],
  pool: pg.Pool,
  stopping: AbortSignal,
): Promise<void> {
  const taskList: TaskList = {};
  for (const { name, run } of tasks)
    taskList[name] = (payload, { abortSignal }) => run(services, payload as never, abortSignal);

  const events = new EventEmitter() as WorkerEvents;
  const worker = {
    concurrentJobs: WORKERS,
    pollInterval: POLL_MS,
    gracefulShutdownAbortTimeout: 0,
    // Without batching, a failure to record a job's end is an unhandled rejection, which ends the process.
    completeJobBatchDelay: 0,
    failJobBatchDelay: 0,
  };
  const options = { events, logger: queueLogger(services.log), noHandleSignals: true, preset: { worker } };
  const workers = runTaskList(options, taskList, pool);
  const ended = workers.promise.catch(() => undefined);
  const stopRenewing = repeat(services.log, 'renewing the locks on jobs', RENEW_EVERY_MS, () =>
    renewLeases(pool, workers.id),
  );

  const done = new AbortController();
  await new Promise<unknown>((resolve) => {
    stopping.addEventListener('abort', resolve, { signal: done.signal });
    events.once('pool:gracefulShutdown', resolve);
    // Between two polls, since a worker that is stopped in the middle of a failing one prints a stack trace.
    events.once('worker:getJob:error', () => setTimeout(resolve, POLL_MS / 2).unref());
  });
  if (!workers._shuttingDown) Promise.resolve(workers.gracefulShutdown()).catch(() => undefined);
  await Promise.race([ended, sleep(STOP_WITHIN_MS, undefined, { signal: done.signal })]);
  done.abort();
  await stopRenewing();
}
