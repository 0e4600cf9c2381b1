import { Module } from '@nestjs/common';
import { NoteResolver } from './note.resolver';
import { TemplateUsageResolver } from './template-usage.resolver';

@Module({ providers: [NoteResolver, TemplateUsageResolver] })
export class NotesModule {}
