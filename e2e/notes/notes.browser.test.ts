import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  dialog,
  expectShown,
  expectSound,
  paste,
  type,
  unique,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { formula, number, table } from '../support/fields';
import { block, paragraph, richText } from '../support/notes';

const { signedIn } = useBrowser();
const api = client();
const FIELDS = [number('a'), table('t', [number('x')]), formula('twice', '@a * 2')];

const text = (page) => page.getByRole('document', { name: 'Text of the note' });
const expectTextState = (page, state) =>
  expectShown(page.getByRole('status', { name: 'Save state of the text' }), state);
const linesOf = async (id) =>
  (await api.note({ id })).content.doc.content.map((node) => node.content?.[0].text ?? node.type);

async function pick(page, label, name) {
  await dialog(page).getByRole('combobox', { name: label }).fill(name);
  await page.getByRole('option', { name }).click();
}

async function onNote(content, options = {}) {
  const { id } = await api.createNote({ title: 'Note', content });
  const page = await signedIn('TECHNICIAN', options);
  await page.goto(`/notes/${id}`);
  await text(page).locator('p').first().click();
  await type(page, '{End}');
  return { page, id };
}

test('a note is made from a note template, filled in, and found through Search usage', async () => {
  const [name, method] = ['Weighing', 'Method'].map(unique);
  const { templateId } = await api.published(FIELDS, name);
  const designer = await signedIn('DESIGNER');
  await designer.goto('/note-templates');
  await button(designer, 'New note template').click();
  await dialog(designer).getByLabel('Title').fill(method);
  await button(designer, 'Create note template').click();
  await text(designer).click();
  await type(designer, 'Level the balance.');
  await button(designer, 'Form block').click();
  await pick(designer, 'Template', name);
  await button(designer, 'Add block').click();
  await designer.getByText(`${name}, version 1`).waitFor();
  await expectTextState(designer, 'Saved');

  const page = await signedIn('TECHNICIAN');
  await page.goto('/notes');
  await button(page, 'New note').click();
  await dialog(page).getByLabel('Title').fill('Monday');
  await pick(page, 'Note template', method);
  await button(page, 'Create note').click();
  await cell(page, 'a').click();
  await type(page, '215{Backspace}{Enter}{Enter}7{Enter}8');
  await expectShown(cell(page, 'twice'), '42');
  await page.getByText('Level the balance.').click();
  await type(page, '{End} Done.');
  await expectTextState(page, 'Saved');
  const id = page.url().split('/').at(-1);
  await expect
    .poll(async () => (await api.note({ id })).forms)
    .toMatchObject([{ values: { a: 21, t: [{ x: 7 }, { x: 8 }] } }]);
  expect(await linesOf(id)).toEqual(['Level the balance. Done.', 'formBlock', 'paragraph']);
  await expectSound(page, 'note filled in');

  for (const [item, count, found] of [
    ['View forms', '1 form', name],
    ['View note templates', '1 note template', method],
    ['View notes', '1 note', 'Monday'],
  ]) {
    await designer.goto(`/templates/${templateId}`);
    await choose(designer, 'Template actions', `${item} 1`);
    await designer.getByText(count, { exact: true }).waitFor();
    await expectShown(designer.locator('.row-link'), found);
  }
  await designer.getByRole('link', { name: 'Monday' }).click();
  await expectShown(cell(designer, 'a'), '21');
});

test('new and existing forms are added to a note, and removing a block keeps the form', async () => {
  const [name, lot] = ['Kind', 'Lot'].map(unique);
  const existing = await api.createForm({ versionId: (await api.published(FIELDS, name)).id, name: lot });
  const { page, id } = await onNote(richText(paragraph('Start')));
  await button(page, 'Existing form').click();
  await pick(page, 'Form', lot);
  await button(page, 'Add form').click();
  await page.getByRole('heading', { name: lot }).waitFor();
  await button(page, 'New form').click();
  await pick(page, 'Template', name);
  await button(page, 'Start form').click();
  await page.getByRole('heading', { name }).waitFor();
  await expect.poll(async () => (await api.note({ id })).forms).toHaveLength(2);

  await button(page.locator('.form-block', { hasText: lot }), 'Form actions').click();
  await page.getByRole('menuitem', { name: /Remove from the note/ }).click();
  await expect.poll(async () => (await api.note({ id })).forms).toHaveLength(1);
  expect(await api.form(existing)).toEqual(existing);
});

