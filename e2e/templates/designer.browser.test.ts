import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  dialog,
  expectFocused,
  expectShown,
  expectSound,
  screenshot,
  type,
  unique,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { formula, number, table } from '../support/fields';

const { signedIn } = useBrowser();
const api = client();

const keysOf = async (id) => (await api.templateVersion({ id })).fields.map(({ key }) => key).join(' ');
const verdict = (page) => page.getByRole('status', { name: 'Verdict' });

async function onDraft(fields) {
  const draft = await api.draft(fields);
  const page = await signedIn('DESIGNER');
  await page.goto(`/templates/${draft.templateId}`);
  return { page, draft };
}

async function startField(page, opener, label, typeName?) {
  await button(page, opener).click();
  await dialog(page)
    .getByLabel(/^Label/)
    .fill(label);
  if (!typeName) return;
  await dialog(page).getByRole('combobox', { name: 'Type' }).focus();
  await type(page, typeName);
  await page
    .getByRole('option', { name: new RegExp(`^${typeName}`, 'i') })
    .first()
    .waitFor();
  await type(page, '{Enter}');
}

async function finishField(page, name = 'Add field') {
  await button(dialog(page), name).click();
  await dialog(page).waitFor({ state: 'hidden' });
}

test('a designer builds a template with a table and formulas, tests it and publishes it', async () => {
  const page = await signedIn('DESIGNER');
  const name = unique('Weighing');
  await page.goto('/templates');
  await button(page, 'New template').click();
  await button(page, 'Create template').click();
  await dialog(page).getByLabel('Name').fill(name);
  await type(page, '{Tab}Net masses');
  await button(page, 'Create template').click();
  await page.getByText('No fields yet').waitFor();
  await expectSound(page, 'template empty');

  await startField(page, 'Add field', 'Tare mass');
  await expectShown(dialog(page).getByLabel('Key'), 'tare_mass');
  await dialog(page).getByLabel('Key').fill('tare');
  await dialog(page)
    .getByLabel(/^Label/)
    .fill('Tare');
  await dialog(page).getByLabel('Unit').fill('g');
  await dialog(page).getByLabel('Minimum').fill('0');
  await dialog(page).getByLabel('Default').fill('ten');
  await button(dialog(page), 'Add field').click();
  await page.getByText('Mend the marked value first.').waitFor();
  await dialog(page).getByLabel('Default').fill('10.5');
  await expectSound(page, 'field dialog');
  await dialog(page).getByRole('combobox', { name: 'Type' }).click();
  await page.getByText('Structured', { exact: true }).waitFor();
  await screenshot(page, 'field types');
  await type(page, '{Escape}');
  await finishField(page);

  await startField(page, 'Add field', 'Samples', 'table');
  await finishField(page);
  await startField(page, 'Add field to Samples', 'Gross');
  await finishField(page);
  await startField(page, 'Add field to Samples', 'Net', 'formula');
  await page.getByRole('textbox', { name: 'Formula' }).click();
  await type(page, '@gross - @tare');
  await verdict(page).getByText('Did you mean @@tare?').waitFor();
  await expectShown(page.locator('.cm-lintRange-error'), '@tare');
  await type(page, '{Backspace}'.repeat(4) + '@');
  await page.getByRole('option', { name: /@@tare/ }).click();
  await button(page, 'Validate formula').click();
  await verdict(page).getByText('The formula is valid.').waitFor();
  await page.getByText('Result: number').waitFor();
  await expect.poll(() => page.locator('.token-field').allTextContents()).toEqual(['@gross', '@@tare']);
  await expectSound(page, 'formula editor');
  await finishField(page);

  await startField(page, 'Add field', 'Mean', 'formula');
  await page.getByRole('textbox', { name: 'Formula' }).click();
  await type(page, 'mea');
  await page.getByText('The arithmetic mean.').waitFor();
  await screenshot(page, 'formula completion');
  await page.getByRole('option', { name: /^mean\(/ }).click();
  await type(page, '@samples[].');
  await page.getByRole('option', { name: /@samples\[\]\.net/ }).click();
  await finishField(page);
  await page.getByText('mean(@samples[].net)').waitFor();

  await button(page, 'Test version').click();
  await button(dialog(page), 'Test').click();
  await button(page, /Samples needs at least 1 row/).click();
  await type(page, '{Enter}12{Enter}13.5');
  await expectShown(cell(page, 'mean'), '2.25');
  await button(dialog(page), 'Test').click();
  await page.getByText('No problems.').waitFor();
  await page.getByRole('region', { name: 'Test result' }).getByText('2.25').waitFor();
  await expectSound(page, 'test version');
  await page.reload();
  await button(dialog(page), 'Close').last().click();

  await button(page, 'Publish').click();
  await button(page, 'Publish version').click();
  await page.getByRole('link', { name: 'Version 1 Published' }).waitFor();
  await page.getByText('Published by Ada Lovelace').waitFor();
  await expectFocused(button(page, 'Version actions'));
  expect(await button(page, /Add field|Actions for|Reorder/).count()).toBe(0);

  await page.getByRole('link', { name: 'Templates' }).click();
  await page.getByLabel('Search templates').fill(name);
  await expect.poll(() => page.getByRole('row').count()).toBe(2);
  await page.reload();
  await page.getByRole('row', { name: new RegExp(`${name} Net masses v1 published 0`) }).waitFor();
});

test('fields are reordered by drag and by keyboard, duplicated, renamed and deleted', async () => {
  const { page, draft } = await onDraft([
    number('a'),
    number('b'),
    table('t', [number('x'), number('y')]),
    formula('total', '@a + @b'),
  ]);
  const drag = async (from, to) => {
    await button(page, `Reorder ${from}`).hover();
    await page.mouse.down();
    const target = await button(page, `Reorder ${to}`).boundingBox();
    await page.mouse.move(target.x + 10, target.y + 14, { steps: 8 });
    await screenshot(page, 'dragging');
    await page.mouse.up();
  };
  await drag('total', 'a');
  await expect.poll(() => keysOf(draft.id)).toBe('total a b t');
  await page.getByRole('row').nth(1).getByText('@total').waitFor();
  await button(page, 'Reorder a').focus();
  await type(page, '{ArrowDown}{ArrowDown}');
  await expect.poll(() => keysOf(draft.id)).toBe('total b t a');
  await page.getByRole('row').last().getByText('@a').waitFor();
  await type(page, '{ArrowUp}');
  await expect.poll(() => keysOf(draft.id)).toBe('total b a t');

  await choose(page, 'Actions for t', 'Duplicate');
  await expect.poll(() => keysOf(draft.id)).toBe('total b a t t_2');
  await choose(page, 'Actions for a', 'Edit');
  await dialog(page).getByLabel('Key').fill('B');
  await page.getByText('Another field here has this key.').waitFor();
  await dialog(page).getByLabel('Key').fill('first');
  await finishField(page, 'Save field');
  await page.getByText('@first + @b').waitFor();

  await choose(page, 'Actions for b', 'Delete');
  await expectShown(dialog(page).getByRole('listitem'), 'total @first + @b');
  await button(page, 'Delete field').click();
  await page.getByText('There is no field @b.').waitFor();
  await expectFocused(button(page, 'Reorder a'));
  await button(page, 'Publish').click();
  await expectSound(page, 'publish blocked');
  await button(dialog(page), /There is no field/).click();
  await page.getByRole('dialog', { name: 'Edit total' }).waitFor();
  await page.reload();
  await expectShown(page.getByRole('textbox', { name: 'Formula' }), '@first + @b');
});

test("choices, their default and a table's default rows are set in the dialog", async () => {
  const { page, draft } = await onDraft([table('t', [number('x')])]);
  await startField(page, 'Add field', 'Größe (µm)', 'choice');
  await page.getByLabel('Value of choice 1').focus();
  await type(page, 's{Tab}Small{Enter}l{Tab}Large{Enter}');
  await dialog(page).getByLabel('Default').selectOption('Large');
  await dialog(page).getByLabel('Optional').check();
  await expectSound(page, 'choices');
  await finishField(page);
  await choose(page, 'Actions for t', 'Edit');
  await button(dialog(page), 'Add row').click();
  await type(page, '1{Enter}2');
  await finishField(page, 'Save field');
  expect(await api.templateVersion({ id: draft.id })).toMatchObject({
    issues: [],
    fields: [
      { defaultValue: [{ x: 1 }, { x: 2 }], fields: [{ key: 'x' }] },
      { key: 'grosse_um', optional: true, defaultValue: 'l' },
    ],
  });
});

test('two designers on one draft do not overwrite each other', async () => {
  const { page, draft } = await onDraft([number('a'), number('b')]);
  const theirEdit = (index, label) =>
    api.updateField({
      versionId: draft.id,
      fieldId: draft.fields[index].id,
      field: number('ab'[index], { label }),
    });
  const labels = async () => (await api.templateVersion({ id: draft.id })).fields.map(({ label }) => label);

  await choose(page, 'Actions for a', 'Edit');
  await dialog(page)
    .getByLabel(/^Label/)
    .fill('Mine');
  await theirEdit(1, 'Theirs');
  await finishField(page, 'Save field');
  expect(await labels()).toEqual(['Mine', 'Theirs']);

  await choose(page, 'Actions for Theirs', 'Edit');
  await dialog(page)
    .getByLabel(/^Label/)
    .fill('Mine again');
  await theirEdit(1, 'Theirs again');
  await button(page, 'Save field').click();
  await page.getByText('It now has label: "Theirs again"').waitFor();
  expect(await labels()).toEqual(['Mine', 'Theirs again']);
  await button(page, /^Keep mine/).click();
  await finishField(page, 'Save field');
  await page.getByText('Mine again').waitFor();

  await button(page, 'Publish').click();
  await theirEdit(0, 'Unseen');
  await button(page, 'Publish version').click();
  await page.getByText('Someone has just changed this draft.').waitFor();
});

test('a limit or default that no longer fits is marked, and never dropped', async () => {
  const { page, draft } = await onDraft([number('a', { min: 0.5, defaultValue: 1.5 })]);
  const pickType = async (name) => {
    await dialog(page).getByRole('combobox', { name: 'Type' }).click();
    await page
      .getByRole('option', { name: new RegExp(`^${name}`) })
      .first()
      .click();
  };
  await choose(page, 'Actions for a', 'Edit');
  await pickType('Whole number');
  await button(page, 'Save field').click();
  await page.getByText('0.5 is not a whole number.').waitFor();
  await pickType('Text');
  await pickType('Number');
  await dialog(page).getByLabel('Unit').fill('g');
  await type(page, '{Escape}');
  await finishField(page, 'Save field');
  await page.getByText('g · at least 0.5').waitFor();
  expect((await api.templateVersion({ id: draft.id })).fields[0].defaultValue).toBe(1.5);
});
