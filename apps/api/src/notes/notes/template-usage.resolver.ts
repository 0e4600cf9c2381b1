import { Args, Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { Note, NoteTemplate } from '../../platform/database/generated/client';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type Template, TemplateModel } from '../../templates/templates/template.model';
import { listNoteTemplatesOfTemplate } from '../note-templates/find-note-templates';
import { noteTemplateList } from '../note-templates/note-template.model';
import { listNotesOfTemplate } from './find-notes';
import { noteList } from './note.model';

@Resolver(() => TemplateModel)
export class TemplateUsageResolver {
  @ResolveField(() => noteList.connection, {
    description: 'The notes that embed one of its forms, oldest first, without the archived ones.',
  })
  notes(
    @Context() context: RequestContext,
    @Parent() template: Template,
    @Args() page: PageArgs,
  ): Promise<Page<Note>> {
    return listNotesOfTemplate(context, template.id, page);
  }

  @ResolveField(() => noteTemplateList.connection, {
    description: 'The note templates that name one of its versions, oldest first, without the archived ones.',
  })
  noteTemplates(
    @Context() context: RequestContext,
    @Parent() template: Template,
    @Args() page: PageArgs,
  ): Promise<Page<NoteTemplate>> {
    return listNoteTemplatesOfTemplate(context, template.id, page);
  }
}
