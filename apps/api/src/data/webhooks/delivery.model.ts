import { ID, Int, ObjectType } from '@nestjs/graphql';
import type { DeliveryStatus, Event, WebhookDelivery } from '../../platform/database/generated/client';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { EventModel } from '../events/event.model';

export type Delivery = WebhookDelivery & { readonly event: Event };

export const DeliveryStatusEnum = describedEnum<DeliveryStatus>(
  'DeliveryStatus',
  'How far a delivery has got.',
  {
    PENDING: 'It is waiting for its first or next attempt.',
    DELIVERED: 'The receiver answered with a 2xx status.',
    FAILED: 'Every attempt failed. It is tried again only if it is resent.',
  },
);

@ObjectType('WebhookDelivery', { description: 'One event on its way to one webhook.' })
export class DeliveryModel {
  @Always(() => ID, 'Its id, sent as `webhook-id` in every attempt.') id!: string;
  @Always(() => EventModel, 'What it tells of.') event!: Event;
  @Always(() => DeliveryStatusEnum, 'How far it has got.') status!: DeliveryStatus;
  @Maybe(() => DateTimeScalar, 'When it is due, while it is pending.') nextAttemptAt!: Date | null;
}

export const deliveryList = new PagedList<Delivery>('WebhookDelivery', DeliveryModel, ({ seq }) => seq);

@ObjectType('WebhookAttempt', { description: 'One try at a delivery.' })
export class AttemptModel {
  @Always(() => DateTimeScalar, 'When it began.') at!: Date;
  @Always(() => Int, 'How long it took, in milliseconds.') durationMs!: number;
  @Maybe(() => Int, 'The HTTP status. Null when no answer came.') statusCode!: number | null;
  @Maybe(() => String, 'The first 1,024 bytes of the answer, read as UTF-8.') response!: string | null;
  @Maybe(() => String, 'Why it failed. Null when it did not.') error!: string | null;
}
