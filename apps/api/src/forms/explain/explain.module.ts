import { Module } from '@nestjs/common';
import { ExplainResolver } from './explain.resolver';

@Module({ providers: [ExplainResolver] })
export class ExplainModule {}
