import { expect, inject, onTestFinished, test } from 'vitest';
import { launchBrowser, watchForTrouble } from '../support/browser';
import { ADMIN_TOKEN } from '../support/server';

test('the explorer runs a query and shows the schema, with no other host', async () => {
  const browser = await launchBrowser(inject('chromium'));
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const trouble = await watchForTrouble(page.context(), inject('url'));

  await page.goto(`${inject('url')}/graphql`);
  await page.getByLabel('API token').fill(ADMIN_TOKEN);
  await page.keyboard.press('Enter');
  await page.getByText('latestPublished').first().waitFor();
  await page.getByRole('button', { name: /^Run/ }).first().click();
  await page.getByText('"ADMIN"').waitFor();
  await page.getByRole('button', { name: /Documentation Explorer/i }).click();
  await page.getByText('FormTemplate', { exact: true }).first().click();
  await page.getByText('A kind of form, with all its versions.').waitFor();
  expect(trouble).toEqual([]);
});
