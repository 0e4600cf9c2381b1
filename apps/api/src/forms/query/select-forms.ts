import { readUuid } from '@benchform/form-engine';
import { plainTags } from '../../lab/tags/tags';
import { Prisma } from '../../platform/database/generated/client';
import { containing } from '../../platform/database/search';
import type { RequestContext } from '../../platform/graphql/request-context';
import type { FormFilter } from '../forms/form.inputs';
import { fewCandidates, holds, joined } from './condition-sql';
import { allOf, ALWAYS, type Condition, readCondition } from './read-condition';
import { type Scope, templateScope } from './template-scope';

export interface Selection {
  /** True for the rows of `form` that the filter asks for. */
  readonly where: Prisma.Sql;
  /** Whether `where` names its few candidates, so that it is cheapest to start from those. */
  readonly isNarrow: boolean;
}

const idOf = (sent: string): Prisma.Sql => Prisma.sql`${readUuid(sent) ?? null}::uuid`;

/** `scope` saves reading it again. `also` is a further condition on values. */
export async function selectForms(
  context: RequestContext,
  filter: FormFilter,
  scope?: Scope,
  also: Condition = ALWAYS,
): Promise<Selection> {
  const { templateId, versionId, status, refersTo, updatedAfter, updatedBefore, where } = filter;
  const search = containing(filter.search)?.contains;
  const condition = allOf([
    where ? readCondition(scope ?? (await templateScope(context, filter)), where) : ALWAYS,
    also,
  ]);
  const candidates = await fewCandidates(context.db, condition);
  const parts = [
    Prisma.sql`form.archived = ${filter.archived ?? false}`,
    templateId != null && Prisma.sql`form.template_id = ${idOf(templateId)}`,
    versionId != null && Prisma.sql`form.version_id = ${idOf(versionId)}`,
    status && Prisma.sql`form.status = ${status}::form_status`,
    filter.flagged != null && Prisma.raw(`form.flag IS ${filter.flagged ? 'NOT ' : ''}NULL`),
    search && Prisma.sql`form.name ILIKE ${`%${search}%`}`,
    updatedAfter && Prisma.sql`form.updated_at > ${updatedAfter}`,
    updatedBefore && Prisma.sql`form.updated_at < ${updatedBefore}`,
    refersTo != null &&
      Prisma.sql`form.id IN (SELECT form_id FROM reference WHERE target_id = ${idOf(refersTo)} AND is_current)`,
    ...(await Promise.all(plainTags(filter.tags).map((tag) => having(context, tag)))),
    candidates && Prisma.sql`form.seq = ANY (${`{${candidates.join()}}`}::text::bigint[])`,
    Prisma.sql`coalesce(${holds(condition)}, false)`,
  ];
  return {
    where: joined(
      parts.filter((part) => part instanceof Prisma.Sql),
      'AND',
    ),
    isNarrow: candidates !== undefined,
  };
}

/** Of its own, or from its template. */
async function having({ db }: RequestContext, tag: { key: string; value: string }): Promise<Prisma.Sql> {
  const templates = await db.formTemplate.findMany({
    where: { tags: { array_contains: [{ ...tag, propagate: true }] } },
    select: { id: true },
  });
  return Prisma.sql`form.tags @> ${JSON.stringify([tag])}::jsonb OR form.template_id = ANY (${templates.map(({ id }) => id)}::uuid[])`;
}
