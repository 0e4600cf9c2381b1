import { Module } from '@nestjs/common';
import { ApiTokenResolver } from './api-token.resolver';
import { ViewerResolver } from './viewer.resolver';

@Module({ providers: [ApiTokenResolver, ViewerResolver] })
export class AccessModule {}
