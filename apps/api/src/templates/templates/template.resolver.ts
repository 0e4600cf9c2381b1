import { Args, Context, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import { TagInput } from '../../lab/tags/tags';
import type { Actor } from '../../platform/database/generated/client';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { createTemplate } from './create-template';
import { deleteTemplate } from './delete-template';
import { listTemplates, loadTemplate } from './find-templates';
import {
  CreateFormTemplateInput,
  type Template,
  templateList,
  TemplateModel,
  UpdateFormTemplateInput,
} from './template.model';
import { updateTemplate } from './update-template';

@Resolver(() => TemplateModel)
export class TemplateResolver {
  @Query(() => TemplateModel, { nullable: true, description: 'One template, or null.' })
  @Needs('READER')
  formTemplate(
    @Context() context: RequestContext,
    @IdArg('The template.') id: string,
  ): Promise<Template | undefined> {
    return loadTemplate(context, id);
  }

  @Query(() => templateList.connection, { description: 'Templates, oldest first.' })
  @Needs('READER')
  formTemplates(
    @Context() context: RequestContext,
    @MaybeArg('search', () => String, 'Text in the name or description, in any case.')
    search: string | null | undefined,
    @MaybeArg('tags', () => [TagInput], 'Tags that it must all have.') tags: TagInput[] | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<Template>> {
    return listTemplates(context, search, tags, page);
  }

  @Mutation(() => TemplateModel, { description: 'Creates a template with its first draft, number 1.' })
  @Needs('DESIGNER')
  createFormTemplate(
    @Context() context: RequestContext,
    @Arg('input', () => CreateFormTemplateInput, 'Its name, description and fields.')
    input: CreateFormTemplateInput,
  ): Promise<Template> {
    return createTemplate(context, input);
  }

  @Mutation(() => TemplateModel, {
    description: 'Changes the name, description or tags, whatever the status of its versions.',
  })
  @Needs('DESIGNER')
  updateFormTemplate(
    @Context() context: RequestContext,
    @IdArg('The template.') id: string,
    @Arg('input', () => UpdateFormTemplateInput, 'What to change.') input: UpdateFormTemplateInput,
  ): Promise<Template> {
    return updateTemplate(context, id, input);
  }

  @Mutation(() => ID, {
    description:
      'Deletes a template and its versions, if no form was ever started from it and no note template uses it.',
  })
  @Needs('DESIGNER')
  deleteFormTemplate(
    @Context() context: RequestContext,
    @IdArg('The template.') id: string,
  ): Promise<string> {
    return deleteTemplate(context, id);
  }

  @ResolveField(() => ActorModel, { description: 'Who created it.' })
  createdBy(@Context() context: RequestContext, @Parent() template: Template): Promise<Actor | undefined> {
    return loadActor(context, template.createdById);
  }
}
