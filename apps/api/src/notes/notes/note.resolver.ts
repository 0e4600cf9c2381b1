import { Args, Context, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { type Form, FormModel } from '../../forms/forms/form.model';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor, Note } from '../../platform/database/generated/client';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { deleteNote, updateNote } from './change-note';
import { createNote } from './create-note';
import { listNotes, loadFormsOfNote, loadNote } from './find-notes';
import { CreateNoteInput, NoteFilter, noteList, NoteModel, UpdateNoteInput } from './note.model';
import { listRevisions, type NoteRevision, revisionList } from './revisions';

@Resolver(() => NoteModel)
export class NoteResolver {
  @Query(() => NoteModel, { nullable: true, description: 'One note, archived or not, or null.' })
  @Needs('READER')
  note(@Context() context: RequestContext, @IdArg('The note.') id: string): Promise<Note | undefined> {
    return loadNote(context, id);
  }

  @Query(() => noteList.connection, { description: 'Notes, newest first.' })
  @Needs('READER')
  notes(
    @Context() context: RequestContext,
    @MaybeArg('filter', () => NoteFilter, 'Which notes.') filter: NoteFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<Note>> {
    return listNotes(context, filter ?? {}, page);
  }

  @Mutation(() => NoteModel, { description: 'Creates a note, empty or from a note template.' })
  @Needs('TECHNICIAN')
  createNote(
    @Context() context: RequestContext,
    @Arg('input', () => CreateNoteInput, 'Its title and content.') input: CreateNoteInput,
  ): Promise<Note> {
    return createNote(context, input);
  }

  @Mutation(() => NoteModel, {
    description: 'Changes, archives or unarchives a note. Removing a block never deletes its form.',
  })
  @Needs('TECHNICIAN')
  updateNote(
    @Context() context: RequestContext,
    @IdArg('The note.') id: string,
    @Arg('input', () => UpdateNoteInput, 'What to change.') input: UpdateNoteInput,
  ): Promise<Note> {
    return updateNote(context, id, input);
  }

  @Mutation(() => ID, {
    description: "Deletes a note that no form's field has ever named. The forms in it stay.",
  })
  @Needs('TECHNICIAN')
  deleteNote(@Context() context: RequestContext, @IdArg('The note.') id: string): Promise<string> {
    return deleteNote(context, id);
  }

  @ResolveField(() => [FormModel], { description: 'The forms that it embeds, in order.' })
  forms(@Context() context: RequestContext, @Parent() note: Note): Promise<Form[]> {
    return loadFormsOfNote(context, note.id);
  }

  @ResolveField(() => revisionList.connection, {
    description: 'Its title and text at each save, newest first.',
  })
  revisions(
    @Context() context: RequestContext,
    @Parent() { id }: Note,
    @Args() page: PageArgs,
  ): Promise<Page<NoteRevision>> {
    return listRevisions(context, id, page);
  }

  @ResolveField(() => ActorModel, { description: 'Who created it.' })
  createdBy(@Context() context: RequestContext, @Parent() note: Note): Promise<Actor | undefined> {
    return loadActor(context, note.createdById);
  }
}
