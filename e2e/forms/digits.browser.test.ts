import { expect, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectSaveState,
  expectShown,
  expectSound,
  paste,
  type,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { field, number, table } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();
const FIELDS = [
  number('found', { label: 'Found', unit: 'mg' }),
  field('assay', 'FORMULA', {
    label: 'Assay',
    expression: '@found / 5 * 100',
    decimals: 1,
    checks: [{ expression: '98 <= @assay <= 102', message: 'Out of specification.' }],
  }),
  table('t', [number('x')]),
];

test('typed and pasted digits stay through offline work, a reload, the history and the report', async () => {
  const form = await api.filledForm(FIELDS, { t: [{}] });
  const page = await signedIn('TECHNICIAN', { locale: 'de-DE', expected: /ERR_FAILED/ });
  await page.goto(`/forms/${form.id}`);
  await cell(page, 'found').click();
  await page.route('**/graphql', (route) =>
    route.request().postData().includes('saveForm') ? route.abort() : route.fallback(),
  );
  await type(page, '4,89800{Tab}');
  await expectShown(cell(page, 'assay'), '97,96');
  await cell(page, 't[0].x').click();
  await paste(page, '1,50\n2,0');
  await expectSaveState(page, 'Offline, kept on this device');
  await page.reload();
  await expectShown(cell(page, 't[1].x'), '2,0');
  await page.unroute('**/graphql');
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expectSaveState(page, 'Saved');

  await cell(page, 'found').fill('4,898');
  await type(page, '{Tab}');
  const stored = async () =>
    (await api.query(`{ form(id: "${form.id}") { displayValues } }`)).form.displayValues;
  await expect
    .poll(stored, { timeout: 10_000 })
    .toMatchObject({ found: '4.898', assay: '97.96', t: [{ x: '1.50' }, { x: '2.0' }] });
  await page.reload();
  await expectShown(cell(page, 't[0].x'), '1,50');
  await button(page, 'History').click();
  await page.getByText('Found: 4,89800 mg → 4,898 mg').waitFor();
  await expectSound(page, 'typed digits');
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('.report').textContent()).toMatch(/4,898 mg.*97,96 \(flagged\).*1,50.*2,0/);
});

test('the editor offers to round a result that a check reads', async () => {
  const { templateId, id } = await api.published([
    ...FIELDS,
    field('half', 'FORMULA', { label: 'Half', expression: '@found / 2', decimals: 2 }),
    number('tare', { label: 'Tare', checks: [{ expression: '@tare < @half', message: 'Heavy.' }] }),
  ]);
  await api.createDraft({ templateId, fromVersionId: id });
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${templateId}`);
  await button(page, /^Tare/).click();
  await button(page, 'Round Half first').click();
  await button(page, 'Round Half first').waitFor({ state: 'hidden' });
  await button(page, 'Save field').click();
  await page.getByText(/2 decimals.*stored as shown/).waitFor();
  await button(page, /^Assay/).click();
  await dialog(page).getByLabel('Or significant digits').fill('3');
  await expectShown(dialog(page).getByLabel('Decimals shown'), '');
  await expectSound(page, 'offer to round');
  await button(page, 'Round this result first').click();
  await button(page, 'Save field').click();
  await page.getByText(/3 significant digits.*stored as shown/).waitFor();
  await button(page, 'Test version').click();
  await cell(page, 'found').fill('4.8980');
  await button(dialog(page), 'Test').click();
  await page.getByText('No problems.').waitFor();
  await page.getByText('Assay: 98.0').waitFor();
});
