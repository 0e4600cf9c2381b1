import { Refusal } from '@benchform/form-engine';
import type { Database } from '../../platform/database/database';
import type { Event } from '../../platform/database/generated/client';
import { havingId } from '../../platform/database/search';
import { type Page, type PageArgs, readCursor } from '../../platform/graphql/paging';
import type { Services } from '../../platform/services';
import { readEventTypes } from './event-types';
import { type EventFilter, eventList } from './event.model';

/** Gives every committed event its position. Not for a transaction, which would hold the feed's lock to its end. */
export async function placeEvents(db: Database): Promise<void> {
  await db.$executeRaw`CALL place_events()`;
}

/** The last position, once all that has been committed has one. */
export async function endOfFeed(db: Database): Promise<bigint> {
  await placeEvents(db);
  const [feed] = await db.$queryRaw<{ last: bigint | null }[]>`SELECT max(position) AS last FROM event`;
  return feed?.last ?? 0n;
}

export async function listEvents(
  { db }: Services,
  filter: EventFilter,
  args: PageArgs,
): Promise<Page<Event>> {
  const types = readEventTypes(filter.types);
  const where = {
    type: types.length > 0 ? { in: types } : undefined,
    templateId: havingId(filter.templateId),
  };
  if ((await endOfFeed(db)) < (readCursor('Event', args.after)[0] ?? 0n)) {
    throw new Refusal(
      'BAD_USER_INPUT',
      '`after` is past the end of the feed. It comes from another database, or this one was restored from an older backup.',
    );
  }
  const page = await eventList.page(
    args,
    (take, after = 0n) =>
      db.event.findMany({ where: { ...where, position: { gt: after } }, orderBy: { position: 'asc' }, take }),
    () => db.event.count({ where: { ...where, position: { gt: 0n } } }),
  );
  page.pageInfo.endCursor ??= args.after ?? null;
  return page;
}

export async function latestEventCursor({ db }: Services): Promise<string | null> {
  const position = await endOfFeed(db);
  const { pageInfo } = await eventList.page(
    { first: 1 },
    () => db.event.findMany({ where: { position } }),
    () => 1,
  );
  return pageInfo.endCursor;
}
