import { batched, batchedById, groupBy, type Loader } from '../../platform/graphql/loaders';
import type { Version } from './version.model';

export const loadVersion: Loader<string, Version | undefined> = batchedById(({ db }, ids) =>
  db.templateVersion.findMany({ where: { id: { in: ids } } }),
);

/** Oldest first. */
export const loadVersionsOf: Loader<string, Version[]> = batched(async ({ db }, templateIds: string[]) => {
  const where = { templateId: { in: [...new Set(templateIds)] } };
  const versions = await db.templateVersion.findMany({ where, orderBy: { number: 'asc' } });
  return templateIds.map(groupBy(versions, (version) => version.templateId));
});
