import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { Webhook } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';

@ObjectType('Webhook', { description: 'An address to which events are sent.' })
export class WebhookModel {
  @Always(() => ID, 'Its id.') id!: string;
  @Always(() => String, 'Where each event is posted.') url!: string;
  @Always(() => [String], 'The types that it gets. Empty for all.') eventTypes!: string[];
  @Maybe(() => ID, 'When set, it gets only the events of this template, its versions and its forms.')
  templateId!: string | null;
  @Always(() => Boolean, 'While it is off, new events are passed over and pending deliveries wait.')
  enabled!: boolean;
  @Always(() => DateTimeScalar, 'When it was made.') createdAt!: Date;
}

export const webhookList = new PagedList<Webhook>('Webhook', WebhookModel, (webhook) => webhook.seq);

@ObjectType({ description: 'A webhook with its new secret.' })
export class WebhookWithSecret {
  @Always(() => WebhookModel, 'The webhook.') webhook!: Webhook;
  @Always(() => String, 'It signs each delivery as Standard Webhooks. It is shown only this once.')
  secret!: string;
}

@InputType({ description: 'A webhook to make.' })
export class CreateWebhookInput {
  @Always(() => String, 'An http or https URL.') url!: string;
  @Maybe(() => [String], 'The types to send. Absent or empty for all.') eventTypes?: string[] | null;
  @Maybe(() => ID, 'Send only the events of this template, its versions and its forms.')
  templateId?: string | null;
  @Maybe(() => Boolean, 'Whether it starts on.', true) enabled?: boolean | null;
}

@InputType({ description: 'Changes to a webhook. What is absent stays.' })
export class UpdateWebhookInput {
  @Maybe(() => String, 'Its new URL, for pending deliveries too.') url?: string | null;
  @Maybe(() => [String], 'The types to send. Null or empty for all.') eventTypes?: string[] | null;
  @Maybe(() => ID, 'The one template whose events to send. Null for any.') templateId?: string | null;
  @Maybe(() => Boolean, 'Turns it on or off.') enabled?: boolean | null;
}
