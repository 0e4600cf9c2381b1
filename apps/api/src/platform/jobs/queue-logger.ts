import { Logger } from 'graphile-worker';
import { isOutage } from '../database/errors';
import type { Log } from '../log';

/** Keeps only the error of what the library attaches, which otherwise includes whole jobs. */
export function queueLogger(log: Log): Logger {
  return new Logger(() => (level: string, message, meta) => {
    const err = meta?.error ?? meta?.fatalError;
    if (meta?.failure && !isOutage(err)) log.error({ err }, 'a job failed');
    else log[level === 'error' || level === 'warning' ? 'warn' : 'debug']({ err }, `job queue: ${message}`);
  });
}
