import { Args, Context, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor, NoteTemplate } from '../../platform/database/generated/client';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { listRevisions, type NoteRevision, revisionList } from '../notes/revisions';
import { createNoteTemplate, deleteNoteTemplate, updateNoteTemplate } from './change-note-templates';
import { listNoteTemplates, loadNoteTemplate } from './find-note-templates';
import {
  CreateNoteTemplateInput,
  NoteTemplateFilter,
  noteTemplateList,
  NoteTemplateModel,
  UpdateNoteTemplateInput,
} from './note-template.model';

@Resolver(() => NoteTemplateModel)
export class NoteTemplateResolver {
  @Query(() => NoteTemplateModel, {
    nullable: true,
    description: 'One note template, archived or not, or null.',
  })
  @Needs('READER')
  noteTemplate(
    @Context() context: RequestContext,
    @IdArg('The note template.') id: string,
  ): Promise<NoteTemplate | undefined> {
    return loadNoteTemplate(context, id);
  }

  @Query(() => noteTemplateList.connection, { description: 'Note templates, newest first.' })
  @Needs('READER')
  noteTemplates(
    @Context() context: RequestContext,
    @MaybeArg('filter', () => NoteTemplateFilter, 'Which ones.')
    filter: NoteTemplateFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<NoteTemplate>> {
    return listNoteTemplates(context, filter ?? {}, page);
  }

  @Mutation(() => NoteTemplateModel, { description: 'Creates a note template.' })
  @Needs('DESIGNER')
  createNoteTemplate(
    @Context() context: RequestContext,
    @Arg('input', () => CreateNoteTemplateInput, 'Its title and blocks.') input: CreateNoteTemplateInput,
  ): Promise<NoteTemplate> {
    return createNoteTemplate(context, input);
  }

  @Mutation(() => NoteTemplateModel, {
    description: 'Changes, archives or unarchives a note template. Notes made from it stay as they are.',
  })
  @Needs('DESIGNER')
  updateNoteTemplate(
    @Context() context: RequestContext,
    @IdArg('The note template.') id: string,
    @Arg('input', () => UpdateNoteTemplateInput, 'What to change.') input: UpdateNoteTemplateInput,
  ): Promise<NoteTemplate> {
    return updateNoteTemplate(context, id, input);
  }

  @Mutation(() => ID, { description: "Deletes a note template that no form's field has ever named." })
  @Needs('DESIGNER')
  deleteNoteTemplate(
    @Context() context: RequestContext,
    @IdArg('The note template.') id: string,
  ): Promise<string> {
    return deleteNoteTemplate(context, id);
  }

  @ResolveField(() => revisionList.connection, {
    description: 'Its title and text at each save, newest first.',
  })
  revisions(
    @Context() context: RequestContext,
    @Parent() { id }: NoteTemplate,
    @Args() page: PageArgs,
  ): Promise<Page<NoteRevision>> {
    return listRevisions(context, id, page);
  }

  @ResolveField(() => ActorModel, { description: 'Who created it.' })
  createdBy(
    @Context() context: RequestContext,
    @Parent() template: NoteTemplate,
  ): Promise<Actor | undefined> {
    return loadActor(context, template.createdById);
  }
}
