import { Args, Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type Template, TemplateModel } from '../../templates/templates/template.model';
import { listFormsOfTemplate } from './find-forms';
import { type Form, formList } from './form.model';

@Resolver(() => TemplateModel)
export class TemplateFormsResolver {
  @ResolveField(() => formList.connection, {
    description: 'The forms on any of its versions, oldest first, without the archived ones.',
  })
  forms(
    @Context() context: RequestContext,
    @Parent() template: Template,
    @Args() page: PageArgs,
  ): Promise<Page<Form>> {
    return listFormsOfTemplate(context, template.id, page);
  }
}
