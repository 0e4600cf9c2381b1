import { error, Refusal } from '@benchform/form-engine';
import type { RequestContext } from '../graphql/request-context';
import { isPassword } from './passwords';
import { forgetAttempts, passwordAllowance, spendAttempt } from './throttle';

/** Refuses unless the caller is a person, and `proof` shows that they are at the keyboard now. */
export async function proveIdentity({ db, caller }: RequestContext, proof: string): Promise<void> {
  const user = await db.user.findUnique({ where: { id: caller.id } });
  if (!user) throw new Refusal('FORBIDDEN', 'Only a person can sign, and never an API token.');
  await spendAttempt(db, passwordAllowance(user.username));
  if (!(await isPassword(user.passwordHash, proof))) {
    const message = 'The password is wrong.';
    throw new Refusal('BAD_USER_INPUT', message, [error('WRONG_PASSWORD', message, 'proof')]);
  }
  await forgetAttempts(db, passwordAllowance(user.username));
}
