import { refuseOn } from '../../platform/database/errors';
import type { RequestContext } from '../../platform/graphql/request-context';
import { expectNoNoteTemplate } from '../versions/expect-no-note-template';
import { recordVersion } from '../versions/record-version';
import { lockTemplate } from './find-templates';
import { recordTemplate } from './record-template';

export function deleteTemplate({ db, caller }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const template = await lockTemplate(tx, sentId);
    const { id } = template;
    await expectNoNoteTemplate(tx, { templateId: id });
    for (const version of await tx.templateVersion.findMany({
      where: { templateId: id },
      orderBy: { number: 'asc' },
    }))
      await recordVersion(tx, caller, 'version.deleted', version);
    await recordTemplate(tx, caller, 'template.deleted', template, null);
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
