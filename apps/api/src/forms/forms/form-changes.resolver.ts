import { Context, Mutation, Resolver } from '@nestjs/graphql';
import { TagInput } from '../../lab/tags/tags';
import { Arg, BaseRevisionArg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { runAction } from '../large/run-action';
import { setFormArchived } from './archive-form';
import { setFormTags } from './form-tags';
import { CreateFormInput, SaveFormInput } from './form.inputs';
import { type Form, FormModel } from './form.model';
import { renameForm } from './rename-form';

const ReasonArg = (): ParameterDecorator => MaybeArg('reason', () => String, 'Why, for the history.');

@Resolver()
export class FormChangesResolver {
  @Mutation(() => FormModel, { description: 'Starts a form on a published version.' })
  @Needs('TECHNICIAN')
  createForm(
    @Context() context: RequestContext,
    @Arg('input', () => CreateFormInput, 'The version and the first values.') input: CreateFormInput,
  ): Promise<Form> {
    return runAction(context, 'createForm', input);
  }

  @Mutation(() => FormModel, { description: 'Validates, calculates and stores values, all or nothing.' })
  @Needs('TECHNICIAN')
  saveForm(
    @Context() context: RequestContext,
    @Arg('input', () => SaveFormInput, 'The form and its changes.') input: SaveFormInput,
  ): Promise<Form> {
    return runAction(context, 'saveForm', input);
  }

  @Mutation(() => FormModel, { description: 'Marks a form as finished. Nothing required may be missing.' })
  @Needs('TECHNICIAN')
  submitForm(
    @Context() context: RequestContext,
    @IdArg('The form.') id: string,
    @BaseRevisionArg() baseRevision?: number | null,
  ): Promise<Form> {
    return runAction(context, 'submitForm', id, baseRevision);
  }

  @Mutation(() => FormModel, { description: 'Gives a form another name. A submitted one needs a reason.' })
  @Needs('TECHNICIAN')
  renameForm(
    @Context() context: RequestContext,
    @IdArg('The form.') id: string,
    @Arg('name', () => String, 'Its new name.') name: string,
    @ReasonArg() reason?: string | null,
  ): Promise<Form> {
    return renameForm(context, id, name, reason);
  }

  @Mutation(() => FormModel, {
    description: 'Hides a form from lists and makes it read-only. Forms are never deleted.',
  })
  @Needs('TECHNICIAN')
  archiveForm(
    @Context() context: RequestContext,
    @IdArg('The form.') id: string,
    @ReasonArg() reason?: string | null,
  ): Promise<Form> {
    return setFormArchived(context, id, true, reason);
  }

  @Mutation(() => FormModel, { description: 'Undoes `archiveForm`.' })
  @Needs('TECHNICIAN')
  unarchiveForm(
    @Context() context: RequestContext,
    @IdArg('The form.') id: string,
    @ReasonArg() reason?: string | null,
  ): Promise<Form> {
    return setFormArchived(context, id, false, reason);
  }

  @Mutation(() => FormModel, {
    description: "Replaces a form's own tags. They are for finding it, and make no revision.",
  })
  @Needs('TECHNICIAN')
  setFormTags(
    @Context() context: RequestContext,
    @IdArg('The form.') id: string,
    @Arg('tags', () => [TagInput], 'All its own tags.') tags: TagInput[],
  ): Promise<Form> {
    return setFormTags(context, id, tags);
  }
}
