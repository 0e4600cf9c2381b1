import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  dialog,
  expectFocused,
  expectSaveState,
  expectShown,
  expectSound,
  focusedPath,
  screenshot,
  tabTo,
  type,
  unique,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { ASSAY, assayRows, EVERY_TYPE, field, formula, number, table } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();
const valuesOf = async (id) => (await api.form({ id })).values;

async function onForm(fields, values = {}, options = {}) {
  const { id } = await api.filledForm(fields, values);
  const page = await signedIn('TECHNICIAN', options);
  await page.goto(`/forms/${id}`);
  await expect.poll(() => focusedPath(page)).toBe(fields[0].key);
  return { page, id };
}

test('a technician starts, fills in, submits and amends a form without the mouse', async () => {
  const name = unique('Density');
  await api.published(ASSAY, name);
  const page = await signedIn('TECHNICIAN', { name: 'Tom Tech' });
  const press = async (target, key?) => (await tabTo(page, target, key), await type(page, '{Enter}'));
  await page.goto('/');
  await press(button(page, 'Start form'));
  await tabTo(page, dialog(page).getByRole('combobox', { name: 'Template' }));
  await type(page, name);
  await page.getByRole('option', { name }).waitFor();
  await expectSound(page, 'start form');
  await type(page, '{Enter}{Tab}Lot 7{Enter}');
  await expect.poll(() => focusedPath(page)).toBe('factor');
  const id = page.url().split('/').at(-1);

  await type(page, '{Enter}{Enter}{Enter}10.5{Tab}30.5{Tab}1');
  await expectShown(cell(page, 'samples[0].density'), '20.000');
  await type(page, '0');
  await expectShown(cell(page, 'samples[0].density'), '2.000');
  await type(page, '{Enter}10{Tab}40{Enter}');
  expect(await focusedPath(page)).toBe('samples[2].tare');
  await type(page, '{Enter}');
  await expectSaveState(page, 'Saved');

  await press(button(page, 'Submit'), 'Shift+Tab');
  await expectShown(dialog(page).getByRole('listitem'), 'Samples, row 2, VolumeVolume is required.');
  await expectSound(page, 'submit incomplete');
  await type(page, '{Enter}');
  await expect.poll(() => focusedPath(page)).toBe('samples[1].volume');
  await type(page, '0');
  await expectShown(cell(page, 'samples[1].density'), 'Division by zero.');
  await expectShown(cell(page, 'samples[1].verdict'), 'Needs Density');
  await page.getByText('It depends on Samples, row 2, Density, which has no value.').last().waitFor();
  await expectSound(page, 'form with a failure');
  await type(page, '{Backspace}12');
  await expectShown(cell(page, 'avg'), '2.813');

  await press(button(page, 'Submit'), 'Shift+Tab');
  await press(button(page, 'Submit form'));
  await button(page, 'Amend').waitFor();
  await expectFocused(button(page, 'Form actions'));
  expect(await api.form({ id })).toMatchObject({
    name: 'Lot 7',
    status: 'SUBMITTED',
    values: { avg: 2.8125, samples: [{ tare: 10.5 }, { volume: 12 }] },
  });
  await expect.poll(() => cell(page, 'factor').isEditable()).toBe(false);

  await press(button(page, 'Amend'));
  await tabTo(page, dialog(page).getByLabel('Reason'));
  await type(page, 'Wrong factor{Enter}');
  await dialog(page).waitFor({ state: 'hidden' });
  await tabTo(page, cell(page, 'factor'));
  await type(page, '{ControlOrMeta+a}1');
  await expectSound(page, 'amending');
  await press(button(page, 'Save amendment'), 'Shift+Tab');
  await page.getByText('The amendment is saved.').waitFor();

  await expectFocused(button(page, 'History'));
  await type(page, '{Enter}');
  await page.getByRole('dialog', { name: 'History' }).waitFor();
  await page.reload();
  await expectShown(
    page.getByRole('article').first(),
    expect.stringMatching(/^Tom Tech.*Reason: Wrong factorCorrection factor: 1.25 → 1Mean \(calculated\)/),
  );
  await expectSound(page, 'history');
});

