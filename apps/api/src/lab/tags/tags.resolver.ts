import { Context, Int, Query, Resolver } from '@nestjs/graphql';
import { containing } from '../../platform/database/search';
import { MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE, pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { TagModel } from './tags';

@Resolver()
export class TagsResolver {
  @Query(() => [TagModel], {
    description: 'The tags in use on templates, forms, notes and lab objects, most used first.',
  })
  @Needs('READER')
  tags(
    @Context() { db }: RequestContext,
    @MaybeArg('search', () => String, 'Text in `key: value`, in any case.') search: string | null | undefined,
    @MaybeArg('first', () => Int, 'How many to return, at most 500.', DEFAULT_PAGE_SIZE) first: number | null,
  ): Promise<TagModel[]> {
    return db.$queryRaw`
      SELECT key, value
      FROM (SELECT tags FROM form_template UNION ALL SELECT tags FROM form UNION ALL SELECT tags FROM note UNION ALL SELECT tags FROM lab_object) AS owner,
           jsonb_to_recordset(tags) AS tag (key text, value text)
      WHERE tags <> '[]' AND key || ': ' || value ILIKE ${`%${containing(search)?.contains ?? ''}%`}
      GROUP BY key, value ORDER BY count(*) DESC, key, value LIMIT ${pageSize(first)}`;
  }
}
