import { readUuid, Refusal } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import type { User } from '../../platform/database/generated/client';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import type { Role } from '../../platform/roles';
import { createAccountLink } from '../sign-in/account-links';
import { changeRole, createUser, hasAdmin, lockUsers } from './accounts';
import { recordUser } from './record-user';
import { type Invitation, type InviteUserInput, userList } from './user.model';

export function listUsers({ db }: RequestContext, page: PageArgs): Promise<Page<User>> {
  return userList.page(
    page,
    (take, after) => db.user.findMany({ where: { seq: { gt: after } }, orderBy: { seq: 'asc' }, take }),
    () => db.user.count(),
  );
}

export function inviteUser({ db, caller }: RequestContext, input: InviteUserInput): Promise<Invitation> {
  return db.$transaction(async (tx) => {
    await lockUsers(tx);
    const user = await createUser(tx, caller, input);
    return { user, path: await createAccountLink(tx, user.id) };
  });
}

function changeUser<T>(
  { db }: RequestContext,
  sentId: string,
  change: (tx: Queries, user: User) => Promise<T>,
): Promise<T> {
  return db.$transaction(async (tx) => {
    await lockUsers(tx);
    const user =
      (await tx.user.findUnique({ where: { id: readUuid(sentId) ?? notFound('user') } })) ?? notFound('user');
    const hadAdmin = await hasAdmin(tx);
    const result = await change(tx, user);
    if (hadAdmin && !(await hasAdmin(tx))) {
      throw new Refusal(
        'INVALID_STATE',
        'That would leave no admin who can sign in. Make someone else an admin first.',
      );
    }
    return result;
  });
}

function expectNoSso({ ssoSubject }: User, what: string): void {
  if (ssoSubject !== null)
    throw new Refusal(
      'INVALID_STATE',
      `This user's ${what} is kept by the identity provider. Change it there.`,
    );
}

export function setUserRole(context: RequestContext, id: string, role: Role): Promise<User> {
  return changeUser(context, id, (tx, user) => {
    if (user.role !== role) expectNoSso(user, 'role');
    return changeRole(tx, context.caller, user, role);
  });
}

export function setUserActive(context: RequestContext, sentId: string, active: boolean): Promise<User> {
  return changeUser(context, sentId, async (tx, user) => {
    if (active === (user.deactivatedAt === null)) return user;
    // On reactivating too: a sign-in that raced the deactivation must not come to life.
    await tx.session.deleteMany({ where: { userId: user.id } });
    await tx.accountLink.deleteMany({ where: { userId: user.id } });
    await recordUser(tx, context.caller, active ? 'user.reactivated' : 'user.deactivated', user);
    return tx.user.update({ where: { id: user.id }, data: { deactivatedAt: active ? null : new Date() } });
  });
}

export function resetUser(context: RequestContext, sentId: string): Promise<Invitation> {
  return changeUser(context, sentId, async (tx, user) => {
    const { id, deactivatedAt } = user;
    expectNoSso(user, 'password');
    if (deactivatedAt) throw new Refusal('INVALID_STATE', 'The user is deactivated. Reactivate them first.');
    await tx.session.deleteMany({ where: { userId: id } });
    await recordUser(tx, context.caller, 'user.reset', user);
    return {
      user: await tx.user.update({ where: { id }, data: { passwordHash: null } }),
      path: await createAccountLink(tx, id),
    };
  });
}
