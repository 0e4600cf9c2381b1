import { Module } from '@nestjs/common';
import { ActorResolver } from './actor.resolver';
import { ApiTokenResolver } from './api-token.resolver';
import { ViewerResolver } from './viewer.resolver';

@Module({ providers: [ActorResolver, ApiTokenResolver, ViewerResolver] })
export class AccessModule {}
