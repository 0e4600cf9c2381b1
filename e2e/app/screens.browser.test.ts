import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { button, DESKTOP, expectSound, TABLET, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { assayRows, EVERY_TYPE, example, LAB_DATA } from '../support/fields';
import { paragraph, richText } from '../support/notes';
import { ROOT } from '../support/server';

const { signedIn } = useBrowser();
const api = client();
let screens;

beforeAll(async () => {
  const { name, description, fields } = example('density-assay');
  const { id: versionId, templateId } = await api.published(fields, name);
  await api.updateFormTemplate({
    id: templateId,
    input: { description, tags: [{ key: 'site', value: 'Leeds' }] },
  });
  const draft = await api.createDraft({ templateId, fromVersionId: versionId });
  const form = await api.createForm({ versionId, name: 'Lot 2026-114', values: { samples: assayRows(6) } });
  const template = `/templates/${templateId}`;
  const balance = await api.createLabObject({
    kind: 'instrument',
    name: 'Balance 2',
    externalId: 'INS-0042',
    tags: [{ key: 'room', value: '1.14' }],
  });
  const photo = await api.upload('plate.png', readFileSync(join(ROOT, 'docs/guide/pictures/form.png')));
  const labData = await api.filledForm(LAB_DATA, {
    instrument: balance.id,
    file: photo.id,
    tags: [{ key: 'shift', value: 'early' }],
  });
  const noteTemplate = await api.createNoteTemplate({
    title: 'Daily density check',
    content: richText(paragraph('Warm the pycnometer first.')),
    versionIds: [versionId],
  });
  const note = await api.createNote({
    title: 'Monday',
    noteTemplateId: noteTemplate.id,
    tags: [{ key: 'shift', value: 'early' }],
  });
  const long = 'W'.repeat(150);
  const wordy = await api.published(fields, long);
  await api.updateFormTemplate({
    id: wordy.templateId,
    input: { description: long, tags: [{ key: 'site', value: long, propagate: true }] },
  });
  await api.createForm({ versionId: wordy.id });
  screens = {
    'lab objects': ['/lab-objects?kind=instrument', 'Balance 2'],
    'lab object': [`/lab-objects/${balance.id}`, 'Used by 1 form'],
    'lab data': [`/forms/${labData.id}`, 'plate.png'],
    notes: [`/notes?template=${templateId}`, 'Monday'],
    note: [`/notes/${note.id}`, '0 rows'],
    'note templates': [`/note-templates?template=${templateId}`, 'Daily density check'],
    'note template': [`/note-templates/${noteTemplate.id}`, 'Density assay, version 1'],
    templates: ['/templates?search=Density+assay', 'Density assay'],
    'long names': [`/templates?search=${long}`, 'site: W'],
    'long name': [`/templates/${wordy.templateId}`, 'site: W'],
    'long names of forms': [`/forms?template=${wordy.templateId}`, '1 form'],
    template: [template, '@factor'],
    field: [`${template}?field=${draft.fields.at(-1).id}`, 'Result: number'],
    test: [`${template}?dialog=test`, 'Nothing here is stored'],
    data: [`${template}/data?trend=${draft.fields[2].id}.${draft.fields[2].fields[4].id}`, 'beyond 2 SD'],
    forms: [`/forms?template=${templateId}`, 'Lot 2026-114'],
    form: [`/forms/${form.id}`, '6 rows'],
    history: [`/forms/${form.id}?panel=history`, 'Started the form'],
    inputs: [`/forms/${(await api.filledForm(EVERY_TYPE)).id}`, 'Hazards'],
    users: ['/admin/users', '(you)'],
    tokens: ['/admin/tokens', 'New token'],
    webhooks: ['/admin/webhooks', 'No webhooks yet'],
    audit: [`/admin/audit?search=${templateId}`, 'Density assay, version 2'],
    reviews: [`/reviews?template=${templateId}`, 'Nothing waits for you'],
    account: ['/account', 'Current password'],
    missing: ['/forms/nothing', 'There is no such form'],
  };
});

function smallTargets() {
  const targets = document.querySelectorAll(
    'button, select, textarea, input:not([type=checkbox], [type=hidden]), nav a, [role=menuitem]',
  );
  // A calendar button and the like sit inside a larger box, and have a keyboard twin.
  const own = [...targets].filter((target) => !target.closest('[aria-hidden=true], .mantine-Input-section'));
  return own
    .filter((target) => target.checkVisibility({ visibilityProperty: true }))
    .map((target) => [target.outerHTML.slice(0, 200), target.getBoundingClientRect()] as const)
    .filter(([, { width, height }]) => Math.min(width, height) < 42)
    .map(([html, { width, height }]) => `${width}×${height} ${html}`);
}

/** The dark scheme changes nothing but colours. */
async function expectSoundInTheDark(page, name) {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('html[data-mantine-color-scheme=dark]').waitFor();
  await expectSound(page, `dark ${name}`, ['color-contrast', 'link-in-text-block']);
  await page.emulateMedia({ colorScheme: 'light' });
}

async function walk(kind, options) {
  const page = await signedIn('ADMIN', options);
  for (const [name, [path, text]] of Object.entries<any>(screens)) {
    await page.goto(path);
    await page.getByText(text).first().waitFor();
    await expectSound(page, `${kind} ${name}`);
    if (kind === 'tablet') expect.soft(await page.evaluate(smallTargets), name).toEqual([]);
    else await expectSoundInTheDark(page, name);
  }
}

test('every screen opens at its own address and is sound on a tablet', { timeout: 180_000 }, () =>
  walk('tablet', TABLET),
);

test('and on a desktop, in the dark too', { timeout: 180_000 }, () => walk('desktop', DESKTOP));

test('a screen that cannot load says so, and tries again', async () => {
  const page = await signedIn('READER', { expected: /ERR_FAILED/ });
  await page.route('**/graphql', (route) => route.abort());
  await page.goto('/templates');
  await page.getByText('The server cannot be reached.').waitFor();
  await expectSound(page, 'cannot load');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await page.getByRole('table').waitFor();
  expect(await button(page, 'New template').count()).toBe(0);
});
