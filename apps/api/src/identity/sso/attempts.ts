import type { FastifyReply } from 'fastify';
import type { Queries } from '../../platform/database/database';
import { sha256 } from '../access/secrets';

const LIFETIME_MS = 15 * 60 * 1000;
const COOKIE_PATH = '/auth/sso/callback';

/** `renew` and `prove` happen in a window of their own, and the page that opened it stays as it is. */
export type Purpose = 'sign-in' | 'renew' | 'prove';

export interface Attempt {
  readonly purpose: Purpose;
  readonly nonce: string;
  readonly returnTo: string;
  readonly userId: string | null;
  readonly startedAt: Date;
}

export interface Secrets {
  readonly state: string;
  readonly verifier: string;
}

/** One for each attempt, so that two tabs can sign in at once. */
const cookieOf = (state: string): string => `benchform_sso_${sha256(state).slice(0, 12)}`;
const hashOf = ({ state, verifier }: Secrets): string => sha256(`${state} ${verifier}`);
const oldestStart = (): Date => new Date(Date.now() - LIFETIME_MS);

/** The database lets any process take the callback, and the cookie lets only this browser bring it. */
export async function keepAttempt(
  db: Queries,
  reply: FastifyReply,
  secrets: Secrets,
  attempt: Attempt,
  secure: boolean,
): Promise<void> {
  await db.$executeRaw`
    DELETE FROM sso_attempt WHERE secret_hash IN (
      SELECT secret_hash FROM sso_attempt WHERE started_at < ${oldestStart()} FOR UPDATE SKIP LOCKED)`;
  await db.ssoAttempt.create({ data: { ...attempt, secretHash: hashOf(secrets) } });
  // A strict cookie would not come back with the provider's redirect.
  reply.setCookie(cookieOf(secrets.state), secrets.verifier, {
    path: COOKIE_PATH,
    httpOnly: true,
    sameSite: 'lax',
    secure,
    maxAge: LIFETIME_MS / 1000,
  });
}

/** An attempt can be taken once. */
export async function takeAttempt(
  db: Queries,
  reply: FastifyReply,
  state: string,
): Promise<(Attempt & Secrets) | undefined> {
  const verifier = reply.request.cookies[cookieOf(state)];
  if (!verifier) return undefined;
  reply.clearCookie(cookieOf(state), { path: COOKIE_PATH });
  const [attempt] = await db.$queryRaw<Attempt[]>`
    DELETE FROM sso_attempt WHERE secret_hash = ${hashOf({ state, verifier })} AND started_at > ${oldestStart()}
    RETURNING purpose, nonce, return_to AS "returnTo", user_id AS "userId", started_at AS "startedAt"`;
  return attempt && { ...attempt, state, verifier };
}
