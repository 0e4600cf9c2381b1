import { expect, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectSaveState,
  expectShown,
  expectSound,
  focusedPath,
  PASSWORD,
  type,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { sql } from '../support/database';
import { formula, number, table } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();
const FIELDS = [
  number('a', { unit: 'g' }),
  number('b', { max: 100 }),
  table('t', [number('x'), number('y')]),
  formula('total', 'sum(@a, @b)'),
];
const NO_NETWORK = /ERR_INTERNET_DISCONNECTED|ERR_FAILED/;
const OFFLINE = 'Offline, kept on this device';

async function onForm(values = {}, options = {}) {
  const form = await api.filledForm(FIELDS, values);
  const page = await signedIn('TECHNICIAN', options);
  await page.goto(`/forms/${form.id}`);
  await expect.poll(() => focusedPath(page)).toBe('a');
  const saved = async () => (await expectSaveState(page, 'Saved'), (await api.form({ id: form.id })).values);
  const theirs = (change) => api.saveForm({ formId: form.id, ...change });
  return { page, form, saved, theirs };
}

const isSave = (route) => route.request().postData().includes('saveForm');

test('work goes on while the network is cut, and is saved when it is back', async () => {
  const { page, form, saved } = await onForm({}, { expected: NO_NETWORK });
  await page.context().setOffline(true);
  await type(page, '1.5{Enter}2{Enter}{Enter}7{Tab}');
  await expectSaveState(page, OFFLINE);
  await expectShown(cell(page, 'total'), '3.5');
  await expectSound(page, 'offline');
  await button(page, 'Submit').click();
  await page.getByText('Your latest changes are not saved yet').waitFor();
  expect((await api.form({ id: form.id })).revision).toBe(1);
  await page.context().setOffline(false);
  expect(await saved()).toMatchObject({ a: 1.5, b: 2, t: [{ x: 7 }] });
});

test('unsaved work survives a reload and a closed tab, and meets what others did meanwhile', async () => {
  const { page, form, saved, theirs } = await onForm({}, { expected: NO_NETWORK });
  // Saves are stopped inside the page, since one that is sent as the page unloads slips past a route.
  await page.addInitScript(() => {
    const { fetch } = window;
    window.fetch = (url, init) =>
      sessionStorage.online || !String(init?.body).includes('saveForm')
        ? fetch(url, init)
        : Promise.reject(new TypeError('Failed to fetch'));
  });
  await page.reload();
  await expect.poll(() => focusedPath(page)).toBe('a');
  await type(page, '4{Enter}{Enter}{Enter}7');
  await page.reload();
  await expectShown(cell(page, 't[0].x'), '7');
  await expectSaveState(page, OFFLINE);
  await page.goto(
    `/forms?template=${(await api.query(`{ form(id: "${form.id}") { version { template { id } } } }`)).form.version.template.id}`,
  );
  await page.getByText('Unsaved work on this device').waitFor();

  expect((await api.form({ id: form.id })).revision).toBe(1);
  await theirs({ values: { b: 1, t: [{ x: 1 }] } });
  await page.evaluate(() => (sessionStorage.online = 'yes'));
  await page.getByRole('link', { name: 'Test' }).click();
  await expectShown(cell(page, 'total'), '5');
  expect(await saved()).toMatchObject({ a: 4, b: 1, t: [{ x: 1 }, { x: 7 }] });
  expect(
    await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('unsaved'))),
  ).toEqual([]);
});

test('a save whose answer is lost is not applied twice, nor taken for a conflict', async () => {
  const { page, saved } = await onForm({}, { expected: NO_NETWORK });
  await page.route('**/graphql', async (route) => (isSave(route) && (await route.fetch()), route.abort()));
  await type(page, '1{Enter}{Enter}{Enter}7');
  await expectSaveState(page, OFFLINE);
  await type(page, '5{Tab}');
  await page.unrouteAll({ behavior: 'wait' });
  expect(await saved()).toMatchObject({ a: 1, t: [{ x: 75 }] });
});

test('an expired sign-in is renewed in place, and nothing is lost', async () => {
  const { page, saved } = await onForm({}, { expected: /status of 401/ });
  await sql("UPDATE session SET expires_at = now() - interval '1 minute' WHERE user_id = $1", [page.user.id]);
  await type(page, '8.25{Enter}');
  await button(page, 'Sign in again').waitFor();
  await type(page, '3');
  await button(page, 'Sign in again').click();
  await dialog(page)
    .getByLabel(/^Password/)
    .fill(PASSWORD);
  await expectSound(page, 'signed out');
  await type(page, '{Enter}');
  expect(await saved()).toMatchObject({ a: 8.25, b: 3 });
});

