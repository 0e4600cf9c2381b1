import { Args, Context, Query, Resolver } from '@nestjs/graphql';
import { FormFilter } from '../../forms/forms/form.inputs';
import { ValueFilter } from '../../forms/query/value-filter.input';
import { Arg, MaybeArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { type FormRow, formRowList } from './form-row.model';
import { listRows } from './list-rows';

@Resolver()
export class RowsResolver {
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
