import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { FormFilter, FormOrder } from '../forms/form.inputs';
import { type Form, formList } from '../forms/form.model';
import { listForms } from './list-forms';

@Resolver()
export class QueryResolver {
  @Query(() => formList.connection, {
    description: 'Forms, without the archived ones unless the filter asks for those.',
  })
  @Needs('READER')
  forms(
    @Context() context: RequestContext,
    @MaybeArg('filter', () => FormFilter, 'Which forms.') filter: FormFilter | null | undefined,
    @MaybeArg('orderBy', () => FormOrder, 'Absent for oldest first.') orderBy: FormOrder | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<Form>> {
    return listForms(context, filter ?? {}, orderBy ?? {}, page);
  }
}
