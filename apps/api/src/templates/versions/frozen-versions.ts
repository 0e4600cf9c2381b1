import { type CompiledVersion } from '@benchform/form-engine';
import type { RequestContext } from '../../platform/graphql/request-context';
import { compiledVersion } from './compiled-versions';
import { loadVersionsOf } from './find-versions';
import type { Version } from './version.model';

export type FrozenVersion = Version & { readonly compiled: CompiledVersion };

/** The published and archived ones, oldest first. */
export async function frozenVersions(context: RequestContext, templateId: string): Promise<FrozenVersion[]> {
  const versions = (await loadVersionsOf(context, templateId)).filter(({ status }) => status !== 'DRAFT');
  return Promise.all(
    versions.map(async (version) => ({
      ...version,
      compiled: (await compiledVersion(context, version)).compiled,
    })),
  );
}
