import { Module } from '@nestjs/common';
import { NoteTemplateResolver } from './note-templates/note-template.resolver';
import { NoteResolver } from './notes/note.resolver';
import { RevisionResolver } from './notes/revision.resolver';
import { TemplateUsageResolver } from './notes/template-usage.resolver';

@Module({ providers: [NoteResolver, NoteTemplateResolver, RevisionResolver, TemplateUsageResolver] })
export class NotesModule {}
