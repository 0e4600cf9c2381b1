import type { FastifyReply } from 'fastify';
import { AuthorizationResponseError, ResponseBodyError } from 'openid-client';
import type { Queries } from '../../platform/database/database';
import type { Services } from '../../platform/services';
import { record, type Subject } from '../audit/record';
import { startSession } from '../sign-in/sessions';
import { changeRole, lockUsers } from '../users/accounts';
import { type Attempt, takeAttempt } from './attempts';
import { landing, type Outcome, type Problem, PROBLEMS } from './outcome';
import { createProof } from './proofs';
import { identify, type Identity } from './provider';
import { createSsoUser } from './sso-users';

const method = 'single sign-on';

async function refuse(
  db: Queries,
  { request }: FastifyReply,
  { purpose, userId }: Attempt,
  problem: Problem,
  subject: Subject | null = null,
): Promise<Outcome> {
  const isProof = purpose === 'prove';
  const author = { id: (isProof && userId) || undefined, address: request.ip };
  await record(db, author, isProof ? 'proof.failed' : 'sign_in.failed', subject, {
    method,
    reason: PROBLEMS[problem],
  });
  return { problem };
}

async function admit(
  tx: Queries,
  reply: FastifyReply,
  attempt: Attempt,
  identity: Identity,
  secure: boolean,
): Promise<Outcome> {
  const { issuer: ssoIssuer, subject: ssoSubject, role } = identity;
  await lockUsers(tx);
  const known = await tx.user.findFirst({ where: { ssoIssuer, ssoSubject } });
  const subject = { id: known?.id, name: known?.username ?? identity.username };
  const refused = (problem: Problem): Promise<Outcome> => refuse(tx, reply, attempt, problem, subject);
  if (attempt.userId !== null && attempt.userId !== known?.id) return refused('someone-else');
  if (known?.deactivatedAt) return refused('deactivated');
  if (!role) {
    if (known) await tx.session.deleteMany({ where: { userId: known.id } });
    return refused('no-role');
  }
  if (attempt.purpose === 'prove' && !identity.isFresh) return refused('not-fresh');

  const { ip } = reply.request;
  // The name stays as it first was: history shows it, and at many providers people can edit their own.
  const user = await (known
    ? changeRole(tx, { address: ip }, known, role, method)
    : createSsoUser(tx, ip, identity, role));
  // The printed link for the first admin would otherwise work again, should this one lose the role.
  if (role === 'ADMIN') await tx.accountLink.deleteMany({ where: { userId: null } });
  if (attempt.purpose === 'prove') return { proof: await createProof(tx, user.id) };
  await startSession(tx, reply, user, method, secure);
  return {};
}

/** Takes the provider's redirect, and gives the address of the page that goes on from there. */
export async function finishAttempt(
  { db, log, settings: { sso } }: Services,
  reply: FastifyReply,
  sent: URLSearchParams,
): Promise<string> {
  if (!sso) return landing(undefined, { problem: 'off' });
  const attempt = await takeAttempt(db, reply, sent.get('state') ?? '');
  if (!attempt) return landing(undefined, { problem: 'stale' });
  const identity = await identify(sso, attempt, sent.toString()).catch((err: unknown): Problem => {
    const answer =
      err instanceof AuthorizationResponseError || err instanceof ResponseBodyError ? err.error : undefined;
    const cause = err instanceof Error && err.cause instanceof Error ? err.cause.message : undefined;
    log.warn({ err, answer, cause }, 'single sign-on failed');
    return answer === 'access_denied' ? 'denied' : 'failed';
  });
  const outcome =
    typeof identity === 'string'
      ? await refuse(db, reply, attempt, identity)
      : await db.$transaction((tx) =>
          admit(tx, reply, attempt, identity, sso.publicUrl.startsWith('https:')),
        );
  return landing(attempt, outcome);
}
