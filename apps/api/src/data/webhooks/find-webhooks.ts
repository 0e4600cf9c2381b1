import type { Webhook } from '../../platform/database/generated/client';
import { batched, batchedById, type Loader } from '../../platform/graphql/loaders';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { webhookList } from './webhook.model';

export const loadWebhook: Loader<string, Webhook | undefined> = batchedById(({ db }, ids) =>
  db.webhook.findMany({ where: { id: { in: ids } } }),
);

export function listWebhooks({ db }: RequestContext, page: PageArgs): Promise<Page<Webhook>> {
  return webhookList.page(
    page,
    (take, after) => db.webhook.findMany({ where: { seq: { gt: after } }, orderBy: { seq: 'asc' }, take }),
    () => db.webhook.count(),
  );
}

interface Undelivered {
  readonly pending: number;
  readonly failed: number;
}

export const countUndelivered: Loader<string, Undelivered> = batched(
  ({ db }, ids: string[]) => db.$queryRaw<Undelivered[]>`
    SELECT pending, failed FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted (id, place), LATERAL (
      SELECT count(*) FILTER (WHERE status = 'PENDING')::int AS pending, count(*) FILTER (WHERE status = 'FAILED')::int AS failed
      FROM webhook_delivery WHERE webhook_id = wanted.id AND status <> 'DELIVERED') AS counts
    ORDER BY place`,
);
