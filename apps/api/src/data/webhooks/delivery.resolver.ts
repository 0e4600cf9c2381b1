import { Args, Context, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { DeliveryStatus, WebhookAttempt } from '../../platform/database/generated/client';
import { IdArg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { listDeliveries, loadAttempts, resendDelivery, resendFailedDeliveries } from './delivery-log';
import {
  AttemptModel,
  type Delivery,
  deliveryList,
  DeliveryModel,
  DeliveryStatusEnum,
} from './delivery.model';

@Resolver(() => DeliveryModel)
export class DeliveryResolver {
  @Query(() => deliveryList.connection, {
    description: "A webhook's log, newest first. A delivery is kept for 30 days after its last attempt.",
  })
  @Needs('ADMIN')
  webhookDeliveries(
    @Context() context: RequestContext,
    @IdArg('The webhook.', 'webhookId') webhookId: string,
    @MaybeArg('status', () => DeliveryStatusEnum, 'Only those with this status.')
    status: DeliveryStatus | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<Delivery>> {
    return listDeliveries(context, webhookId, status, page);
  }

  @Mutation(() => DeliveryModel, {
    description: 'Sends a delivery again, with the same `webhook-id` and a fresh round of retries.',
  })
  @Needs('ADMIN')
  resendWebhookDelivery(
    @Context() context: RequestContext,
    @IdArg('The delivery.') id: string,
  ): Promise<Delivery> {
    return resendDelivery(context, id);
  }

  @Mutation(() => Int, {
    description: "Resends all of a webhook's failed deliveries, and gives their number.",
  })
  @Needs('ADMIN')
  resendFailedWebhookDeliveries(
    @Context() context: RequestContext,
    @IdArg('The webhook.', 'webhookId') webhookId: string,
  ): Promise<number> {
    return resendFailedDeliveries(context, webhookId);
  }

  @ResolveField(() => [AttemptModel], { description: 'Its attempts, oldest first.' })
  attempts(@Context() context: RequestContext, @Parent() { id }: Delivery): Promise<WebhookAttempt[]> {
    return loadAttempts(context, id);
  }
}
