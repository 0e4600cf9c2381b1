import { Context, Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor } from '../../platform/database/generated/client';
import { MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { listChanges } from './find-history';
import { ChangeModel, type Entry, HistoryEntryModel } from './history.model';

@Resolver(() => HistoryEntryModel)
export class HistoryEntryResolver {
  @ResolveField(() => ActorModel, { description: 'Who.' })
  actor(@Context() context: RequestContext, @Parent() entry: Entry): Promise<Actor | undefined> {
    return loadActor(context, entry.actorId);
  }

  @ResolveField(() => [ChangeModel], { description: 'Each old and new value, in the order of the form.' })
  changes(
    @Context() context: RequestContext,
    @Parent() entry: Entry,
    @MaybeArg('first', () => Int, 'How many to return, at most 500.', DEFAULT_PAGE_SIZE) first: number | null,
    @MaybeArg('skip', () => Int, 'How many to pass over first.', 0) skip: number | null,
  ): Promise<ChangeModel[]> {
    return listChanges(context, entry, first, skip ?? 0);
  }
}
