import type { Queries } from '../../platform/database/database';
import type { User } from '../../platform/database/generated/client';
import type { Role } from '../../platform/roles';
import { createUser, readUsername } from '../users/accounts';
import type { Identity } from './provider';

/** A username proves nothing, so whoever has it already keeps it, and the newcomer gets another. */
async function freeUsername(tx: Queries, wanted: string): Promise<string> {
  let username = readUsername(wanted);
  for (let count = 2; await tx.user.findUnique({ where: { username } }); count += 1)
    username = readUsername(`${wanted} (${count})`);
  return username;
}

/** Call it under `lockUsers`. */
export async function createSsoUser(
  tx: Queries,
  address: string,
  identity: Identity,
  role: Role,
): Promise<User> {
  const { name, issuer: ssoIssuer, subject: ssoSubject } = identity;
  const username = await freeUsername(tx, identity.username);
  return createUser(tx, { address }, { name, username, role }, { ssoIssuer, ssoSubject });
}
