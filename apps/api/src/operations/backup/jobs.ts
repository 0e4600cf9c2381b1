import pg from 'pg';
import { installQueue } from '../../platform/jobs/install-queue';
import type { Log } from '../../platform/log';
import type { Job } from './manifest';

// Jobs are kept as what was asked for, not as rows: the queue's tables are its library's, and change with it.

export async function readJobs(client: pg.Client): Promise<Job[]> {
  const { rowCount } = await client.query("SELECT WHERE to_regclass('graphile_worker.jobs') IS NOT NULL");
  if (rowCount === 0) return [];
  const { rows } = await client.query<Job>(`
    SELECT job.task_identifier AS task, stored.payload::text, job.run_at::text AS "runAt",
           job.max_attempts AS "maxAttempts", job.key
    FROM graphile_worker.jobs AS job JOIN graphile_worker._private_jobs AS stored USING (id) ORDER BY id`);
  return rows;
}

/** The library commits its own migrations, so the empty queue is set up beside the restore's transaction. */
export async function prepareQueue(connection: pg.ClientConfig, log: Log): Promise<void> {
  const ignore = (): void => undefined;
  const pool = new pg.Pool(connection)
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
  await installQueue(pool, log).finally(() => pool.end());
}

/** Each comes back unlocked, with all its attempts. */
export async function addJobs(client: pg.Client, jobs: readonly Job[]): Promise<void> {
  for (const { task, payload, runAt, maxAttempts, key } of jobs)
    await client.query(
      'SELECT FROM graphile_worker.add_job($1, $2::json, run_at => $3::timestamptz, max_attempts => $4::int, job_key => $5)',
      [task, payload, runAt, maxAttempts, key],
    );
}
