import type { PayloadOf, TaskName } from '../../app/tasks';
import type { Queries } from '../database/database';

interface JobOptions {
  /** While a job with this key is waiting, running or out of attempts, no other is added. */
  readonly key?: string;
  /** A run whose process was killed counts as one. */
  readonly attempts?: number;
}

/** In a transaction, the job exists only if that commits. */
export async function addJob<Name extends TaskName>(
  db: Queries,
  task: Name,
  payload: PayloadOf<Name>,
  { key, attempts = 25 }: JobOptions = {},
): Promise<void> {
  await db.$executeRaw`
    SELECT FROM graphile_worker.add_job(${task}, ${JSON.stringify(payload)}::json, max_attempts => ${attempts}::int,
                                        job_key => ${key ?? null}, job_key_mode => 'unsafe_dedupe')`;
}
