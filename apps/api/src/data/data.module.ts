import { Module } from '@nestjs/common';
import { EventResolver } from './events/event.resolver';
import { ExportController } from './export/export.controller';
import { RowsResolver } from './rows/rows.resolver';
import { StatisticsResolver } from './statistics/statistics.resolver';
import { TypedSchemaController } from './typed-schema/typed-schema.controller';
import { DeliveryResolver } from './webhooks/delivery.resolver';
import { WebhookResolver } from './webhooks/webhook.resolver';

@Module({
  controllers: [ExportController, TypedSchemaController],
  providers: [DeliveryResolver, EventResolver, RowsResolver, StatisticsResolver, WebhookResolver],
})
export class DataModule {}
