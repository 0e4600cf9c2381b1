import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { type FormRow, formRowList } from '../../data/rows/form-row.model';
import { listRows } from '../../data/rows/list-rows';
import { Arg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { FormFilter, FormOrder } from '../forms/form.inputs';
import { type Form, formList } from '../forms/form.model';
import { listForms } from './list-forms';
import { ValueFilter } from './value-filter.input';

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

  @Query(() => formRowList.connection, {
    description: "One table's rows across forms: the oldest form first, and each form's rows in their order.",
  })
  @Needs('READER')
  formRows(
    @Context() context: RequestContext,
    @Arg('filter', () => FormFilter, 'Which forms. It needs `templateId` or `versionId`.') filter: FormFilter,
    @Arg('table', () => String, "The table's key. Join keys with dots for a nested one.") table: string,
    @MaybeArg('where', () => ValueFilter, 'Which rows, by their own columns.')
    where: ValueFilter | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<FormRow>> {
    return listRows(context, filter, table, where, page);
  }
}
