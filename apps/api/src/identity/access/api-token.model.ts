import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { ApiToken } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import type { Role } from '../../platform/roles';
import { RoleEnum } from './actors';

@ObjectType('ApiToken', { description: 'A token for a program. Its secret is not kept.' })
export class ApiTokenModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => RoleEnum, 'What it may do.') role!: Role;
  @Always(() => DateTimeScalar, 'When it was made.') createdAt!: Date;
  @Maybe(() => DateTimeScalar, 'When it was revoked, if it was.') revokedAt!: Date | null;
  @Maybe(() => DateTimeScalar, 'When it stops working. Null for never.') expiresAt!: Date | null;
}

export const apiTokenList = new PagedList<ApiToken>('ApiToken', ApiTokenModel, (token) => token.seq);

@ObjectType({ description: 'A token that was just made.' })
export class NewApiToken {
  @Always(() => ID, 'Its id, for revoking it.') id!: string;
  @Always(() => String, 'Send it as `Authorization: Bearer <secret>`. It is shown only this once.')
  secret!: string;
}

@InputType({ description: 'A token to make.' })
export class CreateApiTokenInput {
  @Always(() => String, 'What history calls it, marked as a token and beside its maker.') name!: string;
  @Always(() => RoleEnum, 'What it may do.') role!: Role;
  @Maybe(() => DateTimeScalar, 'When it stops working. Absent for never.') expiresAt?: Date | null;
}
