import { refuseOn } from '../../platform/database/errors';
import type { RequestContext } from '../../platform/graphql/request-context';
import { keepNames } from '../typed-names/stored-names';
import { expectNoNoteTemplate } from './expect-no-note-template';
import { lockVersion } from './lock-version';
import { fieldChanges, recordVersion } from './record-version';

export function deleteVersion(context: RequestContext, sentId: string): Promise<string> {
  return context.db.$transaction(async (tx) => {
    const version = await lockVersion(tx, sentId, 'delete');
    const { id, number, templateId } = version;
    await expectNoNoteTemplate(tx, { id });
    await keepNames(tx, templateId);
    await tx.templateVersion
      .delete({ where: { id } })
      .catch(
        refuseOn('foreignKey', 'INVALID_STATE', `Version ${number} has forms, so it cannot be deleted.`),
      );
    await recordVersion(tx, context.caller, 'version.deleted', version, fieldChanges(version.fields, []));
    return id;
  });
}
