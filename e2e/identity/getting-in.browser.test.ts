import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, choose, dialog, expectSound, PASSWORD, shown, type, useBrowser } from '../support/browser';
import { client, refused } from '../support/client';
import { newDatabase } from '../support/database';
import { startServer } from '../support/server';

const { open } = useBrowser();
const REFUSED = /status of 40[01]/;
let server;

beforeAll(async () => {
  server = await startServer({ DATABASE_URL: await newDatabase(), BENCHFORM_ADMIN_TOKEN: '' });
});
afterAll(() => server.stop());

async function signIn(username, password, path = '/') {
  const page = await open({ url: server.url, expected: REFUSED });
  await page.goto(path);
  await page.getByLabel('Username').waitFor();
  await type(page, `${username}{Tab}${password}{Enter}`);
  return page;
}

test('the printed link creates the first admin, once, who is offered the examples', async () => {
  await expect.poll(() => server.output.stderr).toContain('/welcome#');
  const [link] = /http\S+welcome#\S+/.exec(server.output.stderr);
  expect(server.output.stdout).not.toContain(link.split('#')[1]);
  const page = await open({ url: server.url });
  await page.goto('/');
  await page.getByText('There is no admin yet').waitFor();
  await expectSound(page, 'sign in');

  await page.goto(link);
  await page.getByLabel('Your name').waitFor();
  await type(page, `Grace Hopper{Tab}Grace{Tab}${PASSWORD}{Tab}other{Enter}`);
  await page.getByText('The two passwords are not the same.').waitFor();
  await expectSound(page, 'first admin');
  await page.getByLabel('Repeat it').fill(PASSWORD);
  await button(page, 'Create admin').click();

  await page.getByText('No templates yet').waitFor();
  await expectSound(page, 'templates empty');
  for (const name of ['Density assay', 'Titration', 'Plate count', 'Moisture by drying'])
    await button(page, new RegExp(`^${name}`)).waitFor();
  await button(page, /^Titration/).click();
  await page.getByText('@titrant', { exact: true }).waitFor();

  await button(page, 'Grace Hopper').click();
  await page.getByText(/^Admin, signed in as grace$/i).waitFor();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  await page.goto(link);
  await page.getByText('This link no longer works').waitFor();
});

test('the first page needs at most 350 KB of gzipped script, and no editor', async () => {
  const signedIn = await signIn('grace', PASSWORD);
  await signedIn.getByRole('link', { name: 'Titration' }).waitFor();
  for (const path of ['/', '/forms']) {
    const page = await open({ url: server.url, storageState: await signedIn.context().storageState() });
    const scripts = [];
    page.on(
      'response',
      (response) => response.request().resourceType() === 'script' && scripts.push(response),
    );
    await page.goto(path, { waitUntil: 'networkidle' });
    const sizes = await Promise.all(scripts.map(async (script) => gzipSync(await script.body()).length));
    expect(scripts.map((script) => script.headers()['content-encoding'])).toEqual(scripts.map(() => 'gzip'));
    expect(scripts.map((script) => script.url()).join()).not.toContain('editor');
    expect(sizes.reduce((a, b) => a + b)).toBeLessThan(350_000);
  }
});

