import type pg from 'pg';

export const RENEW_EVERY_MS = 5_000;

/**
 * The library frees a dead process's jobs after four hours. Here a process keeps its locks fresh, so any lock
 * that is a minute old has lost its owner, however long the job takes. The library has no call for renewing.
 */
export async function renewLeases(pool: pg.Pool, ownerId: string): Promise<void> {
  await pool.query('UPDATE graphile_worker._private_jobs SET locked_at = now() WHERE locked_by = $1', [
    ownerId,
  ]);
  await pool.query(`
    DO $$ BEGIN
      PERFORM graphile_worker.force_unlock_workers(array_agg(locked_by)) FROM graphile_worker.jobs
      WHERE locked_at < now() - interval '1 minute' HAVING count(*) > 0;
    END $$`);
}
