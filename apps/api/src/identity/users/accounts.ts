import type { Queries } from '../../platform/database/database';
import type { User } from '../../platform/database/generated/client';
import { requiredText } from '../../platform/graphql/text-input';
import { badInput } from '../../platform/http/refusals';
import type { Role } from '../../platform/roles';
import { changesBetween } from '../audit/changes';
import type { Author, Details } from '../audit/record';
import { recordUser } from './record-user';

const USERS_LOCK = 0x75736572;
const LONGEST_USERNAME = 200;

/** Changes to users happen one at a time, so that two admins cannot each remove the other. */
export async function lockUsers(tx: Queries): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${USERS_LOCK})`;
}

/** Whether some admin is able to sign in. */
export async function hasAdmin(db: Queries): Promise<boolean> {
  const OR = [{ passwordHash: { not: null } }, { ssoSubject: { not: null } }];
  return (await db.user.count({ where: { role: 'ADMIN', deactivatedAt: null, OR } })) > 0;
}

export function readUsername(sent: string): string {
  return requiredText('username', sent).normalize('NFKC').toLowerCase();
}

/** Call it under `lockUsers`. The user has no password yet. */
export async function createUser(
  tx: Queries,
  author: Author,
  sent: { name: string; username: string; role: Role },
  identity?: Pick<User, 'ssoIssuer' | 'ssoSubject'>,
): Promise<User> {
  const name = requiredText('name', sent.name);
  const username = readUsername(sent.username);
  if (username.length > LONGEST_USERNAME)
    throw badInput('OUT_OF_RANGE', `A username has at most ${LONGEST_USERNAME} characters.`, 'username');
  if (await tx.user.findUnique({ where: { username } }))
    throw badInput('DUPLICATE_USERNAME', 'Someone already has this username.', 'username');
  const { id } = await tx.actor.create({ data: { name } });
  const account = { username, role: sent.role, ...identity };
  const user = await tx.user.create({ data: { id, ...account } });
  await recordUser(tx, author, 'user.created', user, { changes: changesBetween({}, { name, ...account }) });
  return user;
}

/** Call it under `lockUsers`. */
export async function changeRole(
  tx: Queries,
  author: Author,
  user: User,
  role: Role,
  method?: Details['method'],
): Promise<User> {
  if (user.role === role) return user;
  const changes = changesBetween({ role: user.role }, { role });
  await recordUser(tx, author, 'user.changed', user, { method, changes });
  return tx.user.update({ where: { id: user.id }, data: { role } });
}
