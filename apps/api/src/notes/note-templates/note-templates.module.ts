import { Module } from '@nestjs/common';
import { NoteTemplateResolver } from './note-template.resolver';

@Module({ providers: [NoteTemplateResolver] })
export class NoteTemplatesModule {}