test('numbers and dates follow a French locale, and an unreadable cell waits while the others save', async () => {
  const fields = [
    number('a'),
    number('b'),
    field('day', 'DATE'),
    field('at', 'DATETIME'),
    table('t', [number('x')]),
    formula('total', 'sum(@a, @b)'),
  ];
  const { page, id } = await onForm(fields, {}, { locale: 'fr-FR', timezoneId: 'Europe/Paris' });
  await type(page, '1,23{Enter}1,234{Enter}03/04/2026{Enter}25/10/2026 02:30');
  await expectShown(cell(page, 'total'), '2,464');
  await expectShown(cell(page, 'day'), '2026-04-03');
  await page.getByText('it came twice. Add +02:00 or +01:00.').waitFor();
  await type(page, ' +01:00{Enter}{Enter}1 234,5{Tab}');
  await expectSaveState(page, 'Saved');
  expect(await valuesOf(id)).toMatchObject({
    a: 1.23,
    b: 1.234,
    day: '2026-04-03',
    at: '2026-10-25T01:30:00.000Z',
    t: [{ x: 1234.5 }],
  });
  expect(await page.locator('input[type=number]').count()).toBe(0);

  await cell(page, 'a').fill('');
  await type(page, '7');
  await cell(page, 'b').selectText();
  await type(page, '12x{Enter}');
  await expectSaveState(page, '1 unreadable value not saved');
  expect(await valuesOf(id)).toMatchObject({ a: 7, b: 1.234 });
  await page.reload();
  await expectShown(cell(page, 'b'), '12x');
  expect(await cell(page, 'b').getAttribute('aria-invalid')).toBe('true');
  await expectShown(cell(page, 'total'), '');
  await button(page, 'Submit').click();
  await button(dialog(page), /"12x" is not a number/).waitFor();

  const elsewhere = await signedIn('READER', { locale: 'en-US', timezoneId: 'Pacific/Honolulu' });
  await elsewhere.goto(`/forms/${id}`);
  await expectShown(cell(elsewhere, 'day'), '2026-04-03');
  await expectShown(cell(elsewhere, 'at'), '2026-10-24 15:30 -10:00');
  await expectShown(cell(elsewhere, 'b'), '1.234');
  expect([
    await cell(elsewhere, 'a').isEditable(),
    await button(elsewhere, /Submit|Add row/).count(),
  ]).toEqual([false, 0]);
});

test('every type has its input, on the form and in a table', async () => {
  const { page, id } = await onForm([
    ...EVERY_TYPE,
    table('rows', [...EVERY_TYPE, table('inner', [field('n', 'NUMBER')])]),
  ]);
  await type(
    page,
    'Lot 7{Enter}3{Enter}2.50{Enter}y{Enter}c{Enter}1 Mar 2026{Enter}2026-07-01 9:30{Enter}one{Enter}two',
  );
  await page.getByLabel('Toxic').check();
  await cell(page, 'list').fill('a\n\nb');
  await cell(page, 'data').fill('{"a": [1]}');
  await cell(page, 'rich').click();
  await type(page, 'H');
  await button(page, 'Subscript').click();
  await expect.poll(() => focusedPath(page)).toBe('rich');
  await type(page, '2');
  await expectSound(page, 'every type');

  await button(page, 'Add row').click();
  await type(page, 'x{Tab}4{Tab}5{Tab}n{Tab}c{Tab}2026-03-02{Tab}{Tab}{Space}');
  await expect.poll(() => focusedPath(page)).toBe('rows[0].remarks');
  await dialog(page).getByRole('textbox').fill('in a row');
  await button(page, 'Done').click();
  await cell(page, 'rows[0].inner').click();
  await button(dialog(page), 'Add row').click();
  await expectSound(page, 'nested table');
  await button(page, 'Done').click();

  await button(page, 'Submit').click();
  await button(dialog(page), /rows, row 1, inner, row 1, n/).click();
  await expect.poll(() => focusedPath(page)).toBe('rows[0].inner[0].n');
  await type(page, '9');
  await button(page, 'Done').click();
  await expectSaveState(page, 'Saved');
  const rich = {
    format: 1,
    doc: { content: [{ content: [{ text: 'H' }, { text: '2', marks: [{ type: 'subscript' }] }] }] },
  };
  expect(await valuesOf(id)).toMatchObject({
    lot: 'Lot 7',
    count: 3,
    mass: 2.5,
    sealed: true,
    look: 'clear',
    day: '2026-03-01',
    at: '2026-07-01T08:30:00.000Z',
    remarks: 'one\ntwo',
    hazards: ['toxic'],
    list: ['a', 'b'],
    data: { a: [1] },
    rich,
    rows: [
      {
        lot: 'x',
        count: 4,
        mass: 5,
        sealed: false,
        look: 'clear',
        day: '2026-03-02',
        remarks: 'in a row',
        inner: [{ n: 9 }],
      },
    ],
  });
});

