import { Module, type OnModuleInit } from '@nestjs/common';
import { Services } from '../../platform/services';
import { AuditResolver } from './audit.resolver';
import { recordSettings } from './record-settings';

@Module({ providers: [AuditResolver] })
export class AuditModule implements OnModuleInit {
  constructor(private readonly services: Services) {}

  onModuleInit(): Promise<void> {
    return recordSettings(this.services);
  }
}
