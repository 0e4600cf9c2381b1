import { Args, Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { LabObjectModel } from '../../lab/lab-objects/lab-object.model';
import type { LabObject } from '../../platform/database/generated/client';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { listFormsReferringTo } from './find-forms';
import { type Form, formList } from './form.model';

@Resolver(() => LabObjectModel)
export class LabObjectFormsResolver {
  @ResolveField(() => formList.connection, {
    description: 'The forms that name it now, oldest first, without the archived ones.',
  })
  forms(
    @Context() context: RequestContext,
    @Parent() object: LabObject,
    @Args() page: PageArgs,
  ): Promise<Page<Form>> {
    return listFormsReferringTo(context, object.id, page);
  }
}