test('forms are found by name, template, status and date, at an address of their own', async () => {
  const name = unique('Kind');
  const { id: versionId } = await api.published([number('a')], name);
  const [first, second] = await Promise.all(
    ['Lot 007', 'Lot 7', 'Other'].map((each) => api.createForm({ versionId, name: each })),
  );
  await api.submitForm({ id: first.id });
  const page = await signedIn('TECHNICIAN');
  const expectListed = (...names) =>
    expect.poll(async () => (await page.locator('.row-link').allTextContents()).sort()).toEqual(names);

  await page.goto('/forms');
  await page.getByRole('combobox', { name: 'Template' }).fill(name);
  await page.getByRole('option', { name }).click();
  await expectListed('Lot 007', 'Lot 7', 'Other');
  await expectSound(page, 'forms');
  await page.getByLabel('Search forms').fill('007');
  await expectListed('Lot 007');
  await page.reload();
  await expectListed('Lot 007');
  await page.getByLabel('Search forms').fill('lot');
  await page.getByLabel('Status').selectOption('Draft');
  await expectListed('Lot 7');
  await page.getByLabel('Changed to').fill('2020-01-01');
  await page.getByText('Nothing matches').waitFor();
  await page.getByLabel('Changed to').fill('');
  await page.getByLabel('Changed from').fill('2020-01-01');

  await page.getByRole('link', { name: 'Lot 7' }).click();
  await choose(page, 'Form actions', 'Rename');
  await dialog(page).getByLabel('Name').fill('Lot 8');
  await button(dialog(page), 'Rename').click();
  await page.getByRole('heading', { name: 'Lot 8' }).waitFor();
  await choose(page, 'Form actions', 'Archive');
  await button(dialog(page), 'Archive').click();
  await page.getByText('Archived').waitFor();
  await page.goBack();
  await page.getByLabel('Status').selectOption('Archived');
  await expectListed('Lot 8');
  expect((await api.form({ id: second.id })).archived).toBe(true);
});

test('a form prints as a report with every row and no controls', async () => {
  const { page } = await onForm(ASSAY, { samples: assayRows(60) });
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.getByRole('row').count()).toBe(61);
  expect(await page.locator(':is(button, input, nav):visible').count()).toBe(0);
  await expectShown(page.getByRole('definition').filter({ hasText: 'g/mL' }).first(), '2.5 g/mL');
  await page.setViewportSize({ width: 720, height: 1000 });
  await screenshot(page, 'print');
});

test('markup in a name, label, value or description appears as text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  const fields = [
    field('s', 'TEXT', { label: markup, help: markup }),
    table('t', [field('s', 'TEXT', { label: markup })], { label: markup }),
    formula('f', '@s'),
  ];
  const { id: versionId, templateId } = await api.published(fields, markup);
  await api.updateFormTemplate({
    id: templateId,
    input: { description: markup, tags: [{ key: markup, value: markup }] },
  });
  const { id } = await api.createForm({ versionId, values: { s: markup, t: [{ s: markup }] } });
  const page = await signedIn('READER', { name: markup });
  for (const path of [
    '/templates?search=onerror',
    `/templates/${templateId}?dialog=test`,
    `/forms?template=${templateId}`,
    `/forms/${id}?panel=history`,
  ]) {
    await page.goto(path, { waitUntil: 'networkidle' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await expect.poll(() => page.getByText(markup).count(), { message: path }).toBeGreaterThan(2);
    expect(await page.locator('img[src=x], b:text("bold")').count(), path).toBe(0);
  }
});

test('a browser whose system has no locale works, and the order of day and month is not guessed', async () => {
  const { id } = await api.filledForm([number('mass'), field('day', 'DATE')]);
  const page = await signedIn('TECHNICIAN');
  await page.addInitScript(() => Object.defineProperty(navigator, 'language', { value: 'en-US@posix' }));
  await page.goto(`/forms/${id}`);
  await cell(page, 'day').fill('03/04/2026');
  await cell(page, 'mass').fill('1.5');
  await type(page, '{Enter}');
  await page
    .getByText(/could mean/)
    .first()
    .waitFor();
  await expect.poll(() => valuesOf(id)).toEqual({ mass: 1.5, day: null });
});
