import {
  type Field,
  LIFECYCLE,
  readUuid,
  Refusal,
  type VersionAction,
  type VersionStatus,
} from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { notFound } from '../../platform/http/refusals';
import { storedFields } from './compiled-versions';
import type { Version } from './version.model';

const STATUS: Record<VersionStatus, string> = {
  DRAFT: 'a draft',
  PUBLISHED: 'published',
  ARCHIVED: 'archived',
};

const RULE: Record<VersionAction, string> = {
  edit: 'Only a draft can be edited. Create one from this version.',
  publish: 'Only a draft can be published.',
  startForm: 'Forms start only on a published version.',
  copy: 'Only a published or archived version can be copied.',
  archive: 'Only a published version can be archived.',
  unarchive: 'Only an archived version can be unarchived.',
  delete: 'Archive it before deleting it.',
};

export function expectAllowed({ number, status }: Version, action: VersionAction): void {
  if (LIFECYCLE[status].includes(action)) return;
  throw new Refusal('INVALID_STATE', `Version ${number} is ${STATUS[status]}. ${RULE[action]}`);
}

/** Takes the lock of the version's template, and refuses unless `action` is allowed on what it then finds. */
export async function lockVersion(
  tx: Queries,
  sentId: string,
  action: VersionAction,
  baseRevision?: number | null,
): Promise<Version & { fields: Field[] }> {
  const id = readUuid(sentId) ?? notFound('version');
  await tx.$queryRaw`
    SELECT 1 FROM form_template WHERE id = (SELECT template_id FROM template_version WHERE id = ${id}::uuid)
    FOR NO KEY UPDATE`;
  const version =
    (await tx.templateVersion.findUnique({ where: { id }, omit: { fields: false } })) ?? notFound('version');
  expectAllowed(version, action);
  if (baseRevision != null && baseRevision !== version.revision) {
    throw new Refusal(
      'CONFLICT',
      `Someone else has changed this draft: it is at revision ${version.revision}, not ${baseRevision}.`,
    );
  }
  return { ...version, fields: storedFields(version) };
}
