import { expect, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectSaveState,
  expectShown,
  expectSound,
  focusedPath,
  paste,
  type,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { field, formula, number, table, text } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();

async function onForm(fields, values = {}, options = {}) {
  const { id } = await api.filledForm(fields, values);
  const page = await signedIn('TECHNICIAN', options);
  await page.goto(`/forms/${id}`);
  await expect.poll(() => focusedPath(page)).toBe(fields[0].key);
  const stored = async () => (await api.form({ id })).values;
  return { page, id, stored, saved: async () => (await expectSaveState(page, 'Saved'), stored()) };
}

test('a pasted block is judged as a whole, and whatever is left open or left out is said', async () => {
  const columns = [
    number('a', { unit: 'g' }),
    number('b'),
    number('c'),
    field('day', 'DATE'),
    formula('sum', '@a + @b'),
  ];
  const t = [1, 2, 3].map((a) => ({ a, b: a, c: a }));
  const { page, saved } = await onForm([table('t', columns)], { t }, { locale: 'en-US' });
  await cell(page, 't[0].a').click();
  await paste(page, '10,25 g\t15,250\t14,612\t03/04/2026\t25,5\n\n7\t8\t\t13/04/2026\n');
  await page.getByText('sum is calculated, so what was pasted there is left out.').waitFor();
  expect((await saved()).t).toMatchObject([
    { a: 10.25, b: 15.25, c: 14.612, day: '2026-04-03' },
    { a: null, b: null, c: null },
    { a: 7, b: 8, c: null, day: '2026-04-13' },
  ]);

  await paste(page, '10,250\n1.500\n');
  await dialog(page).getByText('10,250 is 10250').waitFor();
  await expectSound(page, 'decimal mark');
  await button(page, 'Decimal comma').click();
  expect((await saved()).t).toMatchObject([{ a: 10.25 }, { a: 1500 }, { a: 7 }]);

  for (const copied of ['1\n2\n3\n4\n', '5']) {
    await type(page, '{Control+Home}{Control+End}');
    await paste(page, copied);
    await page.getByText('Nothing was pasted: sum is calculated.').waitFor();
  }
  await type(page, '{Control+Home}10,250{Tab}{Shift+Tab}');
  await page.getByText('"10,250" could mean 10250 or 10.250.').waitFor();
});

test('text is saved when its cell is left, the page is hidden or a long pause has passed, and not before', async () => {
  const verdict = formula('verdict', 'if(sum(@t[].x) > 14.2, "pass", "fail")');
  const { page, id, stored, saved } = await onForm([
    number('a'),
    table('t', [number('w'), number('x')]),
    verdict,
  ]);
  await page.clock.install();
  await type(page, '1{Enter}{Enter}2{Tab}14.');
  await expect.poll(stored).toMatchObject({ a: 1, t: [{ w: 2, x: null }] });
  await page.clock.fastForward(20_000);
  await expectSaveState(page, 'Typing…');
  await expectSound(page, 'typing');
  expect(await page.evaluate(() => JSON.stringify(localStorage))).toContain('\\"value\\":14,');
  // As when another window comes to the front.
  await cell(page, 't[0].x').dispatchEvent('focusout');
  await type(page, '5{Shift+Tab}');
  expect((await saved()).t[0].x).toBe(14.5);
  const changes = (await api.history(id)).flatMap((entry) => entry.changes);
  expect(changes.filter(({ path }) => path === 't[0].x').map(({ newValue }) => newValue)).toEqual([14.5]);

  await type(page, '3');
  await page.clock.fastForward(10_000);
  expect((await saved()).t[0].w).toBe(3);
  await type(page, '4.');
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
  expect((await saved()).t[0].w).toBe(34);
  await expectShown(cell(page, 't[0].w'), '34.');
});

test('a scan replaces what a box holds, and editing by hand does not', async () => {
  const { page, saved } = await onForm([table('t', [text('lot')]), text('last')], {
    t: [{ lot: 'LOT-7' }],
    last: 'LOT-7',
  });
  const keyboard = await page.context().newCDPSession(page);
  let now = Date.now() / 1000;
  /** Each key states its own time, so that the pace does not depend on the machine's load. */
  const send = async (keys, seconds) => {
    now += 2;
    for (const key of keys) {
      await keyboard.send('Input.dispatchKeyEvent', {
        type: 'keyDown',
        key,
        text: key,
        timestamp: (now += seconds),
      });
    }
  };
  const [scan, byHand] = [(keys) => send(keys, 0.01), (keys) => send(keys, 0.12)];

  for (const path of ['t[0].lot', 'last']) {
    const box = cell(page, path);
    await box.click();
    await byHand('LOT-8');
    await expectShown(box, 'LOT-8');
    await scan('LOT-9');
    await expectShown(box, 'LOT-9');
    await box.click();
    await send('LOT-10', 0.04);
    await byHand('/2026');
    await expectShown(box, 'LOT-10/2026');
    await byHand(', ');
    await scan('LOT-11');
    await expectShown(box, 'LOT-10/2026, LOT-11');
  }
  await type(page, '{Enter}');
  await byHand('A1');
  await type(page, '{Enter}');
  expect(await saved()).toMatchObject({ t: [{ lot: 'LOT-10/2026, LOT-11' }], last: 'A1' });
});

test('a condition that fails shows its value and the cause, and blocks submitting', async () => {
  const risky = { visibleIf: '@ratio > 10' };
  const ratio = [number('a'), number('b'), formula('ratio', '@a / @b'), number('confirm', risky)];
  const values = { a: 50, b: 0, confirm: 250 };
  const { page } = await onForm([...ratio, table('extra', [number('x')], risky), table('t', ratio)], {
    ...values,
    extra: [{ x: 1 }],
    t: [values, { a: 1, b: 1 }],
  });
  await expectShown(cell(page, 'confirm'), '250');
  await expectShown(cell(page, 'extra[0].x'), '1');
  await cell(page, 't[0].confirm').click();
  await page
    .getByText(/^confirm, row 1: Whether this applies cannot be calculated.*Division by zero/)
    .waitFor();
  await expectSound(page, 'failed condition');
  await button(page, 'Submit').click();
  await page.getByRole('dialog', { name: 'A condition cannot be calculated' }).waitFor();
  expect(await dialog(page).getByRole('listitem').count()).toBe(3);
  await expectSound(page, 'failed condition blocks');
});
