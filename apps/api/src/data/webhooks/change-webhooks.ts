import { readUuid } from '@benchform/form-engine';
import { record } from '../../identity/audit/record';
import type { Queries } from '../../platform/database/database';
import type { Webhook } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { loadTemplate } from '../../templates/templates/find-templates';
import { readEventTypes } from '../events/event-types';
import { endOfFeed } from '../events/feed';
import { makeUpDeliveries } from './dispatch';
import { loadWebhook } from './find-webhooks';
import { newSigningSecret } from './message';
import { readUrl } from './read-url';
import { recordWebhook, subjectOf } from './record-webhook';
import type { CreateWebhookInput, UpdateWebhookInput } from './webhook.model';

interface WithSecret {
  readonly webhook: Webhook;
  readonly secret: string;
}

async function existingTemplate(context: RequestContext, id: string | null): Promise<string | null> {
  return id === null ? null : ((await loadTemplate(context, id)) ?? notFound('template')).id;
}

async function lockWebhook(tx: Queries, sentId: string): Promise<Webhook> {
  const id = readUuid(sentId) ?? notFound('webhook');
  await tx.$executeRaw`SELECT FROM webhook WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return (await tx.webhook.findUnique({ where: { id } })) ?? notFound('webhook');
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
  return db.$transaction(async (tx) => {
    const webhook = await tx.webhook.create({ data });
    await recordWebhook(tx, caller, 'webhook.created', null, webhook);
    return { webhook, secret: data.secret };
  });
}

export async function updateWebhook(
  context: RequestContext,
  sentId: string,
  input: UpdateWebhookInput,
): Promise<Webhook> {
  const { db, caller, settings } = context;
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
    const before = await lockWebhook(tx, id);
    // What has already happened is judged by the old choices, and what happened while it was off is passed over.
    await makeUpDeliveries(tx);
    await tx.webhook.updateMany({ where: { id, position: { lt: end } }, data: { position: end } });
    const webhook = await tx.webhook.update({ where: { id }, data });
    await recordWebhook(tx, caller, 'webhook.changed', before, webhook);
    return webhook;
  });
}

export function replaceWebhookSecret({ db, caller }: RequestContext, sentId: string): Promise<WithSecret> {
  const secret = newSigningSecret();
  return db.$transaction(async (tx) => {
    const { id } = await lockWebhook(tx, sentId);
    const webhook = await tx.webhook.update({ where: { id }, data: { secret } });
    await record(tx, caller, 'webhook.secret_replaced', subjectOf(webhook));
    return { webhook, secret };
  });
}

export function deleteWebhook({ db, caller }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const webhook = await lockWebhook(tx, sentId);
    await tx.webhook.delete({ where: { id: webhook.id } });
    await recordWebhook(tx, caller, 'webhook.deleted', webhook, null);
    return webhook.id;
  });
}
