import { readUuid } from '@benchform/form-engine';
import { record } from '../../identity/audit/record';
import { refuseWhenReferredTo } from '../../lab/references/check-references';
import { plainTags } from '../../lab/tags/tags';
import type { Queries } from '../../platform/database/database';
import type { Note } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { expectChangeable, revise } from './documents';
import { linkForms } from './link-forms';
import type { UpdateNoteInput } from './note.model';

async function lockNote(tx: Queries, sentId: string): Promise<Note> {
  const id = readUuid(sentId) ?? notFound('note');
  await tx.$queryRaw`SELECT 1 FROM note WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return (await tx.note.findUnique({ where: { id } })) ?? notFound('note');
}

export function updateNote(
  { db, caller }: RequestContext,
  sentId: string,
  input: UpdateNoteInput,
): Promise<Note> {
  const tags = input.tags === undefined ? undefined : plainTags(input.tags);
  return db.$transaction(async (tx) => {
    const note = await lockNote(tx, sentId);
    const { data, blockIds } = revise(note, input, 'formId', 'note', caller.id);
    if (tags) expectChangeable(note, input, 'note');
    if (blockIds) await linkForms(tx, note.id, blockIds);
    return tx.note.update({ where: { id: note.id }, data: { ...data, tags } });
  });
}

/** Its revisions go with it, so the audit log says that it was there. */
export function deleteNote({ db, caller }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const { id, title, revision } = await lockNote(tx, sentId);
    await tx.note.delete({ where: { id } }).catch(refuseWhenReferredTo('note'));
    await record(tx, caller, 'note.deleted', { id, name: title }, { revision });
    return id;
  });
}
