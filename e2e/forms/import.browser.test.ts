import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { button, cell, dialog, expectShown, expectSound, TABLET, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { field, formula, number, table, text } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();
const FIELDS = [
  text('lot', { label: 'Lot' }),
  table(
    't',
    [
      text('name', { label: 'Sample' }),
      field('day', 'DATE', { label: 'Weighed on', optional: true }),
      number('mass', { label: 'Mass', unit: 'g' }),
      { ...formula('twice', '@mass * 2'), label: 'Twice' },
    ],
    { label: 'Weighings' },
  ),
];
const FILE =
  'Balance 3\n\nVial;Weighed on;Mass (mL);Door\n007;03/04/2026;1,5;shut\n008;04/04/2026;OVRFLW;open\nTotal;;1,5;\n';

async function drop(page, content) {
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'balance.csv'));
    return transfer;
  }, content);
  await page.getByText('Drop a file here').dispatchEvent('drop', { dataTransfer });
}

test('a technician settles what a file leaves open, and the mapping is remembered', async () => {
  const { id } = await api.filledForm(FIELDS, { t: [{ name: 'first' }] });
  const page = await signedIn('TECHNICIAN', { expected: /422|ERR_FAILED/ });
  await page.goto(`/forms/${id}`);
  await cell(page, 'lot').fill('L-42');
  await button(page, 'Import into Weighings').click();
  await drop(page, FILE);

  const box = dialog(page);
  await box.getByText('Line 5, column 3 ("Mass (mL)"): "OVRFLW" is not a number.', { exact: true }).waitFor();
  await expectSound(page, 'import to settle');
  await button(box, 'Leave out').click();
  await box.getByLabel('Date order').selectOption('day-first');
  await box.getByLabel('Sample', { exact: true }).selectOption('1');
  await box.getByLabel('Take the numbers as g').check();
  await box.getByLabel('Import these cells as empty').check();
  await box.getByRole('cell', { name: '007' }).waitFor();
  await button(box, 'Import 2 rows').click({ trial: true });
  await expectSound(page, 'import preview');

  const loseAnswer = async (route) => (await route.fetch({ postData: FILE }), route.abort());
  await page.route(/idempotencyKey/, loseAnswer, { times: 1 });
  await button(box, 'Import 2 rows').click();
  await box.getByText('The server cannot be reached').waitFor();
  await button(box, 'Import 2 rows').click();
  await page.getByText('2 rows imported.').waitFor();
  await expectShown(cell(page, 't[1].name'), '007');
  expect((await api.form({ id })).values).toMatchObject({
    lot: 'L-42',
    t: [
      { name: 'first' },
      { name: '007', day: '2026-04-03', mass: 1.5, twice: 3 },
      { name: '008', mass: null },
    ],
  });

  await button(page, 'Import into Weighings').click();
  await drop(page, 'Mass,Vial\n2,009');
  await expectShown(dialog(page).getByLabel('Sample', { exact: true }), '2');
});

test('a block, a header far down and a factor are chosen, and a file fills the fields above the table', async () => {
  const { id } = await api.filledForm(FIELDS, { lot: 'L-1' });
  const page = await signedIn('TECHNICIAN', { expected: /422/ });
  await page.goto(`/forms/${id}`);
  await button(page, 'Import into Weighings').click();
  const settings = Array.from({ length: 70 }, (_, at) => `Setting ${at},${at}\n`).join('');
  await drop(page, `${settings}\n[Wet]\nSample,Mass (x100)\nS1,2\n\n[Dry]\nSample,Mass (x100)\nS1,1\n`);

  const box = dialog(page);
  await box.getByLabel('Block').waitFor();
  await expectSound(page, 'import of several blocks');
  await box.getByLabel('Block').selectOption({ label: '2. [Dry] (line 77)' });
  await expectShown(box.getByLabel('Header'), '77');
  await box.getByLabel('Header').selectOption({ label: 'Another line, by its number…' });
  await page.keyboard.type('73\n');
  await expectShown(box.getByLabel('Block'), '1');
  await expectSound(page, 'import with a scale to settle');
  await box.getByLabel('Multiply the numbers of Mass by').fill('100');
  await page.keyboard.press('Enter');
  await button(box, 'Import 1 row').click();
  await page.getByText('1 row imported.').waitFor();

  await button(page, 'Form actions').click();
  await page.getByRole('menuitem', { name: 'Fill in from a file' }).click();
  await drop(page, 'Lot;L-2\nDoor;shut');
  await button(dialog(page), 'Import 1 value').click({ trial: true });
  await expectSound(page, 'import into fields');
  await button(dialog(page), 'Import 1 value').click();
  await expectShown(cell(page, 'lot'), 'L-2');
  expect((await api.form({ id })).values).toMatchObject({ lot: 'L-2', t: [{ name: 'S1', mass: 200 }] });
});

test("on a tablet, a workbook's sheet replaces the rows of a submitted form", async () => {
  const { id } = await api.filledForm(FIELDS, { t: [{ name: 'first' }] });
  await api.submitForm({ id });
  const sheetOf = (sheet, mass) => ({
    sheet,
    data: [
      ['Sample', 'Mass'],
      [sheet, mass],
    ],
  });
  const buffer = await writeExcelFile([sheetOf('Monday', 1), sheetOf('Tuesday', 2)]).toBuffer();
  const page = await signedIn('TECHNICIAN', { ...TABLET, expected: /422/ });
  await page.goto(`/forms/${id}`);
  await button(page, 'Amend').click();
  await dialog(page).getByLabel('Reason').fill('Wrong day');
  await button(page, 'Continue').click();
  await cell(page, 'lot').fill('L-43');
  await button(page, 'Import into Weighings').click();

  const box = dialog(page);
  await button(box, 'Choose a file').waitFor();
  await expectSound(page, 'import start');
  await box.getByLabel('File to import').setInputFiles({ name: 'week.xlsx', mimeType: '', buffer });
  await box.getByLabel('Sheet').selectOption('Tuesday');
  await box.getByLabel('Replace 1 row').check();
  await box.getByLabel('Reason').fill('Weighed again');
  await button(box, 'Import 1 row').click({ trial: true });
  await expectSound(page, 'import on a tablet');
  await button(box, 'Import 1 row').click();

  await page.getByText('1 row imported.').waitFor();
  expect((await api.form({ id })).values).toMatchObject({ lot: 'L-43', t: [{ name: 'Tuesday', mass: 2 }] });
  expect((await api.history(id)).map(({ reason }) => reason)).toEqual(
    expect.arrayContaining([
      'Wrong day',
      `Weighed again. Imported 1 row from "week.xlsx", sheet "Tuesday", replacing the table's rows.`,
    ]),
  );
});
