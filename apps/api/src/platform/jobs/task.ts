import type { Services } from '../services';

/** A kind of job. It runs only if `app/tasks.ts` lists it. */
export interface Task<Payload> {
  /** It is stored with each job, in backups too, and must never change. */
  readonly name: string;
  /**
   * It may run more than once for one job, and is tried again with back-off if it throws. When `stopping`
   * aborts it has a few seconds to return, or to throw so that its job is taken up again.
   */
  readonly run: (services: Services, payload: Payload, stopping: AbortSignal) => Promise<void>;
}
