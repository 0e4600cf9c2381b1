// The backup was written by release 0.1.0. Its forms are named for the wrong result that each holds.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, dialog, expectSound, useBrowser } from '../support/browser';
import { client, refused } from '../support/client';
import { runCommand } from '../support/command';
import { newDatabase, sql } from '../support/database';
import { startServer } from '../support/server';

const { signedIn } = useBrowser();
let env, server, api, ids;

beforeAll(async () => {
  env = { DATABASE_URL: await newDatabase() };
  await runCommand(env, 'restore', join(import.meta.dirname, 'wrong-results-of-0.1.0.backup'));
  server = await startServer(env);
  api = client(server.url);
  const { forms } = await api.query('{ forms { nodes { id name } } }');
  ids = Object.fromEntries(forms.nodes.map(({ id, name }) => [name, id]));
});
afterAll(() => server?.stop());

async function verify() {
  const { code, stdout } = await runCommand(env, 'verify');
  const blocks = [...stdout.matchAll(/^(\w+): form \S+ "(.*?)".*((?:\n {2}.*)+)/gm)];
  const listed = Object.fromEntries(blocks.map(([, kind, name, lines]) => [`${kind} ${name}`, lines.trim()]));
  return { code, stdout, listed };
}

test('verify lists what 0.1.0 got wrong with both values, and nothing is rewritten', async () => {
  const { code, stdout, listed } = await verify();
  expect(listed).toEqual({
    'CORRECTED Signed': '`ok` holds true, and is now false.',
    'CORRECTED Draft': '`ok` holds true, and is now false.',
    'CORRECTED In rows': '`t[0].pass` holds 1, and is now 0.',
    'CORRECTED Cleared':
      '`confirm` was cleared of 250 at revision 2 because its condition failed, and would now be kept.',
    'CORRECTED Upgraded': '`v` was upgraded from "2" to 2 at revision 2, and would now be 20.',
  });
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('calculated by an earlier release, now corrected'),
  ]);
  const query = `{ form(id: "${ids.Signed}") { values corrections { path stored corrected } } }`;
  expect((await api.query(query)).form).toMatchObject({
    values: { ok: true },
    corrections: [{ path: 'ok', stored: true, corrected: false }],
  });
});

test('a draft is not submitted on its old verdict', async () => {
  expect((await refused('BAD_USER_INPUT', api.submitForm({ id: ids.Draft }))).issues).toMatchObject([
    { code: 'CHECK_FAILED', path: 'ok' },
  ]);
});

test('a form shows its corrections, and records them when asked', async () => {
  const page = await signedIn('TECHNICIAN', { url: server.url });
  await page.goto(`/forms/${ids['In rows']}`);
  const notice = page.getByRole('status', { name: 'Corrected results' });
  await expect
    .poll(() => notice.textContent())
    .toContain('Peaks, row 1, Passes: recorded as 1, corrected to 0.');
  await expectSound(page, 'corrected results');
  await button(notice, 'Record the corrected results').click();
  await dialog(page).getByLabel('Reason').fill('Corrected by the release');
  await button(dialog(page), 'Record results').click();
  await notice.waitFor({ state: 'detached' });

  const passes = async (revision) =>
    (await api.formRevision({ formId: ids['In rows'], revision })).values.t[0].pass;
  expect([await passes(2), await passes(3)]).toEqual([1, 0]);
  expect((await api.history(ids['In rows']))[0].changes).toMatchObject([{ oldValue: 1, newValue: 0 }]);
});

test('the old result is tampering in a form that this release has calculated', async () => {
  const before = await verify();
  expect([before.code, before.listed['CORRECTED In rows']]).toEqual([
    0,
    '`t[0].pass` held 1 when revision 2 was signed, and is now 0.',
  ]);
  const tamper = `SET session_replication_role = replica;
    UPDATE form SET cells = regexp_replace(cells::text, '"pass":0', '"pass":1')::json WHERE name = 'In rows';
    UPDATE form SET cells = replace(cells::text, '"ok":true', '"ok":false')::json WHERE name = 'Right all along'`;
  await sql(tamper, [], env.DATABASE_URL);
  const { code, listed } = await verify();
  expect([
    code,
    Object.keys(listed)
      .filter((name) => name.startsWith('DIFFERS'))
      .sort(),
  ]).toEqual([1, ['DIFFERS In rows', 'DIFFERS Right all along']]);
});
