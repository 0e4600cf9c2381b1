import { type CompiledVersion, compileVersion, type Field } from '@benchform/form-engine';
import { LRUCache } from 'lru-cache';
import { batchedById } from '../../platform/graphql/loaders';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import type { Version } from './version.model';

export interface CachedVersion {
  readonly compiled: CompiledVersion;
  /** The length of its fields as JSON. */
  readonly size: number;
}

export type VersionIdentity = Pick<Version, 'id' | 'status' | 'revision'>;

/** One for each thread. */
const cache = new LRUCache<string, CachedVersion>({
  max: 2_000,
  maxSize: 40_000_000,
  sizeCalculation: ({ size }) => size,
});

/** No entry can go stale: a published version never changes, and a draft is kept by its revision. */
function keyOf({ id, status, revision }: VersionIdentity): string {
  return status === 'DRAFT' ? `${id}:${revision}` : id;
}

export function cachedVersion(version: VersionIdentity): CachedVersion | undefined {
  return cache.get(keyOf(version));
}

export function cacheVersion(version: VersionIdentity, fields: readonly Field[]): CachedVersion {
  const key = keyOf(version);
  const cached = cache.get(key) ?? {
    compiled: compileVersion(fields),
    size: JSON.stringify(fields).length,
  };
  cache.set(key, cached);
  return cached;
}

const loadAndCompile = batchedById(async (context, ids) => {
  const select = { id: true, status: true, revision: true, fields: true } as const;
  const versions = await context.db.templateVersion.findMany({ where: { id: { in: ids } }, select });
  return versions.map((version) => ({
    id: version.id,
    ...cacheVersion(version, storedFields(version)),
  }));
});

export function storedFields({ fields }: { readonly fields: unknown }): Field[] {
  return fields as Field[];
}

export async function compiledVersion(
  context: RequestContext,
  version: VersionIdentity,
): Promise<CachedVersion> {
  return cachedVersion(version) ?? (await loadAndCompile(context, version.id)) ?? notFound('version');
}

export async function compiledVersionOf(
  context: RequestContext,
  form: { readonly versionId: string },
): Promise<CompiledVersion> {
  return (await compiledVersion(context, { id: form.versionId, status: 'PUBLISHED', revision: 0 })).compiled;
}
