import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../../platform/caller';
import type { Database, Queries } from '../../platform/database/database';
import { Prisma, type User } from '../../platform/database/generated/client';
import { queryPrepared } from '../../platform/database/prepared';
import { newSecret, sha256 } from '../access/secrets';
import type { Details } from '../audit/record';
import { recordUser } from '../users/record-user';

const COOKIE = 'benchform_session';
const LIFETIME_MS = 12 * 60 * 60 * 1000;

function secretHashOf(request: FastifyRequest): string | undefined {
  const secret = request.cookies[COOKIE];
  return secret && sha256(secret);
}

export async function sessionCaller(db: Queries, request: FastifyRequest): Promise<Caller | undefined> {
  const secretHash = secretHashOf(request);
  if (!secretHash) return undefined;
  const [caller] = await queryPrepared<Caller>(
    db,
    Prisma.sql`
    SELECT id, role::text FROM session JOIN app_user ON id = user_id
    WHERE secret_hash = ${secretHash} AND expires_at > now() AND deactivated_at IS NULL
      AND (password_hash IS NOT NULL OR sso_subject IS NOT NULL)`,
  );
  return caller;
}

/** Call it in a transaction. For `secure`, the browser says how it reached us, which holds behind a TLS proxy too. */
export async function startSession(
  db: Queries,
  reply: FastifyReply,
  user: Pick<User, 'id' | 'username'>,
  method: Details['method'],
  secure: boolean = reply.request.headers.origin?.startsWith('https:') ?? false,
): Promise<void> {
  const userId = user.id;
  const secret = newSecret('bfs');
  const replaced = { secretHash: secretHashOf(reply.request) ?? '' };
  await db.session.deleteMany({ where: { OR: [replaced, { userId, expiresAt: { lt: new Date() } }] } });
  await db.session.create({
    data: { secretHash: sha256(secret), userId, expiresAt: new Date(Date.now() + LIFETIME_MS) },
  });
  await recordUser(db, { id: userId, address: reply.request.ip }, 'sign_in.succeeded', user, { method });
  reply.setCookie(COOKIE, secret, {
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    secure,
    maxAge: LIFETIME_MS / 1000,
  });
}

export async function endSession(db: Database, reply: FastifyReply): Promise<void> {
  await db.$transaction(async (tx) => {
    const [user] = await tx.$queryRaw<Pick<User, 'id' | 'username'>[]>`
      DELETE FROM session USING app_user WHERE id = user_id AND secret_hash = ${secretHashOf(reply.request) ?? ''}
      RETURNING id, username`;
    if (user) await recordUser(tx, { id: user.id, address: reply.request.ip }, 'sign_in.ended', user);
  });
  reply.clearCookie(COOKIE, { path: '/' });
}
