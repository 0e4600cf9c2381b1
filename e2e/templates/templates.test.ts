import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { number } from '../support/fields';

const api = client();

test('a new template has an empty draft, number 1', async () => {
  expect(await api.createFormTemplate({ name: ' Assay ', description: 'Density' })).toMatchObject({
    name: 'Assay',
    description: 'Density',
    draft: { number: 1, status: 'DRAFT', fields: [], issues: [], publishedAt: null },
  });
  await refused('BAD_USER_INPUT', api.createFormTemplate({ name: '  ' }));
});

test('name and description change at any time, each on its own', async () => {
  const { templateId: id } = await api.published([number('a')]);
  await api.updateFormTemplate({ id, input: { description: 'Why' } });
  expect(await api.updateFormTemplate({ id, input: { name: 'New' } })).toEqual({
    name: 'New',
    description: 'Why',
  });
  expect(await api.updateFormTemplate({ id, input: { description: null } })).toEqual({
    name: 'New',
    description: null,
  });
  expect(await api.updateFormTemplate({ id, input: {} })).toEqual({ name: 'New', description: null });
});

test('a template is deleted with its versions, unless a form was ever started', async () => {
  const unused = await api.published([number('a')]);
  await api.createDraft({ templateId: unused.templateId, fromVersionId: unused.id });
  expect(await api.deleteFormTemplate({ id: unused.templateId })).toBe(unused.templateId);
  expect(await api.templateVersion({ id: unused.id })).toBeNull();
  await refused('NOT_FOUND', api.deleteFormTemplate({ id: unused.templateId }));

  const used = await api.published([number('a')]);
  await api.archiveForm({ id: (await api.createForm({ versionId: used.id })).id });
  await refused('INVALID_STATE', api.deleteFormTemplate({ id: used.templateId }));
});

test('search ignores case, and takes wildcards as text', async () => {
  const mark = randomUUID();
  for (const name of ['Größe 100%', 'Größe 1000', 'a_b\\', 'axb'])
    await api.createFormTemplate({ name: `${mark} ${name}` });
  const found = async (search) => {
    const { formTemplates } = await api.query(
      'query($search: String) { formTemplates(search: $search) { nodes { name } } }',
      {
        search: `${mark} ${search}`,
      },
    );
    return formTemplates.nodes.map(({ name }) => name.slice(mark.length + 1));
  };
  expect(await found('GRÖ')).toEqual(['Größe 100%', 'Größe 1000']);
  expect(await found('Größe 100%')).toEqual(['Größe 100%']);
  expect(await found('a_b\\')).toEqual(['a_b\\']);
  expect(await found('a_b')).toEqual(['a_b\\']);
});
