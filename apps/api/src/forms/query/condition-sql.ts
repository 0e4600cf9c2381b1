// PostgreSQL keeps one histogram for all series together, so its estimates say little about any one field.
// The SQL here therefore leaves it one plan: `OFFSET 0` keeps a subquery a lookup by key for each form,
// and `coalesce` hides a test from the value indexes. Those are used by `fewCandidates` instead.
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { TOP } from './cell-index';
import { indexKeyOf, isStoredAsNumber } from './comparisons';
import type { CellCondition, Condition } from './read-condition';

const MOST_CANDIDATES = 5_000;
const MOST_PROBES = 4;

export function joined(parts: readonly Prisma.Sql[], by: 'AND' | 'OR'): Prisma.Sql {
  if (parts.length === 0) return Prisma.raw(String(by === 'AND'));
  return Prisma.join(parts, `) ${by} (`, '((', '))');
}

/** Whether the condition holds for `form`, or for the row whose id is `row`. */
export function holds(condition: Condition, row?: Prisma.Sql, depth = 0): Prisma.Sql {
  switch (condition.is) {
    case 'all':
    case 'any':
      return joined(
        condition.parts.map((part) => holds(part, row, depth)),
        condition.is === 'all' ? 'AND' : 'OR',
      );
    case 'not':
      return Prisma.sql`NOT (${holds(condition.part, row, depth)})`;
    case 'cell':
      return Prisma.sql`EXISTS (
        SELECT FROM cell WHERE form_seq = form.seq AND series = ${condition.id} AND row_id = ${row ?? Prisma.sql`${TOP}::uuid`}
          AND coalesce(${joined(condition.tests, 'AND')}, false) OFFSET 0)`;
    case 'row':
      return Prisma.sql`EXISTS (${matchingRows(condition.id, condition.where, row, depth)} OFFSET 0)`;
  }
}

/** Selects the ids of a table's rows in `form` that meet the condition, within the row `parent` if one is given. */
export function matchingRows(
  table: Prisma.Sql,
  where: Condition,
  parent?: Prisma.Sql,
  depth = 0,
): Prisma.Sql {
  const alias = Prisma.raw(`row${depth}`);
  // Going through one column's values, rather than the rows' marks, saves a lookup for each row.
  const parts = where.is === 'all' ? where.parts : [where];
  const lead = parts.find(
    (part): part is CellCondition => part.is === 'cell' && part.series.newest.empty === null,
  );
  const tests = [
    ...(lead?.tests ?? []),
    ...(parent ? [Prisma.sql`parent_id = ${parent}`] : []),
    ...parts
      .filter((part) => part !== lead)
      .map((part) => holds(part, Prisma.sql`${alias}.row_id`, depth + 1)),
  ];
  return Prisma.sql`
    SELECT row_id FROM cell AS ${alias}
    WHERE form_seq = form.seq AND series = ${lead?.id ?? table} AND coalesce(${joined(tests, 'AND')}, false)`;
}

/** Scans of a value index, each of which finds at least every form that meets the condition. */
function probesOf(condition: Condition): Prisma.Sql[] {
  switch (condition.is) {
    case 'all':
      return condition.parts.flatMap(probesOf);
    case 'any': {
      const each = condition.parts.flatMap((part) => probesOf(part).slice(0, 1));
      const isCovered = each.length > 0 && each.length === condition.parts.length;
      return isCovered ? [Prisma.join(each, ') UNION ALL (', '(', ')')] : [];
    }
    case 'not':
      return [];
    case 'row':
      return probesOf(condition.where);
    case 'cell': {
      const { series, id, tests } = condition;
      if (tests.length === 0 || condition.isUnindexed) return [];
      const column = Prisma.raw(isStoredAsNumber(series.kind) ? 'number' : 'text');
      return [
        Prisma.sql`SELECT form_seq FROM cell WHERE series = ${id} AND ${column} IS NOT NULL AND ${joined(tests, 'AND')}
                   ORDER BY ${indexKeyOf(series)} LIMIT ${MOST_CANDIDATES + 1}`,
      ];
    }
  }
}

/**
 * The `seq` of every form that can meet the condition, when the value indexes show those to be few.
 * Otherwise matches are common, and walking the forms in order soon fills a page.
 */
export async function fewCandidates(db: Queries, condition: Condition): Promise<string[] | undefined> {
  const probes = probesOf(condition).slice(0, MOST_PROBES);
  if (probes.length === 0) return undefined;
  const lists = probes.map(
    (probe) => Prisma.sql`
      SELECT coalesce(string_agg(form_seq::text, ','), '') AS seqs FROM (${probe}) AS hit HAVING count(*) <= ${MOST_CANDIDATES}`,
  );
  const found = await db.$queryRaw<{ seqs: string }[]>(Prisma.join(lists, ' UNION ALL '));
  const [first, ...others] = found.map(({ seqs }) => new Set(seqs ? seqs.split(',') : []));
  return first && [...first].filter((seq) => others.every((other) => other.has(seq)));
}
