import { graphql, type ResultOf } from '../../platform/api/graphql';

export const WEBHOOK_PARTS = graphql(`
  fragment WebhookParts on Webhook {
    id
    url
    eventTypes
    templateId
    template {
      name
    }
    enabled
    pendingCount
    failedCount
  }
`);

export type Webhook = ResultOf<typeof WEBHOOK_PARTS>;

export function describeEvents({ eventTypes, templateId, template }: Webhook): string {
  const types = eventTypes.join(', ') || 'All events';
  return templateId === null ? types : `${types} of ${template?.name ?? 'a deleted template'}`;
}
