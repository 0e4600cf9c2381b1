import { Args, Context, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor, Event } from '../../platform/database/generated/client';
import { MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { EVENT_TYPES } from './event-types';
import { EventFilter, eventList, EventModel } from './event.model';
import { latestEventCursor, listEvents } from './feed';

@Resolver(() => EventModel)
export class EventResolver {
  @Query(() => eventList.connection, {
    description:
      'Everything that happened, in an order that never skips or repeats an event. An empty page gives `after` back as its `endCursor`.',
  })
  @Needs('READER')
  events(
    @Context() context: RequestContext,
    @MaybeArg('filter', () => EventFilter, 'Which ones.') filter: EventFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<Event>> {
    return listEvents(context, filter ?? {}, page);
  }

  @Query(() => String, {
    nullable: true,
    description:
      'Pass it to `events` as `after` to get only what happens from now on. Null while there are none.',
  })
  @Needs('READER')
  latestEventCursor(@Context() context: RequestContext): Promise<string | null> {
    return latestEventCursor(context);
  }

  @Query(() => [String], { description: 'Every type of event.' })
  @Needs('READER')
  eventTypes(): readonly string[] {
    return EVENT_TYPES;
  }

  @ResolveField(() => ActorModel, {
    nullable: true,
    description: 'Who did it. Known for each revision of a form, for publishing, and for creating anything.',
  })
  async actor(@Context() context: RequestContext, @Parent() { actorId }: Event): Promise<Actor | undefined> {
    return actorId === null ? undefined : loadActor(context, actorId);
  }
}
