import { Refusal } from '@benchform/form-engine';
import type { FastifyReply } from 'fastify';
import type { Database, Queries } from '../../platform/database/database';
import { newSecret, sha256 } from '../access/secrets';
import { createUser, hasAdmin, lockUsers } from '../users/accounts';
import { recordUser } from '../users/record-user';
import { hashPassword } from './passwords';
import { startSession } from './sessions';
import { forgetAttempts, passwordAllowance } from './throttle';

const LIFETIME_MS = 3 * 24 * 60 * 60 * 1000;

/** Gives the link's path. The secret is in the fragment, which a browser sends to no server or proxy. */
export async function createAccountLink(db: Queries, userId: string | null): Promise<string> {
  const secret = newSecret('bfl');
  await db.accountLink.deleteMany({ where: userId ? { userId } : { expiresAt: { lt: new Date() } } });
  await db.accountLink.create({
    data: { secretHash: sha256(secret), userId, expiresAt: new Date(Date.now() + LIFETIME_MS) },
  });
  return `/welcome#${secret}`;
}

export interface LinkPurpose {
  /** Null when it creates the first admin. */
  readonly user: { readonly id: string; readonly name: string; readonly username: string } | null;
}

export async function findLinkPurpose(db: Queries, secret: string): Promise<LinkPurpose | null> {
  const link = await db.accountLink.findFirst({
    where: { secretHash: sha256(secret), expiresAt: { gt: new Date() } },
  });
  if (!link) return null;
  if (link.userId === null) return (await hasAdmin(db)) ? null : { user: null };
  const user = await db.user.findFirst({
    where: { id: link.userId, deactivatedAt: null },
    include: { actor: true },
  });
  return user && { user: { id: user.id, name: user.actor.name, username: user.username } };
}

function refuseLink(): never {
  throw new Refusal('NOT_FOUND', 'This link has been used or has expired. Ask for a new one.');
}

/** Sets the password, signs the user in and gives their id. */
export async function redeemLink(
  db: Database,
  reply: FastifyReply,
  sent: { secret: string; password: string; name?: string; username?: string },
): Promise<string> {
  if (!(await findLinkPurpose(db, sent.secret))) refuseLink();
  const passwordHash = await hashPassword(sent.password);
  return db.$transaction(async (tx) => {
    await lockUsers(tx);
    const { user } = (await findLinkPurpose(tx, sent.secret)) ?? refuseLink();
    const address = reply.request.ip;
    const { id, username } =
      user ??
      (await createUser(
        tx,
        { address },
        { name: sent.name ?? '', username: sent.username ?? '', role: 'ADMIN' },
      ));
    await tx.user.update({ where: { id }, data: { passwordHash } });
    await tx.accountLink.deleteMany({ where: { userId: user?.id ?? null } });
    await tx.session.deleteMany({ where: { userId: id } });
    await forgetAttempts(tx, passwordAllowance(username));
    await recordUser(tx, { id, address }, 'password.set', { id, username });
    await startSession(tx, reply, { id, username }, 'link');
    return id;
  });
}
