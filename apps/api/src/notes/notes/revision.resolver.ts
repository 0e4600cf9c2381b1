import { Context, Int, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import { Arg, IdArg } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { JsonScalar } from '../../platform/graphql/scalars';
import { Needs } from '../../platform/roles';
import { findRevision, loadContent, NoteRevision } from './revisions';

@Resolver(() => NoteRevision)
export class RevisionResolver {
  @Query(() => NoteRevision, {
    nullable: true,
    description: 'One revision of a note or a note template, or null if it is not kept.',
  })
  @Needs('READER')
  noteRevision(
    @Context() context: RequestContext,
    @IdArg('The note or note template.') id: string,
    @Arg('revision', () => Int, 'Which one.') revision: number,
  ): Promise<NoteRevision | undefined> {
    return findRevision(context, id, revision);
  }

  @ResolveField(() => JsonScalar, {
    description: 'The rich text then. The forms in it have their own history.',
  })
  content(@Context() context: RequestContext, @Parent() revision: NoteRevision): Promise<unknown> {
    return loadContent(context, revision);
  }

  @ResolveField(() => ActorModel, {
    nullable: true,
    description: 'Who saved it. Null for a change that release 0.1.0 saved.',
  })
  async actor(
    @Context() context: RequestContext,
    @Parent() { actorId }: NoteRevision,
  ): Promise<ActorModel | undefined> {
    return actorId === null ? undefined : loadActor(context, actorId);
  }
}
