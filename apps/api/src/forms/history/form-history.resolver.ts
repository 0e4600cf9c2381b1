import { Args, Context, Int, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Arg, IdArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { type Form, FormModel } from '../forms/form.model';
import { findEntry, findRevision, listHistory } from './find-history';
import { type Entry, FormRevisionModel, HistoryEntryModel, historyList } from './history.model';

@Resolver(() => FormModel)
export class FormHistoryResolver {
  @Query(() => FormRevisionModel, {
    nullable: true,
    description: 'A form as it was at any revision, or null.',
  })
  @Needs('READER')
  formRevision(
    @Context() context: RequestContext,
    @IdArg('The form.', 'formId') formId: string,
    @Arg('revision', () => Int, 'From 1.') revision: number,
  ): Promise<FormRevisionModel | undefined> {
    return findRevision(context, formId, revision);
  }

  @Query(() => HistoryEntryModel, { nullable: true, description: "One entry of a form's history, or null." })
  @Needs('READER')
  historyEntry(
    @Context() context: RequestContext,
    @IdArg('The form.', 'formId') formId: string,
    @Arg('revision', () => Int, 'The revision that it made.') revision: number,
  ): Promise<Entry | undefined> {
    return findEntry(context, formId, revision);
  }

  @ResolveField(() => historyList.connection, {
    description: 'Newest first. Creating the form is its first entry.',
  })
  history(
    @Context() context: RequestContext,
    @Parent() form: Form,
    @Args() page: PageArgs,
  ): Promise<Page<Entry>> {
    return listHistory(context, form, page);
  }
}
