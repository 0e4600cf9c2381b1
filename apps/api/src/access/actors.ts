import { ID, ObjectType } from '@nestjs/graphql';
import type { Actor } from '../database/generated/client';
import { Always, describedEnum } from '../graphql/describe';
import { batchedById, type Loader } from '../graphql/loaders';
import type { Role } from './roles';

export const RoleEnum = describedEnum<Role>('Role', 'What a caller may do.', {
  ADMIN: 'May do everything, and keeps users and tokens.',
  DESIGNER: 'A technician who may also keep templates.',
  REVIEWER: 'A technician who may also approve.',
  TECHNICIAN: 'A reader who may also fill in, submit and amend forms.',
  READER: 'May read, and change nothing.',
});

@ObjectType('Actor', { description: 'A person or an API token.' })
export class ActorModel {
  @Always(() => ID, 'Its id, which for a token is the id of the token.') id!: string;
  @Always(() => String, 'Its name.') name!: string;
}

export const loadActor: Loader<string, Actor | undefined> = batchedById(({ db }, ids) =>
  db.actor.findMany({ where: { id: { in: ids } } }),
);
