import { refuseOn } from '../database/errors';
import type { RequestContext } from '../graphql/request-context';
import { expectNoNoteTemplate } from '../note-templates/find-note-templates';
import { lockVersion } from './lock-version';

export function deleteVersion({ db }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const { id, number } = await lockVersion(tx, sentId, 'delete');
    await expectNoNoteTemplate(tx, { id });
    await tx.templateVersion
      .delete({ where: { id } })
      .catch(
        refuseOn('foreignKey', 'INVALID_STATE', `Version ${number} has forms, so it cannot be deleted.`),
      );
    return id;
  });
}
