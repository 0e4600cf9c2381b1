import { deliverDue } from '../data/webhooks/deliver';
import { upgradeForms } from '../forms/upgrades/bulk-upgrade';
import type { Services } from '../platform/services';

/**
 * A task may run more than once for one job, and is tried again with back-off if it throws. When `stopping`
 * aborts it has a few seconds to return, or to throw so that its job is taken up again.
 */
export type Task<Payload> = (services: Services, payload: Payload, stopping: AbortSignal) => Promise<void>;

export const TASKS = { deliverDue, upgradeForms } satisfies Record<string, Task<never>>;

export type TaskName = keyof typeof TASKS;
export type PayloadOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
