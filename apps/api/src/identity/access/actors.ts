import { ID, ObjectType } from '@nestjs/graphql';
import type { Queries } from '../../platform/database/database';
import { Always, describedEnum } from '../../platform/graphql/describe';
import { batchedById, type Loader } from '../../platform/graphql/loaders';
import type { Role } from '../../platform/roles';

export const RoleEnum = describedEnum<Role>('Role', 'What a caller may do.', {
  ADMIN: 'May do everything, and keeps users and tokens.',
  DESIGNER: 'A technician who may also keep templates.',
  REVIEWER: 'A technician who may also approve.',
  TECHNICIAN: 'A reader who may also fill in, submit and amend forms.',
  READER: 'May read, and change nothing.',
});

/** The actor behind BENCHFORM_ADMIN_TOKEN, made by the first migration. */
export const ADMIN_TOKEN_ID = '00000000-0000-4000-8000-000000000001';

@ObjectType('Actor', { description: 'A person or an API token.' })
export class ActorModel {
  @Always(() => ID, 'Its id, which for a token is the id of the token.') id!: string;
  @Always(() => String, "Its name. A token can be given a person's, so show `label`.") name!: string;
  @Always(() => Boolean, 'Whether it is an API token rather than a person.') isToken!: boolean;
  @Always(() => String, "How to show it: a person's name, or `API token “LIMS” (made by Grace Hopper)`.")
  label!: string;
  /** Null for a person, and for the admin token. */
  madeById!: string | null;
}

interface Named {
  readonly id: string;
  readonly name: string;
  readonly isToken: boolean;
}

/** What it is comes first, where neither a long name nor a narrow column can push it out of sight. */
const called = ({ id, name, isToken }: Named): string =>
  isToken && id !== ADMIN_TOKEN_ID ? `API token “${name}”` : name;

export async function findActors(db: Queries, ids: readonly string[]): Promise<ActorModel[]> {
  const found = await db.$queryRaw<(Named & { maker: Named | null })[]>`
    SELECT id, name, NOT EXISTS (SELECT FROM app_user WHERE id = actor.id) AS "isToken",
           (SELECT json_build_object('id', maker.id, 'name', maker.name, 'isToken', NOT EXISTS (SELECT FROM app_user WHERE id = maker.id))
            FROM api_token JOIN actor AS maker ON maker.id = created_by_id WHERE api_token.id = actor.id) AS maker
    FROM actor WHERE id = ANY (${ids}::uuid[])`;
  return found.map(({ maker, ...actor }) => ({
    ...actor,
    label: maker ? `${called(actor)} (made by ${called(maker)})` : called(actor),
    madeById: maker?.id ?? null,
  }));
}

export const loadActor: Loader<string, ActorModel | undefined> = batchedById(({ db }, ids) =>
  findActors(db, ids),
);
