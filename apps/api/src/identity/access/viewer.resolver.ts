import { Context, ID, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Always } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs, type Role } from '../../platform/roles';
import { loadActor, RoleEnum } from './actors';

@ObjectType({ description: 'The caller.' })
class Viewer {
  @Always(() => ID, 'Their id as an actor.') id!: string;
  @Always(() => String, 'Their name.') name!: string;
  @Always(() => RoleEnum, 'What they may do.') role!: Role;
}

@Resolver()
export class ViewerResolver {
  @Query(() => Viewer, { description: 'Who is calling.' })
  @Needs('READER')
  async viewer(@Context() context: RequestContext): Promise<Partial<Viewer>> {
    return { ...context.caller, ...(await loadActor(context, context.caller.id)) };
  }
}
