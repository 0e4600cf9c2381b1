import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { button, choose, dialog, expectSound, type, useBrowser } from '../support/browser';
import { number, table, text, times } from '../support/fields';
import { newTemplate } from '../support/query';

const { signedIn } = useBrowser();

test("a reader filters, sorts, charts and exports a template's data", async () => {
  const fields = (unit) => [
    number('ph', { label: 'pH' }),
    number('dose', { label: 'Dose', unit }),
    table('samples', [text('name', { label: 'Name' }), number('mass', { label: 'Mass', unit: 'g' })], {
      label: 'Samples',
    }),
  ];
  const { add, publish, templateId } = await newTemplate(fields('g'));
  await add('<b>F1</b>', {
    ph: 9,
    dose: 1,
    samples: [
      { name: 'A', mass: 12 },
      { name: 'B', mass: 3 },
    ],
  });
  await publish(() => fields('mL'));
  await add('F2', {
    ph: 7,
    dose: 2,
    samples: [
      { name: 'A', mass: 3 },
      { name: 'C', mass: 1 },
    ],
  });
  for (const index of times(14, Number)) await add(`Blank ${index}`, { ph: 7 });

  const page = await signedIn('READER');
  await page.goto(`/templates/${templateId}`);
  await page.getByRole('link', { name: 'Data', exact: true }).click();
  const column = (place) => page.locator(`.data-grid td:nth-child(${place})`).allTextContents();
  const addFilter = async (name, condition, value) => {
    await button(page, 'Add filter').click();
    await dialog(page).getByLabel('Field').selectOption(name);
    await dialog(page).getByLabel('Condition').selectOption(condition);
    await dialog(page).getByLabel('Value').fill(value);
    await type(page, '{Enter}');
    await dialog(page).waitFor({ state: 'hidden' });
  };

  await page.getByLabel('Field of the trend').selectOption('pH');
  await page.getByText('1 value beyond 2 SD, and 1 beyond 3 SD.').waitFor();
  await expect
    .poll(() => page.locator('.figures dd').allTextContents())
    .toEqual(['16', '7.125', '0.5', '7', '9']);
  await expect
    .poll(() => page.locator('.chart g text').allTextContents())
    .toEqual(['+3 SD', '+2 SD', 'Mean', '−2 SD', '−3 SD']);
  await button(page, 'pH').click();
  await page.locator('[aria-sort=ascending]').waitFor();
  await button(page, 'pH').click();
  await expect.poll(async () => (await column(1))[0]).toBe('<b>F1</b>');
  await expectSound(page, 'data with a trend');
  await button(page, 'Dose (g)').click();
  await page.getByText('"dose" is a number in mL in version 2, but a number in g in version 1.').waitFor();
  await button(page, 'Remove the filter: Sorted by Dose').click();

  await addFilter('Samples › Name', 'is', 'A');
  await expect.poll(() => column(1)).toEqual(['F2', '<b>F1</b>']);
  await addFilter('Samples › Mass', 'is below', '5');
  await page.reload();
  await expect.poll(() => column(1)).toEqual(['F2']);
  await page.getByLabel('Show').selectOption('Rows of Samples');
  await expect.poll(() => column(4)).toEqual(['3']);
  await expectSound(page, 'data of rows');

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    choose(page, 'Export', 'CSV of Samples'),
  ]);
  expect(download.suggestedFilename()).toBe('Test - samples.csv');
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/,name,mass\r\n.*,1,A,3\r\n.*,2,C,1\r\n$/);
});
