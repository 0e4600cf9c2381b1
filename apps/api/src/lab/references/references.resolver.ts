import { normalKind, readUuid, type ReferenceType } from '@benchform/form-engine';
import { Context, ID, Int, Query, Resolver } from '@nestjs/graphql';
import { containing } from '../../platform/database/search';
import { Arg, MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE, pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { Needs } from '../../platform/roles';
import { findTargets, ReferenceTypeEnum, Target, TARGETS } from './targets';

@Resolver()
export class ReferencesResolver {
  @Query(() => [Target], {
    description: "What the ids in a form's values stand for. Unknown ids are left out.",
  })
  @Needs('READER')
  referenceTargets(
    @Context() { db }: RequestContext,
    @Arg('ids', () => [ID], 'At most 500.') ids: string[],
  ): Promise<Target[]> {
    pageSize(ids.length);
    return findTargets(
      db,
      ids.flatMap((id) => readUuid(id) ?? []),
    );
  }

  @Query(() => [Target], {
    description: 'What to offer in a picker: an exact outside id first, then by name, and nothing archived.',
  })
  @Needs('READER')
  referenceChoices(
    @Context() { db }: RequestContext,
    @Arg('type', () => ReferenceTypeEnum, "The field's type.") type: ReferenceType,
    @MaybeArg('kind', () => String, "The field's `objectKind`.") sentKind: string | null | undefined,
    @MaybeArg('search', () => String, 'Text in the name or outside id, in any case.')
    search: string | null | undefined,
    @MaybeArg('first', () => Int, 'How many to return, at most 500.', DEFAULT_PAGE_SIZE) first: number | null,
  ): Promise<Target[]> {
    const kind = normalKind(optionalText('kind', sentKind) ?? '');
    const pattern = `%${containing(search)?.contains ?? ''}%`;
    const exact = search?.trim() ?? '';
    return db.$queryRaw`
      SELECT * FROM ${TARGETS}
      WHERE type = ${type} AND NOT archived AND (${kind} = '' OR kind = ${kind}) AND (name ILIKE ${pattern} OR "externalId" ILIKE ${pattern})
      ORDER BY "externalId" IS NOT DISTINCT FROM ${exact} DESC, lower(name) = lower(${exact}) DESC, lower(name), id LIMIT ${pageSize(first)}`;
  }
}
