import { readUuid, Refusal } from '@benchform/form-engine';
import type { FastifyReply } from 'fastify';
import { randomNonce, randomPKCECodeVerifier, randomState } from 'openid-client';
import type { Services } from '../../platform/services';
import { sessionCaller } from '../sign-in/sessions';
import { spendAttempt } from '../sign-in/throttle';
import { keepAttempt, type Purpose } from './attempts';
import { landing, ownPath, type Problem } from './outcome';
import { authorizationUrl } from './provider';

const PURPOSES: readonly Purpose[] = ['sign-in', 'renew', 'prove'];

/** Gives the address to send the browser to: the provider's, or that of a page that says why not. */
export async function startAttempt(
  { db, log, settings: { sso } }: Services,
  reply: FastifyReply,
  sent: URLSearchParams,
): Promise<string> {
  const purpose = PURPOSES.find((each) => each === sent.get('purpose')) ?? 'sign-in';
  const returnTo = ownPath(sent.get('returnTo'));
  const refuse = (problem: Problem): string => landing({ purpose, returnTo }, { problem });
  if (!sso) return refuse('off');
  try {
    await spendAttempt(db, { key: `sso ${reply.request.ip}`, attempts: 1_000, minutes: 5 });
  } catch (error) {
    if (error instanceof Refusal) return refuse('busy');
    throw error;
  }
  // A sign-in that has ended no longer says whose it was, so the page does. That can only narrow who gets in.
  const userId =
    purpose === 'prove' ? (await sessionCaller(db, reply.request))?.id : readUuid(sent.get('user'));
  if (purpose === 'prove' && !userId) return refuse('signed-out');

  const secrets = { state: randomState(), verifier: randomPKCECodeVerifier() };
  const nonce = randomNonce();
  const afresh = purpose !== 'sign-in' || sent.has('afresh');
  const url = await authorizationUrl(sso, { ...secrets, nonce }, afresh).catch((err: unknown) => {
    log.warn({ err }, 'the identity provider could not be reached');
  });
  if (!url) return refuse('unreachable');
  const attempt = { purpose, nonce, returnTo, userId: userId ?? null, startedAt: new Date() };
  await keepAttempt(db, reply, secrets, attempt, sso.publicUrl.startsWith('https:'));
  return url;
}
