import { ID, InputType, ObjectType } from '@nestjs/graphql';
import { TagInput, TagModel } from '../../lab/tags/tags';
import type { Note } from '../../platform/database/generated/client';
import { Always, Maybe } from '../../platform/graphql/describe';
import { PagedList } from '../../platform/graphql/paging';
import { JsonScalar } from '../../platform/graphql/scalars';
import { DocumentChanges, DocumentFilter, DocumentModel } from './document.model';

@ObjectType('Note', { description: 'A notebook entry, which can embed forms.' })
export class NoteModel extends DocumentModel {
  @Always(() => [TagModel], 'Its tags.') tags!: TagModel[];
}

export const noteList = new PagedList<Note>('Note', NoteModel, (note) => note.seq);

@InputType({ description: 'A note to create.' })
export class CreateNoteInput {
  @Always(() => String, 'Its title.') title!: string;
  @Maybe(
    () => JsonScalar,
    "Rich text, whose form blocks name a `formId`. It follows the note template's content, if any.",
  )
  content?: unknown;
  @Maybe(() => ID, 'A note template to copy, with a fresh form for each of its blocks.') noteTemplateId?:
    string | null;
  @Maybe(() => [TagInput], 'Its tags.') tags?: TagInput[] | null;
}

@InputType({ description: 'Changes to a note. What is absent stays.' })
export class UpdateNoteInput extends DocumentChanges {
  @Maybe(() => [TagInput], 'All its tags.') tags?: TagInput[] | null;
}

@InputType({ description: 'Which notes to list. All parts given must hold.' })
export class NoteFilter extends DocumentFilter {
  @Maybe(() => [TagInput], 'Tags that it must all have.') tags?: TagInput[] | null;
}
