import { ID, InputType, ObjectType } from '@nestjs/graphql';
import type { NoteTemplate } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { JsonScalar } from '../../platform/graphql/scalars';
import { DocumentChanges, DocumentFilter, DocumentModel } from '../notes/document.model';

@ObjectType('NoteTemplate', { description: 'Text and form blocks from which notes are made.' })
export class NoteTemplateModel extends DocumentModel {}

export const noteTemplateList = new PagedList<NoteTemplate>(
  'NoteTemplate',
  NoteTemplateModel,
  (template) => template.seq,
);

@InputType({ description: 'A note template to create.' })
export class CreateNoteTemplateInput {
  @Always(() => String, 'Its title.') title!: string;
  @Maybe(() => JsonScalar, 'Rich text, whose form blocks name the `versionId` of a published version.')
  content?: unknown;
  @Maybe(() => [ID], 'Appends one form block for each.') versionIds?: string[] | null;
}

@InputType({ description: 'Changes to a note template. What is absent stays.' })
export class UpdateNoteTemplateInput extends DocumentChanges {}

@InputType({ description: 'Which note templates to list. All parts given must hold.' })
export class NoteTemplateFilter extends DocumentFilter {}
