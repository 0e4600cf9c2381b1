import { Refusal } from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { badInput } from '../../platform/http/refusals';
import { spendProof } from '../sso/proofs';
import { recordUser } from '../users/record-user';
import { isPassword } from './passwords';
import { forgetAttempts, passwordAllowance, spendAttempt } from './throttle';

const WRONG_PASSWORD = {
  method: 'password',
  code: 'WRONG_PASSWORD',
  reason: 'The password is wrong.',
} as const;
const STALE_PROOF = {
  method: 'single sign-on',
  code: 'STALE_PROOF',
  reason: 'The confirmation is unknown, used or too old. Confirm who you are again.',
} as const;

/**
 * Refuses unless the caller is a person, and `proof` shows that they are at the keyboard now.
 * It is their password or, with single sign-on, the code that signing in again has just given them.
 */
export async function proveIdentity({ db, caller }: RequestContext, proof: string): Promise<void> {
  const user = await db.user.findUnique({ where: { id: caller.id } });
  if (!user) throw new Refusal('FORBIDDEN', 'Only a person can sign, and never an API token.');
  const isSso = user.ssoSubject !== null;
  if (isSso && proof === '') throw badInput('REQUIRED', 'Confirm who you are first.', 'proof');
  await spendAttempt(db, passwordAllowance(user.username));
  if (!(await (isSso ? spendProof(db, user.id, proof) : isPassword(user.passwordHash, proof)))) {
    const { method, code, reason } = isSso ? STALE_PROOF : WRONG_PASSWORD;
    await recordUser(db, caller, 'proof.failed', user, { method, reason });
    throw badInput(code, reason, 'proof');
  }
  await forgetAttempts(db, passwordAllowance(user.username));
}
