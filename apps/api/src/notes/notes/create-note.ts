import { blockIdOf, formBlock, type JsonObject, Refusal, richTextOf } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { insertForm, type NewForm } from '../../forms/forms/create-form';
import { plainTags } from '../../lab/tags/tags';
import type { Note } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { requiredText } from '../../platform/graphql/text-input';
import { notFound } from '../../platform/http/refusals';
import { loadTemplate } from '../../templates/templates/find-templates';
import { compiledVersion } from '../../templates/versions/compiled-versions';
import { loadVersion, loadVersionsOf } from '../../templates/versions/find-versions';
import { loadNoteTemplate } from '../note-templates/find-note-templates';
import { readContent } from './documents';
import { linkForms } from './link-forms';
import type { CreateNoteInput } from './note.model';

/** The note and all its fresh forms are created together, or nothing is. */
export async function createNote(context: RequestContext, input: CreateNoteInput): Promise<Note> {
  const title = requiredText('title', input.title);
  const tags = plainTags(input.tags);
  const own = input.content == null ? [] : readContent(input.content, 'formId').blocks;
  const copied =
    input.noteTemplateId == null ? [] : await blocksOfNoteTemplate(context, input.noteTemplateId);
  const forms = await Promise.all(copied.map((block) => formFor(context, blockIdOf(block, 'versionId'))));

  return context.db.$transaction(async (tx) => {
    const blocks: JsonObject[] = [];
    for (const [index, block] of copied.entries()) {
      const form = forms[index];
      blocks.push(form ? formBlock('formId', (await insertForm(tx, form)).id) : block);
    }
    const content = richTextOf([...blocks, ...own]);
    const note = await tx.note.create({
      data: { id: randomUUID(), title, content, tags, createdById: context.caller.id },
    });
    await linkForms(tx, note.id, readContent(content, 'formId').blockIds);
    return note;
  });
}

async function blocksOfNoteTemplate(context: RequestContext, id: string): Promise<readonly JsonObject[]> {
  const { archived, content } = (await loadNoteTemplate(context, id)) ?? notFound('note template');
  if (archived) throw new Refusal('INVALID_STATE', 'The note template is archived.');
  return readContent(content, 'versionId').blocks;
}

/** On the version that the block names or, when that is archived, on its template's latest published one. */
async function formFor(context: RequestContext, versionId: string | undefined): Promise<NewForm | undefined> {
  if (versionId === undefined) return undefined;
  const named = (await loadVersion(context, versionId)) ?? notFound('version');
  const published = (await loadVersionsOf(context, named.templateId)).filter(
    ({ status }) => status === 'PUBLISHED',
  );
  const version = published.find(({ id }) => id === named.id) ?? published.at(-1);
  if (!version) {
    const template = await loadTemplate(context, named.templateId);
    throw new Refusal(
      'INVALID_STATE',
      `"${template?.name ?? ''}" has no published version, so the note was not created.`,
    );
  }
  return {
    version,
    compiled: (await compiledVersion(context, version)).compiled,
    actorId: context.caller.id,
  };
}
