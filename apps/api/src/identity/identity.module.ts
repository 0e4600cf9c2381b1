import { Module, type OnModuleInit } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { Services } from '../platform/services';
import { ActorResolver } from './access/actor.resolver';
import { ApiTokenResolver } from './access/api-token.resolver';
import { RoleGuard } from './access/role.guard';
import { ViewerResolver } from './access/viewer.resolver';
import { AuditResolver } from './audit/audit.resolver';
import { recordSettings } from './audit/record-settings';
import { SignInController } from './sign-in/sign-in.controller';
import { SsoController } from './sso/sso.controller';
import { UserResolver } from './users/user.resolver';

@Module({
  controllers: [SignInController, SsoController],
  providers: [
    ActorResolver,
    ApiTokenResolver,
    AuditResolver,
    UserResolver,
    ViewerResolver,
    { provide: APP_GUARD, useClass: RoleGuard },
  ],
})
export class IdentityModule implements OnModuleInit {
  constructor(private readonly services: Services) {}

  onModuleInit(): Promise<void> {
    return recordSettings(this.services);
  }
}
