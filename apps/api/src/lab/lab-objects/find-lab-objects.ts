import { normalKind } from '@benchform/form-engine';
import type { LabObject } from '../../platform/database/generated/client';
import { containing } from '../../platform/database/search';
import { batchedById, type Loader } from '../../platform/graphql/loaders';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { optionalText } from '../../platform/graphql/text-input';
import { tagged } from '../tags/tags';
import { type LabObjectFilter, labObjectList } from './lab-object.model';

const USUAL_KINDS = [
  'sample',
  'instrument',
  'reagent',
  'resource',
  'scenario',
  'folder',
  'lab',
  'credential',
];

export const loadLabObject: Loader<string, LabObject | undefined> = batchedById(({ db }, ids) =>
  db.labObject.findMany({ where: { id: { in: ids } } }),
);

export function listLabObjects(
  { db }: RequestContext,
  filter: LabObjectFilter,
  page: PageArgs,
): Promise<Page<LabObject>> {
  const text = containing(filter.search);
  const kind = optionalText('kind', filter.kind);
  const where = {
    kind: kind === null ? undefined : normalKind(kind),
    externalId: optionalText('externalId', filter.externalId) ?? undefined,
    OR: text && [{ name: text }, { externalId: text }],
    tags: tagged(filter.tags),
    archived: filter.archived ?? false,
  };
  return labObjectList.page(
    page,
    (take, after) =>
      db.labObject.findMany({ where: { ...where, seq: { lt: after } }, orderBy: { seq: 'desc' }, take }),
    () => db.labObject.count({ where }),
  );
}

export async function listKinds({ db }: RequestContext): Promise<string[]> {
  const used = await db.labObject.groupBy({ by: 'kind', orderBy: { kind: 'asc' }, take: 500 });
  return [...new Set([...USUAL_KINDS, ...used.map(({ kind }) => kind)])];
}
