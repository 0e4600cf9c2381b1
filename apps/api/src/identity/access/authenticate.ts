import { Refusal } from '@benchform/form-engine';
import type { FastifyRequest } from 'fastify';
import type { Caller } from '../../platform/caller';
import { type ApiToken, Prisma } from '../../platform/database/generated/client';
import { sharedLookup } from '../../platform/database/lookup';
import type { Services } from '../../platform/services';
import { sessionCaller } from '../sign-in/sessions';
import { ADMIN_TOKEN_ID } from './actors';
import { sha256 } from './secrets';

const ADMIN_TOKEN_CALLER: Caller = { id: ADMIN_TOKEN_ID, role: 'ADMIN' };

const callers = new WeakMap<FastifyRequest, Caller>();

const findToken = sharedLookup<Pick<ApiToken, 'id' | 'role' | 'expiresAt'>>(
  (hashes) => Prisma.sql`
    SELECT secret_hash AS key, id, role::text, expires_at AS "expiresAt" FROM api_token
    WHERE secret_hash = ANY (${hashes}::text[]) AND revoked_at IS NULL`,
);

/** Asks the database on every request, so that revoking takes effect at once in every process. */
export async function authenticate(request: FastifyRequest, services: Services): Promise<Caller> {
  const caller = callers.get(request) ?? { ...(await findCaller(request, services)), address: request.ip };
  callers.set(request, caller);
  return caller;
}

export function callerIdOf(request: FastifyRequest): string | undefined {
  return callers.get(request)?.id;
}

async function findCaller(request: FastifyRequest, { db, settings }: Services): Promise<Caller> {
  const signedIn = request.headers.authorization === undefined && (await sessionCaller(db, request));
  if (signedIn) return signedIn;
  const secret = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  if (secret === undefined)
    throw new Refusal(
      'UNAUTHENTICATED',
      'Sign in, or send an API token in the header "Authorization: Bearer <token>".',
    );
  // Comparing hashes tells an observer of the timing nothing about the token itself.
  const secretHash = sha256(secret);
  if (settings.adminToken !== undefined && secretHash === sha256(settings.adminToken))
    return ADMIN_TOKEN_CALLER;
  const token = await findToken(db, secretHash);
  if (!token) throw new Refusal('UNAUTHENTICATED', 'The API token is unknown or has been revoked.');
  const { id, role, expiresAt } = token;
  if (expiresAt && expiresAt <= new Date())
    throw new Refusal('UNAUTHENTICATED', `The API token expired at ${expiresAt.toISOString()}.`);
  return { id, role };
}
