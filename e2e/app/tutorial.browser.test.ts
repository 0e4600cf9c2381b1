import { expect, onTestFinished, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectSaveState,
  expectShown,
  PASSWORD,
  screenshot,
  type,
  useBrowser,
} from '../support/browser';
import { newDatabase } from '../support/database';
import { readPage } from '../support/files';
import { startServer } from '../support/server';

const { open } = useBrowser();

const unmarked = (text: string) => text.trim().replace(/^(\*\*|`)(.*)\1$/, '$2');

/** Hands out the page's bold names, code, table rows and pictures in the order in which a reader meets them. */
function reading(markdown: string) {
  const text = markdown.replace(/^```.*?^```/gms, '').replace(/^\|.*\n\| -.*\n/gm, '');
  const parts = [...text.matchAll(/^\|(.*)\|$|\*\*(.+?)\*\*|`(.+?)`|\(pictures\/(\w+)\.png\)/gm)];
  const next = (group: number) => {
    const part = parts.shift();
    expect(part?.[group], `the tutorial goes on with ${part?.[0]}`).toBeDefined();
    return part[group];
  };
  return {
    parts,
    name: () => next(2),
    code: () => next(3),
    picture: () => next(4),
    rows() {
      const rows = [next(1)];
      while (parts[0]?.[1]) rows.push(next(1));
      return rows.map((row) => row.split('|').map(unmarked));
    },
  };
}

test('the tutorial leads from an empty service to a signed form', { timeout: 120_000 }, async () => {
  const server = await startServer({ DATABASE_URL: await newDatabase(), BENCHFORM_ADMIN_TOKEN: '' });
  onTestFinished(() => server.stop());
  const page = await open({ url: server.url, viewport: { width: 1000, height: 640 } });
  const read = reading(readPage('docs/guide/tutorial.md'));
  const press = (within: any = page) => button(within, read.name()).first().click();
  const confirm = async (name = read.name()) => {
    await button(dialog(page), name).click();
    await dialog(page).waitFor({ state: 'hidden' });
  };
  async function picture(height: number) {
    for (const notice of await page.locator('.mantine-Notification-root').elementHandles())
      await notice.evaluate((element: HTMLElement) => (element.style.visibility = 'hidden'));
    await page.mouse.move(0, 0);
    await page.setViewportSize({ width: 1000, height });
    await page.evaluate(() => scrollTo(0, 0));
    await screenshot(page, read.picture());
  }

  await expect.poll(() => server.output.stderr).toContain('/welcome#');
  await page.goto(/http\S+welcome#\S+/.exec(server.output.stderr)[0]);
  await page.getByLabel('Your name').waitFor();
  await type(page, `Ada Lovelace{Tab}ada{Tab}${PASSWORD}{Tab}${PASSWORD}`);
  await press();

  await press();
  const template = read.code();
  await dialog(page).getByLabel('Name').fill(template);
  await confirm();
  const addField = read.name();
  const fields = read.rows();
  for (const [opener, label, kind, unit, formula] of fields) {
    await button(page, opener).first().click();
    await dialog(page)
      .getByLabel(/^Label/)
      .fill(label);
    await dialog(page).getByRole('combobox', { name: 'Type' }).click();
    await page
      .getByRole('option', { name: new RegExp(`^${kind}`) })
      .first()
      .click();
    if (unit) await dialog(page).getByLabel('Unit', { exact: true }).fill(unit);
    if (formula) {
      await page.getByRole('textbox', { name: 'Formula' }).click();
      await page.keyboard.type(formula);
    }
    await confirm(addField);
  }
  for (const explained of [read.code(), read.code()]) expect(fields.join()).toContain(explained);
  await page.getByText(read.name(), { exact: true }).click();
  await press();
  await page.getByRole('textbox', { name: 'Check 1' }).click();
  await page.keyboard.type(read.code());
  const message = read.code();
  await dialog(page).getByLabel('Message').fill(message);
  await confirm();
  await picture(684);
  await press();
  await confirm();

  await page.getByRole('navigation').getByRole('link', { name: read.name() }).click();
  await page.getByText('No forms yet').waitFor();
  await press();
  await dialog(page).getByRole('combobox', { name: 'Template' }).click();
  await page.getByRole('option', { name: template }).click();
  await dialog(page).getByLabel('Name').fill(read.code());
  await type(page, '{Enter}');
  await press();
  const weighings = read.rows();
  await type(page, weighings.map(([wet, dry]) => `${wet}{Tab}${dry}`).join('{Enter}'));
  for (const [row, [, , loss]] of weighings.entries())
    await expectShown(cell(page, `samples[${row}].loss`), loss);
  await expectShown(cell(page, 'mean_loss'), read.code());
  await page.getByText(message).waitFor();
  await page.mouse.click(5, 400);
  await expectSaveState(page, 'Saved');
  await picture(514);

  const last = weighings.length - 1;
  await cell(page, `samples[${last}].dry`).click();
  await type(page, read.code());
  await expectShown(cell(page, 'mean_loss'), read.code());
  await page.getByText(message).waitFor({ state: 'hidden' });

  await press();
  await confirm();
  await press(page.locator('.page-header'));
  await dialog(page).getByLabel('Your password').fill(PASSWORD);
  await confirm();
  await page.getByRole('region', { name: 'Signatures' }).getByText('Performed by Ada Lovelace').waitFor();
  await picture(630);
  await press();
  await dialog(page).getByText(weighings[last][1]).first().waitFor();

  expect(read.parts.map(([text]) => text)).toEqual([]);
});
