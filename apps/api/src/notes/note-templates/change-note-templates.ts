import { formBlock, readUuid, richTextOf } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { changeRecorder } from '../../identity/audit/record';
import { refuseWhenReferredTo } from '../../lab/references/check-references';
import type { Queries } from '../../platform/database/database';
import { refuseOn } from '../../platform/database/errors';
import type { NoteTemplate } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { requiredText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { expectAllowed } from '../../templates/versions/lock-version';
import { readContent, revise } from '../notes/documents';
import type { CreateNoteTemplateInput, UpdateNoteTemplateInput } from './note-template.model';

/** A new block must name a published version. One that is already there may have been archived since. */
async function linkVersions(tx: Queries, noteTemplateId: string, blockIds: readonly string[]): Promise<void> {
  const linked = new Set(
    (await tx.noteTemplateVersion.findMany({ where: { noteTemplateId } })).map(({ versionId }) => versionId),
  );
  const added = [...new Set(blockIds)].filter((id) => !linked.has(id));
  const versions = await tx.templateVersion.findMany({ where: { id: { in: added } } });
  if (versions.length < added.length) notFound('version');
  for (const version of versions) expectAllowed(version, 'startForm');
  await tx.noteTemplateVersion.deleteMany({ where: { noteTemplateId, versionId: { notIn: [...blockIds] } } });
  await tx.noteTemplateVersion
    .createMany({ data: added.map((versionId) => ({ noteTemplateId, versionId })) })
    .catch(refuseOn('foreignKey', 'NOT_FOUND', 'There is no such version.'));
}

const recordChange = changeRecorder<NoteTemplate>(
  ({ id, title }) => ({ id, name: title }),
  ({ title, archived, content }) => ({ title, archived, content }),
);

async function lockNoteTemplate(tx: Queries, sentId: string): Promise<NoteTemplate> {
  const id = readUuid(sentId) ?? notFound('note template');
  await tx.$queryRaw`SELECT 1 FROM note_template WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return (await tx.noteTemplate.findUnique({ where: { id } })) ?? notFound('note template');
}

export function createNoteTemplate(
  { db, caller }: RequestContext,
  input: CreateNoteTemplateInput,
): Promise<NoteTemplate> {
  const title = requiredText('title', input.title);
  const written = input.content == null ? [] : readContent(input.content, 'versionId').blocks;
  const appended = (input.versionIds ?? []).map((id) =>
    formBlock('versionId', readUuid(id) ?? notFound('version')),
  );
  const content = richTextOf([...written, ...appended]);
  const { blockIds } = readContent(content, 'versionId');
  return db.$transaction(async (tx) => {
    const created = await tx.noteTemplate.create({
      data: { id: randomUUID(), title, content, createdById: caller.id },
    });
    await linkVersions(tx, created.id, blockIds);
    await recordChange(tx, caller, 'note_template.created', null, created);
    return created;
  });
}

export function updateNoteTemplate(
  { db, caller }: RequestContext,
  sentId: string,
  input: UpdateNoteTemplateInput,
): Promise<NoteTemplate> {
  return db.$transaction(async (tx) => {
    const stored = await lockNoteTemplate(tx, sentId);
    const { id } = stored;
    const { data, blockIds } = revise(stored, input, 'versionId', 'note template', caller.id);
    if (blockIds) await linkVersions(tx, id, blockIds);
    const updated = await tx.noteTemplate.update({ where: { id }, data });
    await recordChange(tx, caller, 'note_template.changed', stored, updated);
    return updated;
  });
}

export function deleteNoteTemplate({ db, caller }: RequestContext, sentId: string): Promise<string> {
  return db.$transaction(async (tx) => {
    const stored = await lockNoteTemplate(tx, sentId);
    const { id } = stored;
    await tx.noteTemplate.delete({ where: { id } }).catch(refuseWhenReferredTo('note template'));
    await recordChange(tx, caller, 'note_template.deleted', stored, null);
    return id;
  });
}
