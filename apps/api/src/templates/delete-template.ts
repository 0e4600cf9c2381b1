import { refuseOn } from '../database/errors';
import type { RequestContext } from '../graphql/request-context';
import { expectNoNoteTemplate } from '../note-templates/find-note-templates';
import { lockTemplate } from './find-templates';

export function deleteTemplate({ db }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const { id } = await lockTemplate(tx, sentId);
    await expectNoNoteTemplate(tx, { templateId: id });
    // The foreign key decides, because a check made first could miss a form that is being started.
    await tx.formTemplate
      .delete({ where: { id } })
      .catch(
        refuseOn(
          'foreignKey',
          'INVALID_STATE',
          'Forms were started from this template, so it cannot be deleted. Archive its versions instead.',
        ),
      );
    return id;
  });
}
