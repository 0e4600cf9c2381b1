import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { number, times } from '../support/fields';
import { block, paragraph, richText } from '../support/notes';

const api = client();
const FIELDS = [number('a', { defaultValue: 1 })];

async function usageOf(id) {
  const { formTemplate } = await api.query(
    `{ formTemplate(id: "${id}") { forms { totalCount } notes { totalCount } noteTemplates { totalCount } } }`,
  );
  return Object.values(formTemplate).map(({ totalCount }: any) => totalCount);
}

test('a note made from a note template gets its text and a fresh form for each block', async () => {
  const { id: versionId, templateId } = await api.published(FIELDS);
  const content = richText(paragraph('Before'), block({ versionId }), paragraph('Between'));
  const { id: noteTemplateId } = await api.createNoteTemplate({
    title: 'Method',
    content,
    versionIds: [versionId],
  });
  const [note, other] = [
    await api.createNote({ title: 'One', noteTemplateId }),
    await api.createNote({ title: 'Two', noteTemplateId }),
  ];
  const [first, second] = note.forms.map(({ id }) => block({ formId: id }));
  expect(note.content).toEqual(richText(paragraph('Before'), first, paragraph('Between'), second));
  expect(new Set([...note.forms, ...other.forms].map(({ id }) => id)).size).toBe(4);
  expect(note.forms[0].values).toEqual({ a: 1 });
  expect(await usageOf(templateId)).toEqual([4, 2, 1]);
  const { notes } = await api.query(
    `{ notes(filter: { templateId: "${templateId}" }, first: 1) { totalCount nodes { title } } }`,
  );
  expect(notes).toEqual({ totalCount: 2, nodes: [{ title: 'Two' }] });
});

test('a block on an archived version uses the latest published one, and with none nothing is created', async () => {
  const [steady, changing] = [await api.published(FIELDS), await api.published(FIELDS)];
  const { id: noteTemplateId } = await api.createNoteTemplate({
    title: 'Method',
    versionIds: [steady.id, changing.id],
  });
  const numbers = async () =>
    (await api.createNote({ title: 'N', noteTemplateId })).forms.map(({ version }) => version.number);
  const second = await api.publishVersion(
    await api.createDraft({ templateId: changing.templateId, fromVersionId: changing.id }),
  );
  expect(await numbers()).toEqual([1, 1]);
  await api.archiveVersion(changing);
  expect(await numbers()).toEqual([1, 2]);
  await api.archiveVersion(second);
  await refused('INVALID_STATE', numbers());
  expect(await usageOf(steady.templateId)).toEqual([2, 2, 1]);
});

test('a note template names only published versions, and keeps them from being deleted', async () => {
  const version = await api.published(FIELDS);
  await refused(
    'INVALID_STATE',
    api.createNoteTemplate({ title: 'T', versionIds: [(await api.draft(FIELDS)).id] }),
  );
  for (const id of [randomUUID(), 'nonsense'])
    await refused('NOT_FOUND', api.createNoteTemplate({ title: 'T', versionIds: [id] }));
  const { id } = await api.createNoteTemplate({ title: 'Method', versionIds: [version.id] });
  await api.archiveVersion(version);
  await api.updateNoteTemplate({
    id,
    input: { baseRevision: 1, content: richText(paragraph('Still here'), block({ versionId: version.id })) },
  });
  expect((await refused('INVALID_STATE', api.deleteVersion(version))).message).toContain('"Method"');
  await refused('INVALID_STATE', api.deleteFormTemplate({ id: version.templateId }));
  await api.updateNoteTemplate({ id, input: { baseRevision: 2, content: richText(paragraph('Gone')) } });
  await api.deleteVersion(version);
});

test('removing a block or a note never deletes a form', async () => {
  const [a, b] = [await api.filledForm(FIELDS), await api.filledForm(FIELDS)];
  const { id } = await api.createNote({
    title: 'N',
    content: richText(block({ formId: a.id }), block({ formId: b.id })),
  });
  const updated = await api.updateNote({
    id,
    input: { baseRevision: 1, content: richText(block({ formId: b.id })) },
  });
  expect(updated.forms).toMatchObject([{ id: b.id }]);
  await api.deleteNote({ id });
  expect([await api.note({ id }), await api.form(a), await api.form(b)]).toEqual([null, a, b]);
});

test('of people who edit one note at once, one wins and the others are told', async () => {
  const { id } = await api.createNote({ title: 'N' });
  const write = (text, baseRevision = 1) =>
    api.updateNote({ id, input: { baseRevision, content: richText(paragraph(text)) } });
  const results = await Promise.allSettled(times(6, (index) => write(`Writer ${index}`)));
  expect(results.filter((result: any) => result.reason?.code === 'CONFLICT')).toHaveLength(5);
  const winner = `Writer ${results.findIndex(({ status }) => status === 'fulfilled')}`;
  expect(await write(winner)).toMatchObject({ revision: 2, content: richText(paragraph(winner)) });
  await refused('BAD_USER_INPUT', write('Blind', null));
  await api.updateNote({ id, input: { archived: true } });
  await refused('INVALID_STATE', write('Late', 2));
});

test.for([
  ['plain text', 'text'],
  ['an unknown node', richText({ type: 'iframe' })],
  ['a script link', richText(paragraph('x', { type: 'link', attrs: { href: ' javascript:alert(1)' } }))],
  ['a data link', richText(paragraph('x', { type: 'link', attrs: { href: 'data:text/html,x' } }))],
  ['an empty list', richText({ type: 'bulletList', content: [] })],
  ['a missing form', richText(block({ formId: randomUUID() }))],
  ["a note template's block", richText(block({ versionId: randomUUID() }))],
  [
    'a block inside a quotation',
    richText({ type: 'blockquote', content: [block({ formId: randomUUID() })] }),
  ],
  ['a NUL', richText(paragraph('\u0000'))],
])('a note is refused with %s', ([, content]) =>
  refused('BAD_USER_INPUT', api.createNote({ title: 'N', content })),
);
