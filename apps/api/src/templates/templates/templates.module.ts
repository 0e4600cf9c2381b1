import { Module } from '@nestjs/common';
import { TemplateResolver } from './template.resolver';

@Module({ providers: [TemplateResolver] })
export class TemplatesModule {}