test('a conflict shows both values and lets the user choose, while the rest saves', async () => {
  const { page, form, saved, theirs } = await onForm({ t: [{ x: 1 }] });
  const rowId = form.values.t[0]._id;
  await theirs({ values: { a: 7, b: 8 }, edits: [{ kind: 'SET', rowId, key: 'y', value: 5 }] });
  await type(page, '1{Enter}2{Enter}3{Tab}');
  await expectSaveState(page, 'Conflict to settle');
  await expect
    .poll(async () => (await api.form({ id: form.id })).values)
    .toMatchObject({ a: 7, b: 8, t: [{ x: 3, y: 5 }] });
  await expectSound(page, 'conflict');

  await page.reload();
  await cell(page, 'a').click();
  await type(page, '{End}.5');
  await button(page, 'Keep theirs 7 g').waitFor();
  await button(page, 'Keep mine 1.5 g').click();
  await button(page, 'Keep theirs 8').click();
  expect(await saved()).toMatchObject({ a: 1.5, b: 8 });
  await expectShown(cell(page, 'total'), '9.5');
});

test('a row that one removed and the other edited is kept or let go by choice', async () => {
  const { page, form, saved, theirs } = await onForm({ t: [{ x: 1 }, { x: 2 }] });
  const [first, second] = form.values.t.map(({ _id }) => _id);
  await theirs({
    edits: [
      { kind: 'REMOVE_ROW', rowId: first },
      { kind: 'SET', rowId: second, key: 'y', value: 9 },
    ],
  });
  await cell(page, 't[0].y').click();
  await type(page, '4{ArrowDown}{Alt+Delete}');
  await button(page, 'Keep mine x: 1 · y: 4').click();
  await button(page, 'Keep theirs x: 2 · y: 9').click();
  expect((await saved()).t).toEqual([
    { _id: first, x: 1, y: 4 },
    { _id: second, x: 2, y: 9 },
  ]);
});

test('typing into a form that someone has just submitted waits for a reason', async () => {
  const { page, form } = await onForm();
  await api.submitForm({ id: form.id });
  await type(page, '3{Enter}');
  await button(page, 'Give a reason').click();
  await dialog(page).getByLabel('Reason').fill('Late reading');
  await button(page, 'Continue').click();
  await button(page, 'Save amendment').click();
  await button(page, 'Amend').waitFor();
  expect((await api.history(form.id))[0]).toMatchObject({
    reason: 'Late reading',
    changes: [{ newValue: 3 }, { path: 'total' }],
  });
});

test('the start of a value that turns out to be refused does not stay saved', async () => {
  const { page, form, saved } = await onForm({ b: 2 });
  await page.clock.install();
  await type(page, '{Enter}15');
  await page.clock.fastForward(10_000);
  expect((await saved()).b).toBe(15);
  await type(page, '0{Enter}');
  await expectSaveState(page, '1 unreadable value not saved');
  expect((await api.form({ id: form.id })).values.b).toBe(2);
});

test('rows keep their order when the answer to adding, moving and removing them is lost', async () => {
  const { page, saved } = await onForm({}, { expected: NO_NETWORK });
  await page.route('**/graphql', (route) => route.abort());
  await type(page, '1{Enter}');
  await expectSaveState(page, OFFLINE);
  await type(page, '{Enter}{Enter}1{Enter}2{Enter}3{Alt+Shift+ArrowUp}{ArrowUp}{Alt+Delete}');
  let lost = false;
  await page.route('**/graphql', async (route) => {
    if (lost || !route.request().postData().includes('MOVE_ROW')) return route.continue();
    lost = true;
    await route.fetch();
    return route.abort();
  });
  expect([(await saved()).t.map(({ x }) => x), lost]).toEqual([[3, 2], true]);
});

test("a second tab leaves the first one's unsaved work to it", async () => {
  const { page, form, saved } = await onForm({}, { expected: NO_NETWORK });
  await page.context().route('**/graphql', (route) => (isSave(route) ? route.abort() : route.continue()));
  await type(page, '{Enter}{Enter}{Enter}7');
  const second = await page.context().newPage();
  await second.goto(`/forms/${form.id}`, { waitUntil: 'networkidle' });
  await second.close();
  await type(page, '{Alt+Delete}');
  await page.context().unroute('**/graphql');
  expect((await saved()).t).toEqual([]);
  await page.reload({ waitUntil: 'networkidle' });
  expect((await saved()).t).toEqual([]);
});

test("someone else's change to the cell under the cursor is neither added to nor undone by Escape", async () => {
  const { page, form, saved, theirs } = await onForm({ t: [{ x: 1 }] });
  const colleagueSets = async (value) => {
    await theirs({ edits: [{ kind: 'SET', rowId: form.values.t[0]._id, key: 'x', value }] });
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await expectShown(cell(page, 't[0].x'), String(value));
  };
  await cell(page, 't[0].x').click();
  await colleagueSets(99);
  await page.clock.install();
  await type(page, '5');
  await page.clock.fastForward(10_000);
  expect((await saved()).t[0].x).toBe(5);
  await colleagueSets(42);
  await type(page, '{Escape}');
  expect((await saved()).t[0].x).toBe(42);
});
