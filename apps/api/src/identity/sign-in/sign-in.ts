import { Refusal } from '@benchform/form-engine';
import type { FastifyReply } from 'fastify';
import type { Database } from '../../platform/database/database';
import type { User } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { readUsername } from '../users/accounts';
import { recordUser } from '../users/record-user';
import { hashPassword, isPassword } from './passwords';
import { startSession } from './sessions';
import { forgetAttempts, passwordAllowance, refundAttempt, spendAttempt } from './throttle';

function whyRefused(user: User | null): string {
  if (!user) return 'There is no such user.';
  if (user.deactivatedAt) return 'The user is deactivated.';
  return user.passwordHash ? 'The password is wrong.' : 'The user has no password.';
}

/** Gives the user's id. The refusal is the same whether the username, the password or the account is at fault. */
export async function signIn(
  db: Database,
  reply: FastifyReply,
  sent: { username: string; password: string },
): Promise<string> {
  const username = readUsername(sent.username);
  // Generous, because a whole lab behind a proxy has one address.
  const fromAddress = { key: `address ${reply.request.ip}`, attempts: 100, minutes: 5 };
  await spendAttempt(db, fromAddress);
  const user = await db.user.findUnique({ where: { username } });
  // What was typed is not recorded unless it is a username, because it may be a password in the wrong box.
  const recordFailure = (reason: string): Promise<void> =>
    recordUser(db, { address: reply.request.ip }, 'sign_in.failed', user, { method: 'password', reason });
  await spendAttempt(db, passwordAllowance(username)).catch(async (refusal: unknown) => {
    if (refusal instanceof Refusal) await recordFailure('Too many attempts.');
    throw refusal;
  });

  if (!(await isPassword(user?.passwordHash, sent.password)) || !user || user.deactivatedAt) {
    await recordFailure(whyRefused(user));
    throw new Refusal('UNAUTHENTICATED', 'The username or password is wrong.');
  }
  await refundAttempt(db, fromAddress);
  await forgetAttempts(db, passwordAllowance(username));
  await db.$transaction((tx) => startSession(tx, reply, user, 'password'));
  return user.id;
}

/** Ends every other sign-in of this user. */
export async function changePassword(
  db: Database,
  reply: FastifyReply,
  userId: string,
  sent: { currentPassword: string; password: string },
): Promise<void> {
  const user = await db.user.findUnique({ where: { id: userId } });
  if (!user) throw new Refusal('FORBIDDEN', 'An API token has no password.');
  if (user.ssoSubject !== null)
    throw new Refusal('INVALID_STATE', 'Your password is kept by the identity provider. Change it there.');
  const author = { id: userId, address: reply.request.ip };
  const passwordHash = await hashPassword(sent.password);
  await spendAttempt(db, passwordAllowance(user.username));
  if (!(await isPassword(user.passwordHash, sent.currentPassword))) {
    const message = 'The current password is wrong.';
    await recordUser(db, author, 'proof.failed', user, { method: 'password', reason: message });
    throw badInput('WRONG_PASSWORD', message, 'currentPassword');
  }
  await db.$transaction(async (tx) => {
    // Conditional, so that a reset made meanwhile by an admin stands.
    const { count } = await tx.user.updateMany({
      where: { id: userId, passwordHash: user.passwordHash },
      data: { passwordHash },
    });
    if (count === 0) throw new Refusal('CONFLICT', 'Your password has just been changed or reset elsewhere.');
    await tx.session.deleteMany({ where: { userId } });
    await forgetAttempts(tx, passwordAllowance(user.username));
    await recordUser(tx, author, 'password.changed', user);
    await startSession(tx, reply, user, 'password');
  });
}
