import { runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Log } from '../log';
import { queueLogger } from './queue-logger';

const INSTALL_LOCK = 0x6a6f6273;

export async function installQueue(pool: pg.Pool, log: Log): Promise<void> {
  const lock = await pool.connect();
  try {
    await lock.query(`BEGIN; SELECT pg_advisory_xact_lock(${INSTALL_LOCK})`);
    await runMigrations({ pgPool: pool, logger: queueLogger(log) });
    await lock.query('COMMIT');
  } finally {
    lock.release();
  }
}
