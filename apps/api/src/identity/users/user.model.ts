import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { User } from '../../platform/database/generated/client';
import { Always, describedEnum } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import type { Role } from '../../platform/roles';
import { RoleEnum } from '../access/actors';

export type UserStatus = 'ACTIVE' | 'INVITED' | 'DEACTIVATED';

export const UserStatusEnum = describedEnum<UserStatus>('UserStatus', 'Whether a user can sign in.', {
  ACTIVE: 'They can.',
  INVITED: 'They have yet to set a password through their link.',
  DEACTIVATED: 'They cannot. History keeps their name.',
});

@ObjectType('User', { description: 'A person with an account.' })
export class UserModel {
  @Always(() => ID, 'Their id, which is also their id as an actor.') id!: string;
  @Always(() => String, 'What they sign in with, in lower case.') username!: string;
  @Always(() => RoleEnum, 'What they may do.') role!: Role;
}

export const userList = new PagedList<User>('User', UserModel, (user) => user.seq);

@ObjectType({ description: 'A one-time link through which a user sets their password. It lasts three days.' })
export class Invitation {
  @Always(() => UserModel, 'Whom it is for.') user!: User;
  @Always(() => String, "Add it to the service's address, and hand it over. It is shown only this once.")
  path!: string;
}

@InputType({ description: 'A person to invite.' })
export class InviteUserInput {
  @Always(() => String, 'What history shows as the actor.') name!: string;
  @Always(() => String, 'What they sign in with, such as their email address.') username!: string;
  @Always(() => RoleEnum, 'What they may do.') role!: Role;
}
