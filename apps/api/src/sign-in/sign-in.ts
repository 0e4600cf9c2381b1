import { error, Refusal } from '@benchform/form-engine';
import type { FastifyReply } from 'fastify';
import type { Database } from '../database/database';
import { readUsername } from '../users/accounts';
import { hashPassword, isPassword } from './passwords';
import { startSession } from './sessions';
import { forgetAttempts, passwordAllowance, refundAttempt, spendAttempt } from './throttle';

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
  await spendAttempt(db, passwordAllowance(username));

  const user = await db.user.findFirst({ where: { username, deactivatedAt: null } });
  if (!(await isPassword(user?.passwordHash, sent.password)) || !user) {
    throw new Refusal('UNAUTHENTICATED', 'The username or password is wrong.');
  }
  await refundAttempt(db, fromAddress);
  await forgetAttempts(db, passwordAllowance(username));
  await startSession(db, reply, user.id);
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
  const passwordHash = await hashPassword(sent.password);
  await spendAttempt(db, passwordAllowance(user.username));
  if (!(await isPassword(user.passwordHash, sent.currentPassword))) {
    const message = 'The current password is wrong.';
    throw new Refusal('BAD_USER_INPUT', message, [error('WRONG_PASSWORD', message, 'currentPassword')]);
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
    await startSession(tx, reply, userId);
  });
}
