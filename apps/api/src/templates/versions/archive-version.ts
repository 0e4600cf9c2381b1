import type { RequestContext } from '../../platform/graphql/request-context';
import { lockVersion } from './lock-version';
import { recordVersion } from './record-version';
import type { Version } from './version.model';

export function setVersionArchived(
  { db, caller }: RequestContext,
  sentId: string,
  archived: boolean,
): Promise<Version> {
  return db.$transaction(async (tx) => {
    const { id } = await lockVersion(tx, sentId, archived ? 'archive' : 'unarchive');
    const status = archived ? 'ARCHIVED' : 'PUBLISHED';
    const version = await tx.templateVersion.update({
      where: { id },
      data: { status, revision: { increment: 1 } },
    });
    await recordVersion(tx, caller, archived ? 'version.archived' : 'version.unarchived', version);
    return version;
  });
}
