import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, choose, dialog, expectSound, type, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { ASSAY, field } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();

test('only what the lifecycle allows is offered, and a refusal says why', async () => {
  const { id, templateId } = await api.published(ASSAY, 'Density assay');
  const page = await signedIn('DESIGNER');
  const offered = async () => {
    await button(page, 'Version actions').click();
    await page.getByRole('menuitem').first().waitFor();
    const items = await page.getByRole('menuitem').allTextContents();
    await type(page, '{Escape}');
    return items;
  };
  await page.goto(`/templates/${templateId}`);
  await page.getByLabel('Template name').fill('Density of liquids');
  await page.getByLabel('Description').fill('By pycnometer');
  await page.getByRole('combobox', { name: 'Tags' }).fill('site: Leeds');
  await type(page, '{Enter}');
  await expect
    .poll(
      async () =>
        (await api.query(`{ formTemplate(id: "${templateId}") { name description tags { key value } } }`))
          .formTemplate,
    )
    .toEqual({
      name: 'Density of liquids',
      description: 'By pycnometer',
      tags: [{ key: 'site', value: 'Leeds' }],
    });

  await expect.poll(offered).toEqual(['Create draft from this version', 'Export as a file', 'Archive']);
  await choose(page, 'Version actions', 'Create draft from this version');
  await page.getByRole('heading', { name: 'Version 2' }).waitFor();
  await expectSound(page, 'template');
  await expect.poll(offered).toEqual(['Compare with another version', 'Export as a file', 'Delete version']);
  await button(page, 'Create version').hover({ force: true });
  await page.getByText('Version 2 is still a draft.').waitFor();
  await choose(page, 'Version actions', 'Delete version');
  await button(dialog(page), 'Delete version').click();

  await page.getByRole('heading', { name: 'Version 1' }).waitFor();
  await api.createForm({ versionId: id });
  await choose(page, 'Version actions', 'Archive');
  await button(page, 'Archive version').click();
  await page.getByRole('link', { name: 'Version 1 Archived' }).waitFor();
  await page.getByText('Archived. No new form').waitFor();
  await expect
    .poll(offered)
    .toEqual(['Create draft from this version', 'Export as a file', 'Unarchive', 'Delete version']);
  await choose(page, 'Version actions', 'Delete version');
  await button(dialog(page), 'Delete version').click();
  await page.getByText('Version 1 has forms, so it cannot be deleted.').waitFor();
  await button(page, 'Cancel').click();
  await choose(page, 'Version actions', 'Unarchive');
  await page.getByRole('link', { name: 'Version 1 Published' }).waitFor();
});

test('a template with no version invites one, and can be deleted', async () => {
  const draft = await api.draft([]);
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${draft.templateId}`);
  await choose(page, 'Version actions', 'Delete version');
  await button(dialog(page), 'Delete version').click();
  await page.getByText('This template has no version').waitFor();
  await button(page.getByRole('region', { name: 'Version' }), 'Create version').click();
  await page.getByText('No fields yet').waitFor();
  await choose(page, 'Template actions', 'Delete template');
  await button(dialog(page), 'Delete template').click();
  await page.getByRole('heading', { name: 'Form Templates' }).waitFor();
  expect(await api.formTemplate({ id: draft.templateId })).toBeNull();
});

test('a version is exported, and imported as a template and as a draft', async () => {
  const fields = [...ASSAY, field('c', 'CHOICE', { choices: [{ value: 'µ', label: 'Micro' }] })];
  const testCases = [{ name: 'No samples', values: {}, expected: [{ path: 'total', value: 0 }] }];
  const { id: templateId, draft } = await api.createFormTemplate({ name: 'Assay: "A/B"', fields, testCases });
  const { id, fields: original } = await api.publishVersion({ id: draft.id });
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${templateId}`);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    choose(page, 'Version actions', 'Export as a file'),
  ]);
  const text = readFileSync(await download.path(), 'utf8');
  expect([download.suggestedFilename(), JSON.parse(text).format]).toEqual(['Assay-A-B-v1.json', 2]);
  const upload = async (menu, item, buffer) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), choose(page, menu, item)]);
    await chooser.setFiles({ name: 'template.json', mimeType: 'application/json', buffer });
  };
  const draftShown = async () => {
    const { draft } = await api.formTemplate({ id: new URL(page.url()).pathname.split('/').at(-1) });
    const query = 'query ($id: ID!) { templateVersion(id: $id) { testCases { name } } }';
    expect((await api.query(query, { id: draft.id })).templateVersion.testCases).toEqual([
      { name: 'No samples' },
    ]);
    return api.templateVersion(draft);
  };

  await upload('Template actions', 'Import a file as draft', Buffer.from(`\ufeff${text}`, 'utf16le'));
  await page.getByRole('heading', { name: 'Version 2' }).waitFor();
  expect(await draftShown()).toMatchObject({ id: expect.not.stringMatching(id), fields: original });

  await page.goto('/templates');
  const asTemplate = (content) =>
    upload('More ways to create a template', 'Import from a file', Buffer.from(content));
  await asTemplate(text.replace('"format": 2', '"format": 9'));
  await page.getByText('The file has format 9').waitFor();
  await asTemplate(text);
  await page.getByRole('heading', { name: 'Version 1' }).waitFor();
  expect(await draftShown()).toMatchObject({ number: 1, issues: [], fields: original });
});
