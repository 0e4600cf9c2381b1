import { Args, ArgsType, Context, Int, Query, Resolver } from '@nestjs/graphql';
import { FormFilter } from '../../forms/forms/form.inputs';
import { ValueFilter } from '../../forms/query/value-filter.input';
import { Always, Maybe, MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import type { ValuesWanted } from './field-values';
import { formStatistics, trend } from './form-statistics';
import { GroupBy, Statistics, TrendPoint } from './statistics.model';

@ArgsType()
class ValuesArgs implements ValuesWanted {
  @Always(() => FormFilter, 'Which forms. It needs `templateId` or `versionId`.') filter!: FormFilter;
  @Always(() => String, "A field's key, or a table's column as `samples.net`.") field!: string;
  @Maybe(() => ValueFilter, "For a column: which rows count, by the table's own columns.")
  where?: ValueFilter | null;
}

@Resolver()
export class StatisticsResolver {
  @Query(() => Statistics, { description: "Figures for one field's values in all matching forms." })
  @Needs('READER')
  formStatistics(
    @Context() context: RequestContext,
    @Args() wanted: ValuesArgs,
    @MaybeArg('groupBy', () => GroupBy, 'How to split them into groups as well.') groupBy?: GroupBy | null,
  ): Promise<Statistics> {
    return formStatistics(context, wanted, groupBy);
  }

  @Query(() => [TrendPoint], { description: "The latest values of a number field, the newest form's first." })
  @Needs('READER')
  trend(
    @Context() context: RequestContext,
    @Args() wanted: ValuesArgs,
    @MaybeArg('first', () => Int, 'How many to return, at most 500.', DEFAULT_PAGE_SIZE)
    first?: number | null,
  ): Promise<TrendPoint[]> {
    return trend(context, wanted, first);
  }
}
