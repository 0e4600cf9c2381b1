import { expect, test } from 'vitest';
import { screenshot, useBrowser } from '../support/browser';
import { ADMIN_TOKEN } from '../support/server';

const { open } = useBrowser();

test('the explorer runs a query and shows the schema, with no other host', async () => {
  const page = await open();
  await page.goto('/graphql');
  await page.getByLabel('API token').fill(ADMIN_TOKEN);
  await screenshot(page, 'explorer token');
  await page.keyboard.press('Enter');
  await page.getByText('latestPublished').first().waitFor();
  await page.getByRole('button', { name: /^Run/ }).first().click();
  await page.getByText('"ADMIN"').waitFor();
  await page.getByRole('button', { name: /Documentation Explorer/i }).click();
  await page.getByText('FormTemplate', { exact: true }).first().click();
  await expect.poll(() => page.getByText('A kind of form, with all its versions.').count()).toBe(1);
  await screenshot(page, 'explorer');
});
