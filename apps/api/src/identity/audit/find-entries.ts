import { readUuid, Refusal } from '@benchform/form-engine';
import { type AuditEntry, Prisma } from '../../platform/database/generated/client';
import { containing } from '../../platform/database/search';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { AUDIT_ACTIONS } from './actions';
import { auditEntryList, type AuditFilter } from './audit.model';

const { sql } = Prisma;

/** A mistyped action is refused, because an empty answer would say that it never happened. */
function actionsNamed(name: string): string[] {
  const actions = AUDIT_ACTIONS.filter((action) => action === name || action.startsWith(`${name}.`));
  if (actions.length > 0) return actions;
  throw new Refusal('BAD_USER_INPUT', 'There is no such action. `auditActions` lists them.');
}

function mentioning(text: string): Prisma.Sql {
  const pattern = (part: string): string => `%${containing(part)?.contains ?? ''}%`;
  return sql`(concat_ws(' ', action, subject_id, subject_name, address) ILIKE ${pattern(text)}
    OR actor_id IN (SELECT id FROM actor WHERE name ILIKE ${pattern(text)})
    OR actor_id IN (SELECT api_token.id FROM api_token JOIN actor ON actor.id = created_by_id WHERE name ILIKE ${pattern(text)})
    OR details::text ILIKE ${pattern(JSON.stringify(text).slice(1, -1))})`;
}

function conditionOf({ search, actorId, action, subjectId, from, before }: AuditFilter): Prisma.Sql {
  const text = optionalText('search', search);
  const conditions = [
    sql`true`,
    text !== null && mentioning(text),
    actorId != null && sql`actor_id = ${readUuid(actorId) ?? null}::uuid`,
    action != null && sql`action = ANY(${actionsNamed(action)})`,
    subjectId != null && sql`subject_id = ${readUuid(subjectId) ?? null}`,
    from != null && sql`at >= ${from}`,
    before != null && sql`at < ${before}`,
  ];
  return Prisma.join(
    conditions.filter((condition) => condition !== false),
    ' AND ',
  );
}

export function listAuditEntries(
  { db, reserveBytes }: RequestContext,
  filter: AuditFilter,
  page: PageArgs,
): Promise<Page<AuditEntry>> {
  const condition = conditionOf(filter);
  return auditEntryList.page(
    page,
    async (take, after) => {
      const found = await db.$queryRaw<{ seq: bigint; bytes: number }[]>`
        SELECT seq, octet_length(details::text) AS bytes FROM audit_entry
        WHERE ${condition} ${after === undefined ? Prisma.empty : sql`AND seq < ${after}`}
        ORDER BY seq DESC LIMIT ${take}`;
      for (const { bytes } of found) reserveBytes(bytes);
      return db.auditEntry.findMany({
        where: { seq: { in: found.map(({ seq }) => seq) } },
        orderBy: { seq: 'desc' },
      });
    },
    async () => {
      const [all] = await db.$queryRaw<{ count: number }[]>`
        SELECT count(*)::int FROM audit_entry WHERE ${condition}`;
      return all?.count ?? 0;
    },
  );
}