test('an admin invites a user, sets their role, resets and deactivates them', async () => {
  const admin = await signIn('GRACE', PASSWORD, '/admin/users');
  const linkShown = async () => {
    const link = await shown(admin.getByLabel('One-time link'));
    await button(admin, 'Done').click();
    return link;
  };
  const setPassword = async (link, password) => {
    const page = await open({ url: server.url, expected: REFUSED });
    await page.goto(link);
    await page.getByText('Welcome, Tom <b>Tech</b>').waitFor();
    await type(page, `${password}{Tab}${password}{Enter}`);
    await page.getByRole('navigation').waitFor();
    return page;
  };

  await button(admin, 'Invite user').click();
  await dialog(admin).getByLabel(/^Name/).fill('Tom <b>Tech</b>');
  await dialog(admin).getByLabel('Username').fill('tom');
  await button(admin, 'Create link').click();
  await admin.getByLabel('One-time link').waitFor();
  await expectSound(admin, 'invitation');
  const tom = await setPassword(await linkShown(), PASSWORD);
  await tom.getByText('No forms yet').waitFor();
  await expectSound(tom, 'forms empty');
  await tom.goto('/admin/users');
  await tom.getByText('This needs the ADMIN role').waitFor();

  await admin.getByLabel('Role of Tom').selectOption('Designer');
  await admin.getByRole('row', { name: /Tom.*Active/ }).waitFor();
  await admin
    .getByRole('row', { name: /\(you\)/ })
    .getByRole('cell', { name: 'Admin', exact: true })
    .waitFor();
  await expectSound(admin, 'users');
  await tom.goto('/templates');
  await button(tom, 'New template').waitFor();

  await choose(admin, 'Actions for Tom <b>Tech</b>', 'Reset password');
  await button(dialog(admin), 'Reset password').click();
  const resetLink = await linkShown();
  await tom.reload();
  await tom.getByRole('heading', { name: 'Sign in' }).waitFor();
  const tomAgain = await setPassword(resetLink, 'another long password');

  await choose(admin, 'Actions for Tom <b>Tech</b>', 'Deactivate');
  await button(dialog(admin), 'Deactivate').click();
  await admin.getByText('Deactivated').waitFor();
  await tomAgain.getByRole('link', { name: 'Forms' }).click();
  await tomAgain.getByText('Your sign-in has ended').waitFor();
  await (
    await signIn('tom', 'another long password')
  )
    .getByText('The username or password is wrong.')
    .waitFor();
  expect(await admin.getByText('Tom', { exact: false }).locator('b').count()).toBe(0);
});

test('a token is shown once, and works until it is revoked', async () => {
  const page = await signIn('grace', PASSWORD, '/admin/tokens');
  await button(page, 'New token').click();
  await dialog(page).getByLabel(/^Name/).fill('LIMS');
  await dialog(page).getByLabel('Expires').selectOption('In 30 days');
  await button(page, 'Create token').click();
  const secret = await shown(page.getByLabel('Token', { exact: true }));
  const viewer = () => client(server.url, secret).query('{ viewer { name role } }');
  expect(await viewer()).toEqual({ viewer: { name: 'LIMS', role: 'READER' } });
  await button(page, 'Done').click();
  await page.reload();
  await button(page, 'Revoke LIMS').waitFor();
  expect(await page.content()).not.toContain(secret);
  expect(await page.getByRole('cell', { name: 'Never' }).count()).toBe(0);
  await expectSound(page, 'tokens');
  await button(page, 'Revoke LIMS').click();
  await button(page, 'Revoke token').click();
  await page.getByText('Revoked').waitFor();
  await refused('UNAUTHENTICATED', viewer());

  await choose(page, 'Admin', 'Audit log');
  await page.getByRole('link', { name: 'LIMS' }).first().waitFor();
  await expectSound(page, 'audit log');
  await page.getByRole('link', { name: 'LIMS' }).first().click();
  await page.getByText('2 records').waitFor();
  await page.getByLabel('Action').selectOption('Token revoked');
  await page.getByText('1 record', { exact: true }).waitFor();
  await page.getByRole('row', { name: /Grace Hopper.*Token revoked/ }).waitFor();
});

test('a user changes their password', async () => {
  const page = await signIn('grace', PASSWORD);
  await choose(page, 'Grace Hopper', 'Change password');
  await page.getByLabel('Current password').fill('not the password');
  await type(page, '{Tab}a brand new password{Tab}a brand new password{Enter}');
  await page.getByText('The current password is wrong.').waitFor();
  await expectSound(page, 'change password');
  await page.getByLabel('Current password').fill(PASSWORD);
  await type(page, '{Enter}');
  await page.getByText('Your password is changed').waitFor();
  await (await signIn('grace', 'a brand new password')).getByRole('navigation').waitFor();
});
