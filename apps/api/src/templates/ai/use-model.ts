import { Refusal } from '@benchform/form-engine';
import { spendAttempt } from '../../identity/sign-in/throttle';
import type { Services } from '../../platform/services';
import { createModel, type Model } from './model';

export const AI_IS_OFF =
  'AI is off. An admin turns it on by setting BENCHFORM_AI_BASE_URL and BENCHFORM_AI_MODEL.';

/** The model, once this request has been counted against the caller's limit. */
export async function useModel({ db, settings: { ai } }: Services, actorId: string): Promise<Model> {
  if (!ai) throw new Refusal('UNAVAILABLE', AI_IS_OFF);
  await spendAttempt(db, { key: `ai ${actorId}`, attempts: ai.requestsPerMinute, minutes: 1 });
  return createModel(ai);
}
