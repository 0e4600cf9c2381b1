import { readUuid } from '@benchform/form-engine';
import type { Webhook } from '../database/generated/client';
import { readEventTypes } from '../events/event-types';
import { endOfFeed } from '../events/feed';
import type { RequestContext } from '../graphql/request-context';
import { notFound } from '../http/refusals';
import { loadTemplate } from '../templates/find-templates';
import { makeUpDeliveries } from './dispatch';
import { loadWebhook } from './find-webhooks';
import { newSigningSecret } from './message';
import { readUrl } from './read-url';
import type { CreateWebhookInput, UpdateWebhookInput } from './webhook.model';

interface WithSecret {
  readonly webhook: Webhook;
  readonly secret: string;
}

async function existingTemplate(context: RequestContext, id: string | null): Promise<string | null> {
  return id === null ? null : ((await loadTemplate(context, id)) ?? notFound('template')).id;
}

export async function createWebhook(context: RequestContext, input: CreateWebhookInput): Promise<WithSecret> {
  const { db, caller, settings } = context;
  const data = {
    url: readUrl(input.url, settings.webhooks.allowedNetworks),
    eventTypes: readEventTypes(input.eventTypes),
    templateId: await existingTemplate(context, input.templateId ?? null),
    enabled: input.enabled ?? true,
    secret: newSigningSecret(),
    position: await endOfFeed(db),
    createdById: caller.id,
  };
  return { webhook: await db.webhook.create({ data }), secret: data.secret };
}

export async function updateWebhook(
  context: RequestContext,
  sentId: string,
  input: UpdateWebhookInput,
): Promise<Webhook> {
  const { db, settings } = context;
  const { id, templateId } = (await loadWebhook(context, sentId)) ?? notFound('webhook');
  const data = {
    url: input.url == null ? undefined : readUrl(input.url, settings.webhooks.allowedNetworks),
    eventTypes: input.eventTypes === undefined ? undefined : readEventTypes(input.eventTypes),
    // Sending back what was read must work, even if that template has since been deleted.
    templateId:
      input.templateId === undefined || input.templateId === templateId
        ? undefined
        : await existingTemplate(context, input.templateId),
    enabled: input.enabled ?? undefined,
  };
  const end = await endOfFeed(db);
  return db.$transaction(async (tx) => {
    if ((await tx.$executeRaw`SELECT FROM webhook WHERE id = ${id}::uuid FOR NO KEY UPDATE`) === 0)
      notFound('webhook');
    // What has already happened is judged by the old choices, and what happened while it was off is passed over.
    await makeUpDeliveries(tx);
    await tx.webhook.updateMany({ where: { id, position: { lt: end } }, data: { position: end } });
    return tx.webhook.update({ where: { id }, data });
  });
}

export async function replaceWebhookSecret({ db }: RequestContext, sentId: string): Promise<WithSecret> {
  const where = { id: readUuid(sentId) ?? notFound('webhook') };
  const secret = newSigningSecret();
  const [webhook = notFound('webhook')] = await db.webhook.updateManyAndReturn({ where, data: { secret } });
  return { webhook, secret };
}

export async function deleteWebhook({ db }: RequestContext, sentId: string): Promise<string> {
  const id = readUuid(sentId) ?? notFound('webhook');
  const { count } = await db.webhook.deleteMany({ where: { id } });
  return count > 0 ? id : notFound('webhook');
}
