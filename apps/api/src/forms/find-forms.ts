import { type Cells, type Issue } from '@benchform/form-engine';
import type { Queries } from '../database/database';
import { Prisma } from '../database/generated/client';
import { containing, havingId } from '../database/search';
import { type ListOfOwner, listOfOwner } from '../graphql/nested-lists';
import type { Page, PageArgs } from '../graphql/paging';
import { batchedById, type Loader, type RequestContext } from '../graphql/request-context';
import { formsTagged } from './form-tags';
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

export async function listForms(
  { db }: RequestContext,
  filter: FormFilter,
  order: FormOrder,
  page: PageArgs,
): Promise<Page<Form>> {
  const where: Prisma.FormWhereInput = {
    archived: filter.archived ?? false,
    templateId: havingId(filter.templateId),
    versionId: havingId(filter.versionId),
    status: filter.status ?? undefined,
    name: containing(filter.search),
    AND: await formsTagged(db, filter.tags),
    references:
      filter.refersTo == null
        ? undefined
        : { some: { targetId: havingId(filter.refersTo), isCurrent: true } },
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

export const listFormsOfTemplate: ListOfOwner<Form> = listOfOwner(
  formList,
  loadForm,
  Prisma.sql`SELECT id, seq FROM form WHERE template_id = owner_id AND NOT archived`,
);

export const listFormsReferringTo: ListOfOwner<Form> = listOfOwner(
  formList,
  loadForm,
  Prisma.sql`SELECT form.id, seq FROM form JOIN reference ON form_id = form.id WHERE target_id = owner_id AND is_current AND NOT archived`,
);
