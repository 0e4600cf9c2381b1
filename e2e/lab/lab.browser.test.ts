import { randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  dialog,
  expectSaveState,
  expectShown,
  expectSound,
  focusedPath,
  paste,
  type,
  unique,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { field, LAB_DATA, number, table } from '../support/fields';
import { ROOT } from '../support/server';

const { signedIn } = useBrowser();
const api = client();

async function attach(page, opener, name, buffer) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(dialog(page), opener).click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'text/html', buffer });
}

async function downloaded(page, link) {
  const [download] = await Promise.all([page.waitForEvent('download'), link.click()]);
  return [download.suggestedFilename(), readFileSync(await download.path())];
}

test('a file is attached in a table row, downloaded byte for byte, and stays in history when replaced', async () => {
  const { id } = await api.filledForm([table('runs', [field('raw', 'FILE', { label: 'Raw data' })])], {
    runs: [{}],
  });
  const page = await signedIn('TECHNICIAN');
  const content = randomBytes(600_000);
  await page.goto(`/forms/${id}`);
  await cell(page, 'runs[0].raw').click();

  const { promise: seen, resolve } = withResolvers();
  await page.route('**/files?*', async (route) => (await seen, route.continue()), { times: 1 });
  await attach(page, 'Attach', 'µ-scan 1.html', content);
  await page.getByRole('progressbar').waitFor();
  await expectSaveState(page, 'Uploading…');
  resolve();
  await page.getByRole('link', { name: 'µ-scan 1.html' }).waitFor();
  await expectSaveState(page, 'Saved');
  await page.reload();
  await button(page, /Raw data, row 1: µ-scan/).click();
  const [name, bytes] = await downloaded(page, page.getByRole('link', { name: 'µ-scan 1.html' }));
  expect([name, content.equals(bytes)]).toEqual(['µ-scan 1.html', true]);

  await attach(page, 'Replace', 'plate.png', readFileSync(join(ROOT, 'docs/guide/pictures/form.png')));
  await expect
    .poll(() => page.getByAltText('plate.png').evaluate((image: any) => image.naturalWidth))
    .toBeGreaterThan(0);
  await expectSound(page, 'file in a row');
  await button(page, 'Done').click();
  await expectSaveState(page, 'Saved');
  await button(page, 'History').click();
  const [, old] = await downloaded(
    page,
    page.getByRole('article').first().getByRole('link', { name: 'µ-scan 1.html' }),
  );
  expect(content.equals(old)).toBe(true);
});

function withResolvers() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

test('a lab object is registered, picked or scanned into forms, and its page lists them', async () => {
  const [name, code, entry, witness] = ['Balance', 'INS', 'Entry', 'Witness'].map(unique);
  const page = await signedIn('TECHNICIAN', { name: witness });
  await page.goto('/lab-objects');
  await button(page, 'New lab object').click();
  await dialog(page).getByLabel(/^Name/).fill(name);
  await dialog(page).getByRole('combobox', { name: 'Kind' }).click();
  await page.getByRole('option', { name: 'instrument' }).last().click();
  await dialog(page).getByLabel('Outside id').fill(code);
  await button(dialog(page), 'Create').click();
  await page.getByRole('link', { name }).waitFor();
  await api.createLabObject({ kind: 'sample', name });
  const note = await api.createNote({ title: entry });

  const { id } = await api.filledForm([...LAB_DATA, table('t', [LAB_DATA[0]])], { t: [{}] });
  await page.goto(`/forms/${id}`);
  await expect.poll(() => focusedPath(page)).toBe('instrument');
  await type(page, `${code}{Enter}`);
  await expectShown(cell(page, 'instrument'), `${name} (${code})`);
  await type(page, witness);
  await page.getByRole('option', { name: witness }).waitFor();
  await type(page, '{Enter}');
  await cell(page, 'note').fill(entry);
  await page.getByRole('option', { name: entry }).click();
  await cell(page, 'tags').fill('shift: early');
  await type(page, '{Enter}');
  await button(page, 'Pick Instrument, row 1').click();
  await dialog(page).getByRole('combobox').fill(name);
  await page.getByRole('option', { name }).waitFor();
  await expect
    .poll(() => page.getByRole('option').filter({ visible: true }).filter({ hasText: name }).count())
    .toBe(1);
  await expectSound(page, 'picker');
  await type(page, '{ArrowDown}{Enter}');
  await button(page, 'Done').click();
  await expectSaveState(page, 'Saved');
  const { values } = await api.form({ id });
  expect(values).toMatchObject({
    witness: page.user.id,
    note: note.id,
    tags: [{ key: 'shift', value: 'early' }],
    t: [{ instrument: values.instrument }],
  });

  await page.goto(`/lab-objects/${values.instrument}`);
  await page.getByText('Used by 1 form').waitFor();
  await choose(page, 'Lab object actions', 'Delete');
  await button(dialog(page), 'Delete').click();
  await page.getByText('Archive it instead.').waitFor();
  await button(page, 'Cancel').click();
  await choose(page, 'Lab object actions', 'Archive');
  await page.getByText('Archived').waitFor();
});

