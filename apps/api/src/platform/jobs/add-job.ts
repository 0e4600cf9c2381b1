import type { Queries } from '../database/database';
import type { Task } from './task';

interface JobOptions {
  /** While a job with this key is waiting, running or out of attempts, no other is added. */
  readonly key?: string;
  /** A run whose process was killed counts as one. */
  readonly attempts?: number;
}

/** In a transaction, the job exists only if that commits. */
export async function addJob<Payload>(
  db: Queries,
  task: Task<Payload>,
  payload: NoInfer<Payload>,
  { key, attempts = 25 }: JobOptions = {},
): Promise<void> {
  await db.$executeRaw`
    SELECT FROM graphile_worker.add_job(${task.name}, ${JSON.stringify(payload)}::json, max_attempts => ${attempts}::int,
                                        job_key => ${key ?? null}, job_key_mode => 'unsafe_dedupe')`;
}
