import type { Queries } from '../database/database';

export interface JobCount {
  readonly task: string;
  readonly state: 'running' | 'failed' | 'due' | 'later';
  readonly jobs: number;
  /** Since the earliest of them was to run. */
  readonly seconds: number;
}

export function countJobs(db: Queries): Promise<JobCount[]> {
  return db.$queryRaw<JobCount[]>`
    SELECT task_identifier AS task,
           CASE WHEN locked_at IS NOT NULL THEN 'running' WHEN attempts >= max_attempts THEN 'failed'
                WHEN run_at <= now() THEN 'due' ELSE 'later' END AS state,
           count(*)::int AS jobs, extract(epoch FROM now() - min(run_at))::float8 AS seconds
    FROM graphile_worker.jobs GROUP BY 1, 2`;
}
