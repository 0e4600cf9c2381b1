import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  expectSaveState,
  expectShown,
  expectSound,
  focusedPath,
  paste,
  type,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { ASSAY, assayRows, formula, number, table, text } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();
const FIELDS = [
  table('t', [text('name'), number('x'), formula('twice', '@x * 2'), number('y')], { maxRows: 6 }),
];

async function onSheet(fields, values, first) {
  const { id } = await api.filledForm(fields, values);
  const page = await signedIn('TECHNICIAN');
  await page.goto(`/forms/${id}`);
  await expect.poll(() => focusedPath(page)).toBe(fields[0].key);
  await cell(page, first).click();
  const saved = async () => (await expectSaveState(page, 'Saved'), (await api.form({ id })).values);
  return { page, saved };
}

const rows = (...names) => ({ t: names.map((name, x) => ({ name, x })) });

test('Tab, Enter and the arrows move as in a spreadsheet', async () => {
  const { page, saved } = await onSheet(FIELDS, rows('a', 'b', 'c'), 't[0].name');
  for (const [keys, path] of [
    ['{Tab}', 't[0].x'],
    ['{Tab}', 't[0].y'],
    ['{Enter}', 't[1].name'],
    ['{Shift+Tab}', 't[0].y'],
    ['{ArrowLeft}', 't[0].twice'],
    ['{ArrowLeft}{ArrowDown}', 't[1].x'],
    ['45{ArrowLeft}.', 't[1].x'],
    ['{End}{ArrowRight}{ArrowRight}{ArrowUp}{ArrowUp}', 't[0].y'],
    ['9{Escape}{Control+End}', 't[2].y'],
    ['{Tab}', 't'],
  ]) {
    await type(page, keys);
    expect(await focusedPath(page), keys).toBe(path);
  }
  await cell(page, 't[2].x').click();
  await type(page, '7{Tab}');
  expect((await saved()).t).toMatchObject([{ y: null }, { x: 4.5, twice: 9 }, { x: 7 }]);
});

test('rows are added, moved, removed and brought back, by keys and by their menu', async () => {
  const { page, saved } = await onSheet(FIELDS, rows('a', 'b', 'c'), 't[0].name');
  const order = async () => (await saved()).t.map(({ name }) => name).join('');
  const before = await saved();
  await type(page, '{Alt+Shift+ArrowDown}{Control+Enter}n{Tab}');
  expect(await order()).toBe('banc');
  await type(page, '{ArrowUp}{Alt+Delete}');
  expect(await order()).toBe('bnc');
  await type(page, '{Control+z}');
  expect((await saved()).t[1]).toEqual(before.t[0]);

  await choose(page, 'Row 4 actions', 'Move up');
  await choose(page, 'Row 1 actions', 'Remove row');
  expect(await order()).toBe('acn');
  await button(page, 'Row 1 actions').click();
  await expectSound(page, 'row menu');
  await type(page, '{Escape}');
  await button(page, 'Undo: Row 1 removed').click();
  expect(await order()).toBe('bacn');
});

test('a block is pasted from a spreadsheet, whole or not at all', async () => {
  const { page, saved } = await onSheet(FIELDS, rows('a', 'b'), 't[1].name');
  await paste(page, '007\t1.5\t2\r\n"say ""hi"""\tOVRFLW\t\r\nz\t3\t4\r\n');
  await button(page, 'Pass over the results').click();
  await expectShown(cell(page, 't[2].x'), 'OVRFLW');
  await expectSaveState(page, '1 unreadable value not saved');
  await cell(page, 't[2].x').click();
  await expectSound(page, 'unreadable cell');
  await cell(page, 't[2].x').fill('');
  await type(page, '{ArrowUp}{ArrowDown}');
  expect((await saved()).t).toMatchObject([
    { name: 'a' },
    { name: '007', x: 1.5, twice: 3, y: 2 },
    { name: 'say "hi"', x: null, y: null },
    { y: 4 },
  ]);

  await paste(page, '1\t2\t3\t4\n');
  await page
    .getByText('Nothing was pasted: the block has 4 columns, and from here the table has 3.')
    .waitFor();
  await paste(page, '1\n2\n3\n4\n5\n');
  await page.getByText('Nothing was pasted: the table takes at most 6 rows.').waitFor();
  await button(page, 'Undo: 3 rows pasted').click();
  expect((await saved()).t).toMatchObject([{ name: 'a' }, { name: 'b', x: 1, y: null }]);
});

test('5,000 rows are pasted and saved, and only those in view are drawn', async () => {
  const { page, saved } = await onSheet(ASSAY, { samples: [{}] }, 'samples[0].tare');
  const samples = assayRows(5_000);
  await paste(page, samples.map((row) => Object.values(row).join('\t')).join('\n'));
  await page.getByText('5,000 rows', { exact: true }).waitFor();
  await type(page, '{Control+ArrowDown}1{ArrowDown}');
  expect(await focusedPath(page)).toBe('samples[4999].tare');
  const values = await saved();
  expect(values.samples).toMatchObject(samples.with(4_999, { ...samples[4_999], tare: 1 }));
  await expectShown(cell(page, 'sd'), values.sd.toPrecision(2));
  expect(await page.getByRole('row').count()).toBeLessThan(40);
  await page.getByRole('grid').evaluate((grid) => (grid.scrollTop = grid.scrollHeight / 2));
  await cell(page, 'samples[2505].tare').waitFor();
});

test('a result too long for its cell keeps its size in view, and is shown in full below', async () => {
  const fields = [table('t', [number('x'), formula('third', '@x / 3')])];
  const { page } = await onSheet(fields, { t: [2, 2e-7, 2e12, 3e12].map((x) => ({ x })) }, 't[2].third');
  await expect
    .poll(() => page.locator('[data-path$=third]').allTextContents())
    .toEqual(['0.666667', '6.66667e-8', '6.66666…e11', '1e12']);
  await page.getByText('third, row 3: 666666666667').waitFor();
});

test('a block that holds the results too keeps its columns, and a ditto mark is just text', async () => {
  const { page, saved } = await onSheet(FIELDS, rows('a'), 't[0].name');
  await paste(page, 'A\t1\t2\n"\t2\t4\n"\t3\t6');
  await button(page, 'It includes the results').click();
  expect((await saved()).t).toMatchObject([
    { name: 'A', x: 1, y: null },
    { name: '"', x: 2 },
    { name: '"', x: 3 },
  ]);
});

test('undoing a paste works at once, and keeps what was typed after it', async () => {
  const { page, saved } = await onSheet(FIELDS, rows('a'), 't[0].x');
  await paste(page, '10\n30\n50');
  await type(page, '{Control+z}');
  expect((await saved()).t).toMatchObject([{ x: 0 }]);
  await paste(page, '10\n30\n50');
  await type(page, '{ArrowDown}{Tab}2{ArrowUp}{Control+z}');
  expect((await saved()).t).toMatchObject([{ x: 0 }, { x: null, y: 2 }]);
});

test('several lines are not pasted into one number', async () => {
  const { page, saved } = await onSheet([number('a')], {}, 'a');
  await paste(page, '12\n345\n');
  await page.getByText('that is several lines').waitFor();
  expect((await saved()).a).toBeNull();
});
