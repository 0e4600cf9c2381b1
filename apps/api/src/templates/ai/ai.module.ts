import { Module } from '@nestjs/common';
import { AiResolver } from './ai.resolver';
import { DictationController } from './dictation.controller';

@Module({ controllers: [DictationController], providers: [AiResolver] })
export class AiModule {}
