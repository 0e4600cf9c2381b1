import { Int, ObjectType } from '@nestjs/graphql';
import { readUuid } from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { Always } from '../../platform/graphql/describe';
import { batched, groupBy, type Loader } from '../../platform/graphql/loaders';
import { type Page, type PageArgs, PagedList } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { DateTimeScalar } from '../../platform/graphql/scalars';

@ObjectType('NoteRevision', { description: 'A note or a note template as one save left it.' })
export class NoteRevision {
  @Always(() => Int, 'Its number.') revision!: number;
  @Always(() => String, 'The title then.') title!: string;
  @Always(() => DateTimeScalar, 'When it was saved.') at!: Date;
  @Always(() => String, 'SHA-256 of its title and content, as a signature holds it.') contentHash!: string;
  documentId!: string;
  actorId!: string | null;
}

export const revisionList = new PagedList<NoteRevision>(
  'NoteRevision',
  NoteRevision,
  (kept) => kept.revision,
);

const COLUMNS = Prisma.sql`document_id AS "documentId", revision, title, at, hash AS "contentHash", actor_id AS "actorId"`;
const PAST_THE_LAST = 2n ** 31n;

export async function findRevision(
  { db }: RequestContext,
  sentId: string,
  revision: number,
): Promise<NoteRevision | undefined> {
  const [found] = await db.$queryRaw<NoteRevision[]>`
    SELECT ${COLUMNS} FROM note_revision WHERE document_id = ${readUuid(sentId) ?? null}::uuid AND revision = ${revision}`;
  return found;
}

const loadPage = batched(async ({ db }, pages: { id: string; take: number; before: bigint }[]) => {
  const found = await db.$queryRaw<(NoteRevision & { page: number })[]>`
    SELECT (page - 1)::int AS page, kept.*
    FROM unnest(${pages.map(({ id }) => id)}::uuid[], ${pages.map(({ take }) => take)}::int[],
                ${pages.map(({ before }) => String(before))}::bigint[]) WITH ORDINALITY AS wanted (id, take, before, page),
         LATERAL (SELECT ${COLUMNS} FROM note_revision WHERE document_id = id AND revision < before
                  ORDER BY revision DESC LIMIT take) AS kept
    ORDER BY revision DESC`;
  const onPage = groupBy(found, ({ page }) => page);
  return pages.map((_, page) => onPage(page));
});

const loadCount = batched(async ({ db }, ids: string[]) => {
  const counts = await db.$queryRaw<{ count: number }[]>`
    SELECT (SELECT count(*)::int FROM note_revision WHERE document_id = id) AS count
    FROM unnest(${ids}::uuid[]) WITH ORDINALITY AS wanted (id, place) ORDER BY place`;
  return counts.map(({ count }) => count);
});

/** Newest first. */
export function listRevisions(
  context: RequestContext,
  id: string,
  page: PageArgs,
): Promise<Page<NoteRevision>> {
  return revisionList.page(
    page,
    (take, before = PAST_THE_LAST) => loadPage(context, { id, take, before }),
    () => loadCount(context, id),
  );
}

export const loadContent: Loader<NoteRevision, unknown> = batched(
  async ({ db, reserveBytes }, revisions: NoteRevision[]) => {
    const wanted = Prisma.sql`
      unnest(${revisions.map(({ documentId }) => documentId)}::uuid[], ${revisions.map(({ revision }) => revision)}::int[])
      WITH ORDINALITY AS wanted (document_id, revision, place) LEFT JOIN note_revision USING (document_id, revision)`;
    const [size] = await db.$queryRaw<{ bytes: number | null }[]>`
      SELECT sum(octet_length(content::text))::float8 AS bytes FROM ${wanted}`;
    reserveBytes(size?.bytes ?? 0);
    const found = await db.$queryRaw<{ content: unknown }[]>`SELECT content FROM ${wanted} ORDER BY place`;
    return found.map(({ content }) => content);
  },
);
