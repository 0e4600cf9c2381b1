import type { Role } from '../access/roles';
import { changesBetween } from '../audit/changes';
import type { Queries } from '../database/database';
import type { User } from '../database/generated/client';
import { createUser, readUsername } from '../users/accounts';
import { recordUser } from '../users/record-user';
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

/** The name stays as it first was: history shows it, and at many providers people can edit their own. */
export async function updateSsoUser(tx: Queries, address: string, user: User, role: Role): Promise<User> {
  if (user.role === role) return user;
  const changes = changesBetween({ role: user.role }, { role });
  await recordUser(tx, { address }, 'user.changed', user, { method: 'single sign-on', changes });
  return tx.user.update({ where: { id: user.id }, data: { role } });
}
