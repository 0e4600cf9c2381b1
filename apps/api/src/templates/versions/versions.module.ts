import { Module } from '@nestjs/common';
import { DraftResolver } from './draft.resolver';
import { LifecycleResolver } from './lifecycle.resolver';
import { TemplateVersionsResolver } from './template-versions.resolver';
import { VersionResolver } from './version.resolver';

@Module({ providers: [DraftResolver, LifecycleResolver, TemplateVersionsResolver, VersionResolver] })
export class VersionsModule {}
