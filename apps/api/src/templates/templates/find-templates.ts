import { readUuid } from '@benchform/form-engine';
import { tagged, type TagInput } from '../../lab/tags/tags';
import type { Queries } from '../../platform/database/database';
import { containing } from '../../platform/database/search';
import { batchedById, type Loader } from '../../platform/graphql/loaders';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { type Template, templateList } from './template.model';

export const loadTemplate: Loader<string, Template | undefined> = batchedById(({ db }, ids) =>
  db.formTemplate.findMany({ where: { id: { in: ids } } }),
);

export function listTemplates(
  { db }: RequestContext,
  search: string | null | undefined,
  tags: readonly TagInput[] | null | undefined,
  page: PageArgs,
): Promise<Page<Template>> {
  const text = containing(search);
  const where = { OR: text && [{ name: text }, { description: text }], tags: tagged(tags) };
  return templateList.page(
    page,
    (take, after) =>
      db.formTemplate.findMany({ where: { ...where, seq: { gt: after } }, orderBy: { seq: 'asc' }, take }),
    () => db.formTemplate.count({ where }),
  );
}

/** Every change to a template or its versions takes this lock first, so they happen one after another. */
export async function lockTemplate(tx: Queries, sentId: string): Promise<Template> {
  const id = readUuid(sentId) ?? notFound('template');
  await tx.$queryRaw`SELECT 1 FROM form_template WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return (await tx.formTemplate.findUnique({ where: { id } })) ?? notFound('template');
}
