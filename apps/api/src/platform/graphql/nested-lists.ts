import type { Prisma } from '../database/generated/client';
import { batched, groupBy, type Loader } from './loaders';
import type { Page, PageArgs, PagedList } from './paging';
import type { RequestContext } from './request-context';

export type ListOfOwner<Node> = (
  context: RequestContext,
  ownerId: string,
  page: PageArgs,
) => Promise<Page<Node>>;

/**
 * A paged list inside the items of another, oldest first, read for all of them at once.
 * `members` selects the `id` and `seq` of what belongs to the item `owner_id`.
 */
export function listOfOwner<Node extends object>(
  list: PagedList<Node>,
  load: Loader<string, Node | undefined>,
  members: Prisma.Sql,
): ListOfOwner<Node> {
  const loadPages = batched(async (context, pages: { ownerId: string; take: number; after: bigint }[]) => {
    const found = await context.db.$queryRaw<{ page: number; id: string }[]>`
      SELECT (page - 1)::int AS page, id
      FROM unnest(${pages.map((page) => page.ownerId)}::uuid[], ${pages.map((page) => page.take)}::int[],
                  ${pages.map((page) => String(page.after))}::bigint[]) WITH ORDINALITY AS wanted (owner_id, take, after, page),
           LATERAL (SELECT * FROM (${members}) AS member WHERE seq > after ORDER BY seq LIMIT take) AS on_page
      ORDER BY seq`;
    const onPage = groupBy(found, ({ page }) => page);
    const nodes = await Promise.all(
      pages.map((_, page) => Promise.all(onPage(page).map(({ id }) => load(context, id)))),
    );
    return nodes.map((page) => page.filter((node) => node !== undefined) as Node[]);
  });

  const loadCounts = batched(async ({ db }, ownerIds: string[]) => {
    const counts = await db.$queryRaw<{ count: number }[]>`
      SELECT (SELECT count(*)::int FROM (${members}) AS member) AS count
      FROM unnest(${ownerIds}::uuid[]) WITH ORDINALITY AS wanted (owner_id, place) ORDER BY place`;
    return counts.map(({ count }) => count);
  });

  return (context, ownerId, page) =>
    list.page(
      page,
      (take, after = 0n) => loadPages(context, { ownerId, take, after }),
      () => loadCounts(context, ownerId),
    );
}
