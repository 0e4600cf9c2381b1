import { DELIVER_DUE } from '../data/webhooks/deliver';
import { UPGRADE_FORMS } from '../forms/upgrades/bulk-upgrade';
import type { Task } from '../platform/jobs/task';

/** Every kind of job that the queue runs. */
export const TASKS: readonly Task<never>[] = [DELIVER_DUE, UPGRADE_FORMS];
