import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { button, choose, dialog, expectSound, shown, TABLET, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { newDatabase } from '../support/database';
import { number } from '../support/fields';
import { startServer } from '../support/server';

const { signedIn } = useBrowser();

test('an admin sets a webhook, reads its log, resends and deletes it', async () => {
  let status = 500;
  const lims = createServer((_, response) => response.writeHead(status).end('<h1>Lot unknown</h1>'));
  await once(lims.listen(0, '127.0.0.1'), 'listening');
  const env = { DATABASE_URL: await newDatabase(), BENCHFORM_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1' };
  const server = await startServer(env);
  onTestFinished(async () => void (await server.stop(), lims.close()));
  const url = `http://127.0.0.1:${(lims.address() as any).port}/hooks/benchform`;
  const api = client(server.url);
  const { id: versionId } = await api.published([number('a')], 'Density assay');

  const page = await signedIn('ADMIN', { url: server.url });
  await page.goto('/forms');
  await choose(page, 'Admin', 'Webhooks');
  await page.getByText('No webhooks yet').waitFor();
  await button(page, 'New webhook').click();
  await dialog(page).getByLabel('URL').fill('lims');
  for (const [box, option] of [
    ['All events', 'form.created'],
    ['Any template', 'Density assay'],
  ]) {
    await dialog(page).getByPlaceholder(box).click();
    await page.getByRole('option', { name: option }).click();
    await dialog(page).getByLabel('URL').click();
  }
  await button(page, 'Create webhook').click();
  await page.getByText('The URL must look like').waitFor();
  await expectSound(page, 'new webhook');
  await dialog(page).getByLabel('URL').fill(url);
  await button(page, 'Create webhook').click();
  expect(await shown(page.getByRole('textbox', { name: 'Secret' }))).toMatch(/^whsec_/);
  await button(page, 'Done').click();
  await page.getByText('form.created of Density assay').waitFor();
  await expectSound(page, 'webhooks');

  await api.createForm({ versionId });
  await page.getByRole('link', { name: url }).click();
  await button(page, /^[1-9] attempt/).click();
  await page.getByText('<h1>Lot unknown</h1>').first().waitFor();
  await expectSound(page, 'webhook');
  status = 200;
  await button(page, 'Resend').click();
  await page.getByRole('cell', { name: 'Delivered' }).waitFor();
  await button(page, 'Turn off').click();
  await button(page, 'Turn on').waitFor();
  await page.setViewportSize(TABLET.viewport);
  await expectSound(page, 'tablet webhook');

  await choose(page, 'Webhook actions', 'Delete');
  await button(page, 'Delete webhook').click();
  await page.getByText('No webhooks yet').waitFor();
});