test("a template's tag is marked to show on its forms, is completed, and filters them", async () => {
  const key = unique('site');
  const { id: versionId, templateId } = await api.published([number('a')]);
  const [{ id }] = await Promise.all(['First', 'Second'].map((name) => api.createForm({ versionId, name })));
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${templateId}`);
  await page.getByRole('combobox', { name: 'Tags' }).waitFor();
  await api.updateFormTemplate({ id: templateId, input: { tags: [{ key, value: 'York' }] } });
  await page.getByRole('combobox', { name: 'Tags' }).fill(`${key}: Leeds`);
  await type(page, '{Enter}');
  await page.getByLabel(`Show ${key}: York on its forms`).waitFor();
  await page.getByLabel(`Show ${key}: Leeds on its forms`).click();
  await expect
    .poll(async () => (await api.query(`{ form(id: "${id}") { tags { value } } }`)).form.tags)
    .toEqual([{ value: 'Leeds' }]);

  await page.goto(`/forms/${id}`);
  await page.getByText(`${key}: Leeds`).waitFor();
  await page.getByRole('combobox', { name: 'Tags' }).fill(key);
  await page.getByRole('option', { name: `${key}: York` }).click();
  await page.getByRole('link', { name: 'Forms' }).click();
  for (const [value, names] of [
    ['Leeds', ['First', 'Second']],
    ['York', ['First']],
  ]) {
    await page.getByRole('combobox', { name: 'Tag', exact: true }).fill(`${key}: ${value[0]}`);
    await page.getByRole('option', { name: `${key}: ${value}` }).click();
    await expect.poll(async () => (await page.locator('.row-link').allTextContents()).sort()).toEqual(names);
  }
});

test('an outside id that is scanned, typed or pasted is taken or marked, and never dropped', async () => {
  const code = randomUUID().slice(0, 8);
  const [first, second] = await Promise.all(
    ['1', '10'].map((end) =>
      api.createLabObject({ kind: 'sample', name: `Blood ${end}`, externalId: `${code}-${end}` }),
    ),
  );
  const sample = field('s', 'LAB_OBJECT', { objectKind: 'sample' });
  const { id } = await api.filledForm([sample, table('t', [sample, number('x'), field('who', 'USER')])], {
    s: second.id,
    t: [{}],
  });
  const page = await signedIn('TECHNICIAN');
  // The name of what is already there arrives only after the typing has begun.
  const typing = withResolvers();
  await page.route('**/graphql', async (route) => {
    if (route.request().postData().includes('referenceTargets')) await typing.promise;
    await route.continue();
  });
  await page.goto(`/forms/${id}`);
  const stored = async () => {
    const { values } = await api.form({ id });
    return [values.s, ...values.t.map((row) => row.s)];
  };

  await cell(page, 's').fill(`${code}-1`);
  typing.resolve();
  await page.getByRole('link', { name: 'Open Blood 10' }).waitFor();
  await page.getByRole('option', { name: 'Blood 10' }).waitFor();
  expect(await cell(page, 's').inputValue()).toBe(`${code}-1`);
  await cell(page, 't[0].s').focus();
  await type(page, `${code}-10{Enter}${code}-1{Enter}${code}-2{Tab}`);
  await expect.poll(stored).toEqual([first.id, second.id, first.id, null]);
  await expectShown(cell(page, 't[2].s'), `${code}-2`);
  await expect.poll(() => cell(page, 't[2].s').getAttribute('aria-invalid')).toBe('true');
  await expectSound(page, 'scanned column');

  await cell(page, 't[0].s').click();
  await paste(page, `${code}-1\t5\nBlood 10 (${code}-10)\t6\n`);
  await expect.poll(stored).toEqual([first.id, first.id, second.id, null]);
  await type(page, '{Control+z}');
  await expect.poll(stored).toEqual([first.id, second.id, first.id, null]);

  await cell(page, 't[0].who').focus();
  await type(page, 'A');
  await page.getByText('Press Space to open this cell first.').waitFor();

  await cell(page, 's').fill('no such');
  await type(page, '{Tab}');
  await page.getByText('Give its whole outside id').waitFor();
  await expectShown(cell(page, 's'), 'no such');
  await button(page, 'Clear s').click();
  await expect.poll(stored).toEqual([null, second.id, first.id, null]);
});

test('tags that are typed faster than they are saved are all kept', async () => {
  const { id } = await api.createLabObject({ kind: 'sample', name: 'Tagged' });
  const page = await signedIn('TECHNICIAN');
  await page.goto(`/lab-objects/${id}`);
  await page.getByRole('combobox', { name: 'Tags' }).focus();
  await page.route('**/graphql', (route) => void setTimeout(() => route.continue().catch(() => {}), 200));
  await page.keyboard.type('a: 1\nb: 2\nc: 3\n', { delay: 25 });
  await expect
    .poll(async () => (await api.query(`{ labObject(id: "${id}") { tags { key } } }`)).labObject.tags, {
      timeout: 15_000,
    })
    .toEqual([{ key: 'a' }, { key: 'b' }, { key: 'c' }]);
});
