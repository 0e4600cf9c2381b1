import { Module } from '@nestjs/common';
import { AiResolver } from './ai/ai.resolver';
import { DictationController } from './ai/dictation.controller';
import { TemplateResolver } from './templates/template.resolver';
import { TestCaseResolver } from './test-cases/test-case.resolver';
import { DraftResolver } from './versions/draft.resolver';
import { LifecycleResolver } from './versions/lifecycle.resolver';
import { TemplateVersionsResolver } from './versions/template-versions.resolver';
import { VersionResolver } from './versions/version.resolver';

@Module({
  controllers: [DictationController],
  providers: [
    AiResolver,
    DraftResolver,
    LifecycleResolver,
    TemplateResolver,
    TemplateVersionsResolver,
    TestCaseResolver,
    VersionResolver,
  ],
})
export class TemplatesModule {}
