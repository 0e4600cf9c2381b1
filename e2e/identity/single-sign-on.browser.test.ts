import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, cell, choose, dialog, expectSound, type, useBrowser } from '../support/browser';
import { client } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { number } from '../support/fields';
import { identityProvider } from '../support/identity-provider';
import { startServer } from '../support/server';

const { open } = useBrowser();
let url, provider, databaseUrl, server;

// The public address must be known before the service has its port.
const proxy = createServer((socket) => {
  const upstream = connect(Number(new URL(server.url).port), '127.0.0.1');
  for (const end of [socket, upstream])
    end.on('error', () => [socket, upstream].forEach((each) => each.destroy()));
  socket.pipe(upstream).pipe(socket);
});

beforeAll(async () => {
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${(proxy.address() as any).port}`;
  provider = await identityProvider(url);
  databaseUrl = await newDatabase();
  server = await startServer({ ...provider.settings, DATABASE_URL: databaseUrl });
});
afterAll(() => Promise.all([server?.stop(), provider.close(), proxy.close()]));

async function logIn(page, account) {
  await page.getByLabel('Account').fill(account);
  await page.getByLabel('Account').evaluate((input) => void setTimeout(() => input.form.submit()));
}

async function inPopup(page, opener, account) {
  const [popup] = await Promise.all([page.context().waitForEvent('page'), opener.click()]);
  await Promise.all([popup.waitForEvent('close'), logIn(popup, account)]);
}

test('a person signs in through the provider, renews that in place, and signs a form', async () => {
  provider.setAccount('guest', []);
  provider.setAccount('ada', ['staff'], { name: 'Ada Lovelace' });
  const admin = client(server.url);
  const { id } = await admin.filledForm([number('a')]);
  const page = await open({ url, expected: /status of 401/, otherSite: provider.issuer });
  const signIn = page.getByRole('link', { name: 'Sign in with Lab login' });

  await page.goto(`/forms/${id}`);
  await signIn.waitFor();
  await expectSound(page, 'single sign-on');
  await signIn.click();
  await logIn(page, 'guest');
  await page.getByText('You have no role in Benchform').waitFor();
  await expectSound(page, 'no role');
  await page.getByRole('link', { name: 'Try again' }).click();
  await logIn(page, 'ada');

  await cell(page, 'a').click();
  await sql('DELETE FROM session', [], databaseUrl);
  await type(page, '8.25');
  await button(page, 'Sign in again').click();
  await inPopup(page, button(dialog(page), 'Sign in with Lab login'), 'ada');
  await expect.poll(async () => (await admin.form({ id })).values).toEqual({ a: 8.25 });

  await admin.submitForm({ id });
  await page.reload();
  await button(page, /^Sign\b/).click();
  await inPopup(page, button(dialog(page), 'Confirm with Lab login'), 'ada');
  await button(dialog(page), 'Confirmed').waitFor();
  await expectSound(page, 'confirmed');
  await dialog(page).locator('[type=submit]').click();
  await expect
    .poll(
      async () => (await admin.query(`{ form(id: "${id}") { signatures { signerName } } }`)).form.signatures,
    )
    .toEqual([{ signerName: 'Ada Lovelace' }]);

  // The provider still knows her, and must ask all the same who is next.
  await choose(page, 'Ada Lovelace', 'Sign out');
  await signIn.click();
  await page.getByLabel('Account').waitFor();
});