test('two people who write in one note choose what stays', async () => {
  const { page, id } = await onNote(richText(paragraph('Shared'), paragraph('End')));
  await api.updateNote({ id, input: { title: 'Only renamed' } });
  await type(page, '!');
  await expectTextState(page, 'Saved');
  await api.updateNote({
    id,
    input: {
      baseRevision: 3,
      content: richText(paragraph('Shared!'), paragraph('Theirs'), paragraph('End')),
    },
  });
  await type(page, '{Enter}Mine');
  await page.getByRole('group', { name: 'Their text' }).getByText('Theirs').waitFor();
  await expectSound(page, 'note conflict');
  expect(await linesOf(id)).toEqual(['Shared!', 'Theirs', 'End']);
  await page.reload();
  await button(page, 'Keep both').click();
  await expect.poll(() => linesOf(id)).toEqual(['Shared!', 'Theirs', 'Mine', 'End']);
});

test('writing survives a cut network and a reload, and looking at a note changes nothing', async () => {
  const { id: formId } = await api.filledForm(FIELDS);
  const { page, id } = await onNote(richText(paragraph('One'), block({ formId })), {
    expected: /ERR_FAILED/,
  });
  await cell(page, 'a').click();
  await expectTextState(page, 'Saved');
  expect((await api.note({ id })).revision).toBe(1);

  await page.route('**/graphql', (route) =>
    route.request().postData().includes('updateNote') ? route.abort() : route.continue(),
  );
  await page.getByText('One', { exact: true }).click();
  await type(page, '{End} two');
  await expectTextState(page, 'Offline, kept on this device');
  await page.reload();
  await page.getByText('One two').waitFor();
  await page.unrouteAll();
  await expect.poll(async () => (await linesOf(id))[0]).toBe('One two');
});

const pasteHtml = (page, html) =>
  page.evaluate((copied) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/html', copied);
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, html);

test('signs that are typed or pasted stay, and pasted cells stay apart', async () => {
  const { page, id } = await onNote(richText(paragraph('Start')));
  const lines = ['5 * 6 * 7 ok', '> 200', '- 4', '1. 5', '2 **3** _a_ '];
  await type(page, `{Enter}${lines.join('{Enter}')}{Enter}`);
  await paste(page, '8 *9* 10');
  await type(page, '{Enter}');
  await pasteHtml(
    page,
    '<table><tr><td>1</td><td></td><td>2</td></tr><tr><td>3</td><td>4</td></tr></table><p>10<sup>3</sup></p>',
  );
  await expect.poll(() => linesOf(id)).toEqual(['Start', ...lines, '8 *9* 10', '1 | | 2', '3 | 4', '10']);
  expect((await api.note({ id })).content.doc.content.at(-1).content[1]).toEqual({
    type: 'text',
    text: '3',
    marks: [{ type: 'superscript' }],
  });
});

test('a key pressed after a tap beside a cell does not replace the form', async () => {
  const { id: formId } = await api.filledForm(FIELDS, { t: [{}, {}] });
  const { page, id } = await onNote(richText(paragraph('One'), block({ formId }), paragraph('Two')));
  for (const missed of [page.getByText('2 rows'), page.locator('.form-block .page-header')]) {
    await missed.click();
    await type(page, '7{Backspace}{Backspace}');
  }
  await page.getByText('Two').click();
  await type(page, '{End}!');
  await expect.poll(() => linesOf(id)).toEqual(['One', 'formBlock', 'Two!']);
});

test('keeping both repeats no line that only one has changed, after a reload too', async () => {
  const { page, id } = await onNote(richText(paragraph('One'), paragraph('End')));
  await api.updateNote({
    id,
    input: { baseRevision: 1, content: richText(paragraph('One'), paragraph('End B')) },
  });
  await type(page, ' A');
  await button(page, 'Keep both').waitFor();
  await page.reload();
  await button(page, 'Keep both').click();
  await expect.poll(() => linesOf(id)).toEqual(['One A', 'End B']);
});

test('whatever the editor makes, the server accepts', async () => {
  const { page, id } = await onNote(richText(paragraph('Start')));
  await type(page, '{Enter}www.example.org me@example.org {Enter}');
  await paste(page, 'ftp://example.org javascript:alert(1) ');
  await type(page, '{Enter}');
  await pasteHtml(
    page,
    `<h2>Title</h2><p><b>bold</b> <code>code</code> <s>gone</s></p><ul><li>item<ul><li>inner</li></ul></li></ul>
    <blockquote>quote<br>more</blockquote><hr><pre><code class="language-js">x</code></pre>
    <p><a href="javascript:alert(1)">bad</a> <a href="/here">relative</a> <a href="https://example.org" class="x">good</a><img src="data:,"></p>
    <ol start="x"><li></li></ol>`,
  );
  await page.getByText('good').waitFor();
  await expectTextState(page, 'Saved');
  const stored = JSON.stringify((await api.note({ id })).content);
  for (const name of [
    'heading',
    'bold',
    'code',
    'strike',
    'link',
    'bulletList',
    'orderedList',
    'blockquote',
    'hardBreak',
    'horizontalRule',
    'codeBlock',
  ]) {
    expect(stored).toContain(`"type":"${name}"`);
  }
});
