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
  screenshot,
  TABLET,
  type,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { example, formula, number, table } from '../support/fields';
import { newTemplate } from '../support/query';

const { signedIn } = useBrowser();
const api = client();

test('a designer goes from a changed formula, through its test case, difference and impact, to upgraded forms', async () => {
  const inGrams = { unit: 'g' };
  const { add, templateId, versions } = await newTemplate([
    number('gross', { label: 'Gross', ...inGrams }),
    number('tare', { label: 'Tare', unit: 'mg' }),
    { ...formula('net', '@gross'), label: 'Net', ...inGrams },
  ]);
  const form = await add('Lot 1', { gross: 2, tare: 500 });
  await add('Lot 2', { gross: 3, tare: 0 });
  await api.createDraft({ templateId, fromVersionId: versions[0].id });
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${templateId}?dialog=test`);
  await cell(page, 'gross').fill('2');
  await cell(page, 'tare').fill('500');
  await button(page, 'Save as a test case').click();
  await page.getByLabel(/^Name/).fill('With a tare');
  await page.getByLabel('Expected Net').fill('1.5');
  await expectSound(page, 'save a test case');
  await button(page, 'Save case').click();
  await button(page, 'Fails: With a tare').click();
  await page.getByText('net should be 1.5, but is 2.').waitFor();
  await screenshot(page, 'failing test case');
  await button(dialog(page), 'Close').last().click();
  await button(page, 'Publish').click();
  await button(dialog(page), /net should be 1.5/).click();

  await page.getByRole('textbox', { name: 'Formula' }).click();
  await type(page, '{End} - @tare ');
  await page.getByText('nothing is converted here').waitFor();
  await dialog(page).getByLabel('Convert units').check();
  await page.getByText('nothing is converted here').waitFor({ state: 'hidden' });
  await button(page, 'Add a check').click();
  await page.getByRole('textbox', { name: 'Check 1' }).fill('@net >= 2');
  await dialog(page).getByLabel('Message').fill('The sample is light.');
  await dialog(page).getByLabel('When it fails').selectOption('Only flags');
  await expectSound(page, 'field with a check');
  await button(page, 'Save field').click();
  await page.getByText('should meet @net >= 2').waitFor();

  await button(page, 'Publish').click();
  await dialog(page).getByText('The formula of Net changes from @gross to @gross - @tare').waitFor();
  await expectShown(
    page.getByRole('list', { name: 'Impact on recent forms' }),
    'Lot 1Net: 2 g → 1.5 gNet: The sample is light.',
  );
  await expectSound(page, 'publish with a difference');
  await button(page, 'Publish version').click();
  await page.getByText('Published by Ada Lovelace').waitFor();

  await page.goto(`/forms/${form.id}`);
  await choose(page, 'Form actions', 'Upgrade to version 2');
  await dialog(page).getByText('Net (calculated): 2 g → 1.5 g').waitFor();
  await expectSound(page, 'upgrade a form');
  await button(page, 'Upgrade form').click();
  await page.getByRole('link', { name: 'Test, version 2' }).waitFor();
  await expectShown(cell(page, 'net'), '1.5');
  await button(page, 'History').click();
  await page.getByText('Upgraded from version 1 to 2').waitFor();

  await page.goto(`/templates/${templateId}`);
  await choose(page, 'Version actions', 'Upgrade forms to this version');
  await button(page, 'Upgrade forms').click();
  await page.getByRole('list', { name: 'Upgraded' }).getByText('Lot 2').waitFor();
  await expectSound(page, 'upgrade many forms');
  await page.goto(`/forms?template=${templateId}&flagged=yes`);
  await expect
    .poll(() => page.locator('tbody tr').allTextContents())
    .toEqual([expect.stringMatching(/^Lot 1.*Warning/)]);
});

test('a technician meets conditions, checks and detection limits', async () => {
  const { id } = await api.filledForm(
    [
      number('a'),
      number('b', { visibleIf: '@a > 10' }),
      formula('total', 'sum(@a, @b)'),
      table('t', [
        number('lead', {
          allowQualifiers: true,
          checks: [{ expression: 'bound(@lead) < 10', message: 'Over the limit.' }],
        }),
        number('repeat', { visibleIf: 'is_empty(qualifier(@lead))' }),
      ]),
    ],
    { t: [{}, {}] },
  );
  const page = await signedIn('TECHNICIAN');
  await page.goto(`/forms/${id}`);
  await cell(page, 'a').click();
  await type(page, '11{Enter}10');
  await expectShown(cell(page, 'total'), '21');
  await cell(page, 'a').fill('5');
  await cell(page, 'b').waitFor({ state: 'hidden' });
  await expectShown(cell(page, 'total'), '5');
  await cell(page, 't[0].lead').click();
  await type(page, '< 5{Tab}12');
  expect(await focusedPath(page)).toBe('t[1].lead');
  await page.getByText('lead, row 2: Over the limit.').waitFor();
  await page.getByText('Check failed').waitFor();
  await type(page, '{ArrowDown}');
  await expectSaveState(page, 'Saved');
  await expectSound(page, 'flags and hidden cells');

  await button(page, 'Submit').click();
  await button(
    page.getByRole('dialog', { name: 'A failed check blocks submitting' }),
    /Over the limit/,
  ).click();
  await expect.poll(() => focusedPath(page)).toBe('t[1].lead');
  await type(page, '8');
  await button(page, 'Submit').click();
  await page.getByText('These are hidden, and will be cleared.').waitFor();
  await button(page, 'Submit form').click();
  await button(page, 'Amend').waitFor();
  expect((await api.form({ id })).values).toMatchObject({
    b: null,
    t: [{ lead: { qualifier: '<', value: 5 } }, { lead: 8 }],
  });

  await button(page, 'Amend').click();
  await dialog(page).getByLabel('Reason').fill('Read again');
  await button(page, 'Continue').click();
  await dialog(page).waitFor({ state: 'hidden' });
  await cell(page, 'a').fill('12');
  await cell(page, 'b').fill('3');
  await cell(page, 'a').fill('6');
  await button(page, 'Save amendment').click();
  await button(page, 'Clear and save').click();
  await page.getByText('The amendment is saved.').waitFor();
  expect((await api.form({ id })).values).toMatchObject({ a: 6, b: null, total: 6 });
});

test('on a tablet, a result is explained down to the standards and their line', async () => {
  const standards = [0.01, 0.21, 0.41, 0.61, 0.81].map((signal, index) => ({ conc: 2 * index, signal }));
  const { id } = await api.filledForm(example('calibration-curve').fields, {
    standards,
    unknowns: [
      { name: 'A', signal: 0.36, dilution: 2 },
      { name: 'B', signal: 0.9 },
    ],
  });
  const page = await signedIn('READER', TABLET);
  await page.goto(`/forms/${id}`);
  await page.getByText('y = 0.01 + 0.1·x').waitFor();
  await page.getByText('R² = 1', { exact: true }).waitFor();
  await expectSound(page, 'calibration curve');
  await cell(page, 'unknowns[0].conc').tap();
  await dialog(page).getByText('= (0.36 - 0.01) / 0.1 * 2').waitFor();
  await expectSound(page, 'working');
  await button(dialog(page), /^Slope/).tap();
  await dialog(page).getByRole('listitem').getByText('Standards, row 5, Absorbance').waitFor();
  await expect.poll(() => dialog(page).locator('.chart g:has(circle)').count()).toBe(5);
  await screenshot(page, 'working of a slope');
});

test('what was typed offline is not saved in the unit of a later version', async () => {
  const { add, publish } = await newTemplate([number('mass', { label: 'Mass', unit: 'g' })]);
  const { id } = await add('f', { mass: 1 });
  const page = await signedIn('TECHNICIAN', { expected: /ERR_INTERNET_DISCONNECTED/ });
  await page.goto(`/forms/${id}`, { waitUntil: 'networkidle' });
  await page.context().setOffline(true);
  await cell(page, 'mass').fill('2');
  await type(page, '{Enter}');
  await expectSaveState(page, 'Offline, kept on this device');
  const later = await publish(() => [number('mass', { label: 'Mass', unit: 'mg' })]);
  await api.query(
    `mutation { upgradeForm(input: { formId: "${id}", versionId: "${later.id}" }) { values } }`,
  );
  await page.context().setOffline(false);
  await page.getByRole('alert').getByText('Mass: 2 g').waitFor();
  await expectShown(cell(page, 'mass'), '1000');
  await screenshot(page, 'overtaken by an upgrade');
  await page.reload();
  await button(page, 'Forget them').click();
  expect(await api.form({ id })).toMatchObject({ revision: 2, values: { mass: 1000 } });
});

test('a new formula converts its units, a warning is mended in one click, and publishing shows the rest', async () => {
  const { templateId } = await api.draft([
    number('mass', { label: 'Mass', unit: 'g' }),
    number('water', { label: 'Water', unit: '%' }),
    { key: 'matrix', label: 'Matrix', type: 'CHOICE', choices: [{ value: 'soil', label: 'Soil' }] },
    number('lead', {
      label: 'Lead',
      checks: [{ expression: '@matrix != "Soil" or @lead <= 10', message: 'High' }],
    }),
  ]);
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${templateId}`);
  await button(page, 'Add field').click();
  await dialog(page).getByLabel('Label').fill('Dry mass');
  await dialog(page).getByRole('combobox', { name: 'Type' }).click();
  await page.getByRole('option', { name: /^Formula/ }).click();
  const box = page.getByRole('textbox', { name: 'Formula' });
  await box.fill('@mass * (1 - @water)');
  await dialog(page).getByLabel('Unit', { exact: true }).fill('mg');
  await button(page, 'Write 100[%]').waitFor();
  expect(await dialog(page).getByLabel('Convert units').isChecked()).toBe(true);
  await expectSound(page, 'a warning with its rewrites');
  await button(page, 'Write 100[%]').click();
  await expectShown(box, '@mass * (100[%] - @water)');
  await button(page, 'Write 100[%]').waitFor({ state: 'hidden' });
  await button(dialog(page), 'Add field').click();
  await box.waitFor({ state: 'detached' });

  await button(page, 'Publish').click();
  await expect
    .poll(() => page.getByRole('list', { name: 'Warnings' }).textContent())
    .toContain('Write "soil"');
  await expectSound(page, 'publish with a warning');
  const { draft } = await api.formTemplate({ id: templateId });
  const { values } = await api.testVersion({ id: draft.id, values: { mass: 2, water: 5 } });
  expect(values.dry_mass).toBe(1900);
});
