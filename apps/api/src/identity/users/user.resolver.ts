import { Args, Context, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { User } from '../../platform/database/generated/client';
import { Arg, IdArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs, type Role } from '../../platform/roles';
import { loadActor, RoleEnum } from '../access/actors';
import { inviteUser, listUsers, resetUser, setUserActive, setUserRole } from './manage-users';
import {
  Invitation,
  InviteUserInput,
  userList,
  UserModel,
  type UserStatus,
  UserStatusEnum,
} from './user.model';

@Resolver(() => UserModel)
export class UserResolver {
  @Query(() => userList.connection, { description: 'All users, oldest first.' })
  @Needs('ADMIN')
  users(@Context() context: RequestContext, @Args() page: PageArgs): Promise<Page<User>> {
    return listUsers(context, page);
  }

  @Mutation(() => Invitation, { description: 'Creates a user who has no password yet. No mail is sent.' })
  @Needs('ADMIN')
  inviteUser(
    @Context() context: RequestContext,
    @Arg('input', () => InviteUserInput, 'Who, and in which role.') input: InviteUserInput,
  ): Promise<Invitation> {
    return inviteUser(context, input);
  }

  @Mutation(() => UserModel, { description: 'Changes what a user may do, at once.' })
  @Needs('ADMIN')
  setUserRole(
    @Context() context: RequestContext,
    @IdArg('The user.') id: string,
    @Arg('role', () => RoleEnum, 'Their new role.') role: Role,
  ): Promise<User> {
    return setUserRole(context, id, role);
  }

  @Mutation(() => UserModel, { description: 'Signs a user out everywhere, and keeps them from signing in.' })
  @Needs('ADMIN')
  deactivateUser(@Context() context: RequestContext, @IdArg('The user.') id: string): Promise<User> {
    return setUserActive(context, id, false);
  }

  @Mutation(() => UserModel, { description: 'Undoes `deactivateUser`.' })
  @Needs('ADMIN')
  reactivateUser(@Context() context: RequestContext, @IdArg('The user.') id: string): Promise<User> {
    return setUserActive(context, id, true);
  }

  @Mutation(() => Invitation, {
    description: "Ends a user's password, sign-ins and earlier link, and gives a new link.",
  })
  @Needs('ADMIN')
  resetUser(@Context() context: RequestContext, @IdArg('The user.') id: string): Promise<Invitation> {
    return resetUser(context, id);
  }

  @ResolveField(() => String, { description: 'What history shows as the actor.' })
  async name(@Context() context: RequestContext, @Parent() user: User): Promise<string | undefined> {
    return (await loadActor(context, user.id))?.name;
  }

  @ResolveField(() => UserStatusEnum, { description: 'Whether they can sign in.' })
  status(@Parent() user: User): UserStatus {
    return user.deactivatedAt ? 'DEACTIVATED' : (user.passwordHash ?? user.ssoSubject) ? 'ACTIVE' : 'INVITED';
  }

  @ResolveField(() => Boolean, {
    description: 'Whether they sign in through the identity provider, which then sets their role.',
  })
  singleSignOn(@Parent() user: User): boolean {
    return user.ssoSubject !== null;
  }
}
