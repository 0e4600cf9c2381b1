import { Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { RequestContext } from '../../platform/graphql/request-context';
import { ActorModel, loadActor } from './actors';

@Resolver(() => ActorModel)
export class ActorResolver {
  @ResolveField(() => ActorModel, {
    nullable: true,
    description: 'Who made this token. Null for a person, and for the token that is set on the server.',
  })
  async madeBy(
    @Context() context: RequestContext,
    @Parent() { madeById }: ActorModel,
  ): Promise<ActorModel | undefined> {
    return madeById === null ? undefined : loadActor(context, madeById);
  }
}
