import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../access/authenticate';
import { newSecret, sha256 } from '../access/secrets';
import type { Queries } from '../database/database';

const COOKIE = 'benchform_session';
const LIFETIME_MS = 12 * 60 * 60 * 1000;

function secretHashOf(request: FastifyRequest): string | undefined {
  const secret = request.cookies[COOKIE];
  return secret && sha256(secret);
}

export async function sessionCaller(db: Queries, request: FastifyRequest): Promise<Caller | undefined> {
  const secretHash = secretHashOf(request);
  if (!secretHash) return undefined;
  const [caller] = await db.$queryRaw<Caller[]>`
    SELECT id, role::text FROM session JOIN app_user ON id = user_id
    WHERE secret_hash = ${secretHash} AND expires_at > now() AND deactivated_at IS NULL AND password_hash IS NOT NULL`;
  return caller;
}

export async function startSession(db: Queries, reply: FastifyReply, userId: string): Promise<void> {
  const secret = newSecret('bfs');
  const replaced = { secretHash: secretHashOf(reply.request) ?? '' };
  await db.session.deleteMany({ where: { OR: [replaced, { userId, expiresAt: { lt: new Date() } }] } });
  await db.session.create({
    data: { secretHash: sha256(secret), userId, expiresAt: new Date(Date.now() + LIFETIME_MS) },
  });
  reply.setCookie(COOKIE, secret, {
    path: '/',
    httpOnly: true,
    sameSite: 'strict',
    // The browser says how it reached us, which holds behind a TLS proxy too.
    secure: reply.request.headers.origin?.startsWith('https:') ?? false,
    maxAge: LIFETIME_MS / 1000,
  });
}

export async function endSession(db: Queries, reply: FastifyReply): Promise<void> {
  await db.session.deleteMany({ where: { secretHash: secretHashOf(reply.request) ?? '' } });
  reply.clearCookie(COOKIE, { path: '/' });
}
