import { Module } from '@nestjs/common';
import { DeliveryResolver } from './delivery.resolver';
import { WebhookResolver } from './webhook.resolver';

@Module({ providers: [WebhookResolver, DeliveryResolver] })
export class WebhooksModule {}
