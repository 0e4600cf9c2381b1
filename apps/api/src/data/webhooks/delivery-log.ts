import { readUuid, Refusal } from '@benchform/form-engine';
import type { Database } from '../../platform/database/database';
import {
  type DeliveryStatus,
  Prisma,
  type Webhook,
  type WebhookAttempt,
} from '../../platform/database/generated/client';
import { havingId } from '../../platform/database/search';
import { batched, groupBy, type Loader } from '../../platform/graphql/loaders';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { type Delivery, deliveryList } from './delivery.model';
import { loadWebhook } from './find-webhooks';

const include = { event: true } as const;

const DUE_AFRESH = Prisma.sql`status = 'PENDING', failures = 0, next_attempt_at = now(), updated_at = now()`;

export function listDeliveries(
  { db }: RequestContext,
  webhookId: string,
  status: DeliveryStatus | null | undefined,
  page: PageArgs,
): Promise<Page<Delivery>> {
  const where = { webhookId: havingId(webhookId), status: status ?? undefined };
  return deliveryList.page(
    page,
    (take, after) =>
      db.webhookDelivery.findMany({
        where: { ...where, seq: { lt: after } },
        orderBy: { seq: 'desc' },
        take,
        include,
      }),
    () => db.webhookDelivery.count({ where }),
  );
}

export const loadAttempts: Loader<string, WebhookAttempt[]> = batched(async ({ db }, ids: string[]) => {
  const attempts = await db.webhookAttempt.findMany({
    where: { deliveryId: { in: ids } },
    orderBy: { seq: 'asc' },
  });
  return ids.map(groupBy(attempts, ({ deliveryId }) => deliveryId));
});

async function enabledWebhook(context: RequestContext, id: string): Promise<Webhook> {
  const webhook = (await loadWebhook(context, id)) ?? notFound('webhook');
  if (!webhook.enabled) throw new Refusal('INVALID_STATE', 'The webhook is off. Turn it on first.');
  return webhook;
}

export async function resendDelivery(context: RequestContext, sentId: string): Promise<Delivery> {
  const { db } = context;
  const id = readUuid(sentId) ?? notFound('delivery');
  const find = async (): Promise<Delivery> =>
    (await db.webhookDelivery.findUnique({ where: { id }, include })) ?? notFound('delivery');
  await enabledWebhook(context, (await find()).webhookId);
  await db.$executeRaw`UPDATE webhook_delivery SET ${DUE_AFRESH} WHERE id = ${id}::uuid`;
  return find();
}

export async function resendFailedDeliveries(context: RequestContext, webhookId: string): Promise<number> {
  const { id } = await enabledWebhook(context, webhookId);
  return context.db.$executeRaw`
    UPDATE webhook_delivery SET ${DUE_AFRESH} WHERE webhook_id = ${id}::uuid AND status = 'FAILED'`;
}

export async function pruneDeliveries(db: Database): Promise<void> {
  await db.$executeRaw`
    DELETE FROM webhook_delivery WHERE id IN (
      SELECT id FROM webhook_delivery WHERE status <> 'PENDING' AND updated_at < now() - interval '30 days'
      FOR UPDATE SKIP LOCKED)`;
}
