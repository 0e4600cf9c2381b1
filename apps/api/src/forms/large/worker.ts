// The thread for large work. It has services of its own, so that neither rows nor SQL pass through the main one.
import 'reflect-metadata';
import type { Refusal } from '@benchform/form-engine';
import type { PoolConfig } from 'pg';
import { workerData } from 'piscina';
import type { Caller } from '../../platform/caller';
import { createRequestContext, type RequestContext } from '../../platform/graphql/request-context';
import { asRefusal } from '../../platform/http/refusals';
import { AT_A_TIME } from '../../platform/large-work';
import { createLog } from '../../platform/log';
import { createServices } from '../../platform/services';
import { readSettings } from '../../platform/settings/settings';
import { type ActionName, ACTIONS } from './actions';

export interface Task {
  readonly name: ActionName;
  readonly caller: Caller;
  readonly requestId: unknown;
  readonly args: readonly unknown[];
}

/** An error loses its class on the way between threads. */
export type Outcome =
  { readonly result: unknown } | { readonly refusal: Pick<Refusal, 'code' | 'message' | 'issues'> };

const settings = readSettings(process.env);
const connection: PoolConfig = { ...(workerData as PoolConfig), max: AT_A_TIME + 1 };
const services = createServices(connection, settings, createLog(settings));

export default async function perform({ name, caller, requestId, args }: Task): Promise<Outcome> {
  const act = ACTIONS[name] as (context: RequestContext, ...args: unknown[]) => Promise<unknown>;
  try {
    return { result: await act(createRequestContext(services, caller), ...args) };
  } catch (error) {
    const refusal = asRefusal(error, services.log.child({ requestId }));
    if (!refusal) throw error;
    return { refusal: { code: refusal.code, message: refusal.message, issues: refusal.issues } };
  }
}
