import { type Cells, type Issue, readUuid } from '@benchform/form-engine';
import type { Queries } from '../database/database';
import type { Prisma } from '../database/generated/client';
import { containing } from '../database/search';
import type { Page, PageArgs } from '../graphql/paging';
import { batched, batchedById, groupBy, type Loader, type RequestContext } from '../graphql/request-context';
import type { FormFilter, FormOrder } from './form.inputs';
import { type Form, formList, type FullForm } from './form.model';

export const loadForm: Loader<string, Form | undefined> = batchedById(({ db }, ids) =>
  db.form.findMany({ where: { id: { in: ids } } }),
);

export async function readFullForms(db: Queries, ids: string[]): Promise<FullForm[]> {
  const forms = await db.form.findMany({
    where: { id: { in: ids } },
    omit: { values: false, issues: false },
  });
  return forms.map(({ values, issues, ...form }) => ({
    ...form,
    content: { values: values as Cells, issues: issues as unknown as Issue[] },
  }));
}

export function listForms(
  { db }: RequestContext,
  filter: FormFilter,
  order: FormOrder,
  page: PageArgs,
): Promise<Page<Form>> {
  const matching = (id: string | null | undefined): Prisma.UuidFilter | undefined =>
    id == null ? undefined : { in: [readUuid(id)].filter((valid) => valid !== undefined) };
  const where: Prisma.FormWhereInput = {
    archived: filter.archived ?? false,
    templateId: matching(filter.templateId),
    versionId: matching(filter.versionId),
    status: filter.status ?? undefined,
    name: containing(filter.search),
    updatedAt: { gt: filter.updatedAfter ?? undefined, lt: filter.updatedBefore ?? undefined },
  };
  const falling = order.direction === 'DESC';
  return formList.page(
    page,
    (take, after) =>
      db.form.findMany({
        where: { ...where, seq: falling ? { lt: after } : { gt: after } },
        orderBy: { seq: falling ? 'desc' : 'asc' },
        take,
      }),
    () => db.form.count({ where }),
  );
}

interface PageOfTemplate {
  readonly templateId: string;
  readonly take: number;
  readonly after: bigint;
}

const loadPages = batched(async (context, pages: PageOfTemplate[]) => {
  const found = await context.db.$queryRaw<{ page: number; id: string }[]>`
    SELECT (page - 1)::int AS page, form.id
    FROM unnest(${pages.map((page) => page.templateId)}::uuid[], ${pages.map((page) => page.take)}::int[],
                ${pages.map((page) => String(page.after))}::bigint[]) WITH ORDINALITY AS wanted (template_id, take, after, page),
         LATERAL (SELECT id, seq FROM form
                  WHERE template_id = wanted.template_id AND seq > wanted.after AND NOT archived
                  ORDER BY seq LIMIT wanted.take) AS form
    ORDER BY form.seq`;
  const onPage = groupBy(found, ({ page }) => page);
  return Promise.all(
    pages.map((_, page) => Promise.all(onPage(page).map(({ id }) => loadForm(context, id) as Promise<Form>))),
  );
});

const loadCounts = batched(async ({ db }, templateIds: string[]) => {
  const where = { templateId: { in: [...new Set(templateIds)] }, archived: false };
  const countsOf = groupBy(
    await db.form.groupBy({ by: 'templateId', where, _count: true }),
    (group) => group.templateId,
  );
  return templateIds.map((id) => countsOf(id)[0]?._count ?? 0);
});

export function listFormsOfTemplate(
  context: RequestContext,
  templateId: string,
  page: PageArgs,
): Promise<Page<Form>> {
  return formList.page(
    page,
    (take, after = 0n) => loadPages(context, { templateId, take, after }),
    () => loadCounts(context, templateId),
  );
}
