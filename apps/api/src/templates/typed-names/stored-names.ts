import { compileVersion } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { cachedVersion, storedFields } from '../versions/compiled-versions';
import { bindNames, type BoundName } from './bind-names';

export async function storedNames(db: Queries, templateId: string): Promise<BoundName[]> {
  return ((await db.typedSchema.findUnique({ where: { templateId } }))?.names ?? []) as BoundName[];
}

/** Call it under the template's lock, after publishing a version and before deleting one. */
export async function keepNames(tx: Queries, templateId: string): Promise<void> {
  const versions = await tx.templateVersion.findMany({
    where: { templateId, status: { not: 'DRAFT' } },
    orderBy: { number: 'asc' },
  });
  const tops = [];
  for (const version of versions) {
    const read = (): Promise<{ fields: unknown }> =>
      tx.templateVersion.findUniqueOrThrow({ where: { id: version.id }, select: { fields: true } });
    // Not put into the cache, since the publishing may yet be rolled back.
    tops.push((cachedVersion(version)?.compiled ?? compileVersion(storedFields(await read()))).top);
  }
  const names = bindNames(await storedNames(tx, templateId), tops);
  await tx.typedSchema.upsert({ where: { templateId }, create: { templateId, names }, update: { names } });
}
