import { error, refuseIfAny } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';

/** Records which forms a note shows. A form that drops out is left as it is. */
export async function linkForms(tx: Queries, noteId: string, blockIds: readonly string[]): Promise<void> {
  const formIds = [...new Set(blockIds)];
  const found = new Set(
    (await tx.form.findMany({ where: { id: { in: formIds } }, select: { id: true } })).map(({ id }) => id),
  );
  const issues = formIds
    .filter((id) => !found.has(id))
    .map((id) => error('UNKNOWN_REFERENCE', `There is no form with the id ${id}.`, 'content'));
  refuseIfAny('BAD_USER_INPUT', 'The note was not saved.', issues);
  await tx.noteForm.deleteMany({ where: { noteId } });
  await tx.noteForm.createMany({ data: formIds.map((formId, position) => ({ noteId, formId, position })) });
}
