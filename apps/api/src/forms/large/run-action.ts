import { Refusal, roughSize } from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { FormTooLarge } from '../forms/find-forms';
import { type ActionName, ACTIONS, type ArgumentsOf, type ResultOf } from './actions';
import type { Outcome, Task } from './worker';

/** Each is about 300 rows of an assay. */
const LARGE = { input: 6_000, file: 12_000 };

const isLarge = (arg: unknown): boolean =>
  arg instanceof Uint8Array ? arg.length > LARGE.file : roughSize(arg) > LARGE.input;

/** Does small work at once, and large work in another thread, so that this one goes on answering. */
export async function runAction<Name extends ActionName>(
  context: RequestContext,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ResultOf<Name>> {
  if (!(args as unknown[]).some(isLarge)) {
    const act = ACTIONS[name] as (context: RequestContext, ...args: unknown[]) => Promise<ResultOf<Name>>;
    try {
      return await act({ ...context, smallFormsOnly: true }, ...args);
    } catch (error) {
      if (!(error instanceof FormTooLarge)) throw error;
    }
  }
  const task: Task = { name, caller: context.caller, requestId: context.log.bindings().requestId, args };
  const outcome = (await context.largeWork.run(task)) as Outcome;
  if ('refusal' in outcome)
    throw new Refusal(outcome.refusal.code, outcome.refusal.message, outcome.refusal.issues);
  return outcome.result as ResultOf<Name>;
}
