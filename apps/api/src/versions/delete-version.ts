import { refuseOn } from '../database/errors';
import type { RequestContext } from '../graphql/request-context';
import { expectNoNoteTemplate } from '../note-templates/find-note-templates';
import { keepNames } from '../typed-schema/stored-names';
import { lockVersion } from './lock-version';

export function deleteVersion(context: RequestContext, sentId: string): Promise<string> {
  return context.db.$transaction(async (tx) => {
    const { id, number, templateId } = await lockVersion(tx, sentId, 'delete');
    await expectNoNoteTemplate(tx, { id });
    await keepNames(context, tx, templateId);
    await tx.templateVersion
      .delete({ where: { id } })
      .catch(
        refuseOn('foreignKey', 'INVALID_STATE', `Version ${number} has forms, so it cannot be deleted.`),
      );
    return id;
  });
}
