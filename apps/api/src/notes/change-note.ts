import { readUuid } from '@benchform/form-engine';
import type { Note } from '../database/generated/client';
import type { RequestContext } from '../graphql/request-context';
import { notFound } from '../http/refusals';
import { refuseWhenReferredTo } from '../references/check-references';
import { plainTags } from '../tags/tags';
import { expectChangeable, revise } from './documents';
import { linkForms } from './link-forms';
import type { UpdateNoteInput } from './note.model';

export function updateNote({ db }: RequestContext, sentId: string, input: UpdateNoteInput): Promise<Note> {
  const id = readUuid(sentId) ?? notFound('note');
  const tags = input.tags === undefined ? undefined : plainTags(input.tags);
  return db.$transaction(async (tx) => {
    await tx.$queryRaw`SELECT 1 FROM note WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    const note = (await tx.note.findUnique({ where: { id } })) ?? notFound('note');
    const { data, blockIds } = revise(note, input, 'formId', 'note');
    if (tags) expectChangeable(note, input, 'note');
    if (blockIds) await linkForms(tx, id, blockIds);
    return tx.note.update({ where: { id }, data: { ...data, tags } });
  });
}

export async function deleteNote({ db }: RequestContext, sentId: string): Promise<string> {
  const id = readUuid(sentId) ?? notFound('note');
  const { count } = await db.note.deleteMany({ where: { id } }).catch(refuseWhenReferredTo('note'));
  return count > 0 ? id : notFound('note');
}
