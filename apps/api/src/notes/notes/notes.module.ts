import { Module } from '@nestjs/common';
import { NoteResolver } from './note.resolver';
import { RevisionResolver } from './revision.resolver';
import { TemplateUsageResolver } from './template-usage.resolver';

@Module({ providers: [NoteResolver, RevisionResolver, TemplateUsageResolver] })
export class NotesModule {}
