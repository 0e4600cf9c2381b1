import { expect, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectFocused,
  expectShown,
  expectSound,
  PASSWORD,
  screenshot,
  TABLET,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { ASSAY, assayRows } from '../support/fields';
import { formNaming, text } from '../support/named';
import { person } from '../support/people';

const { signedIn } = useBrowser();
const api = client();

test('a reviewer finds a form, approves it, and sees the signature superseded by an amendment', async () => {
  const { id: versionId, templateId } = await api.published(ASSAY, 'Density');
  const { id } = await api.createForm({ versionId, name: 'Lot 7', values: { samples: assayRows(3) } });
  await (await person(api, 'TECHNICIAN', 'Grace Hopper')).sign(await api.submitForm({ id }), 'PERFORMED');

  const page = await signedIn('REVIEWER', TABLET);
  await page.goto(`/reviews?template=${templateId}`);
  await page.getByRole('link', { name: 'Lot 7' }).waitFor();
  await expectSound(page, 'reviews');
  await page.getByRole('link', { name: 'Lot 7' }).click();
  await page.locator('.sheet[data-more-columns]').waitFor();
  const signatures = page.getByRole('region', { name: 'Signatures' });
  await button(page.locator('.page-header'), 'Sign').click();
  await expectFocused(dialog(page).getByLabel('Performed'));
  await dialog(page).getByLabel('Approved').check();
  await dialog(page).getByLabel('Your password').fill('not my password');
  await button(page, 'Sign form').click();
  await dialog(page).getByText('The password is wrong.').waitFor();
  await expectSound(page, 'sign a form');
  await dialog(page).getByLabel('Your password').fill(PASSWORD);
  await button(page, 'Sign form').click();
  await signatures.getByText('Approved by Ada Lovelace').waitFor();
  await dialog(page).waitFor({ state: 'hidden' });
  await expectSound(page, 'signed form');

  await page.goto(`/reviews?template=${templateId}`);
  await page.getByText('Nothing waits for you').waitFor();
  await page.goto(`/forms?template=${templateId}`);
  await page.getByRole('row', { name: /Lot 7.*Submitted Approved/ }).waitFor();
  await api.saveForm({ formId: id, values: { factor: 2 }, reason: 'Wrong factor' });
  await page.goto(`/forms/${id}?panel=history`);
  await page
    .getByRole('article', { name: 'Revision 2' })
    .getByText('superseded by revision 3')
    .last()
    .waitFor();
  await expectSound(page, 'superseded signatures');
  await page.keyboard.press('Escape');
  await dialog(page).waitFor({ state: 'hidden' });
  await cell(page, 'factor').waitFor();

  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('.printed-signature').allTextContents()).toEqual([
    expect.stringMatching(
      /^SUPERSEDED: Performed by Grace Hopper, .*revision 2, superseded by revision 3SHA-256 \w{64}$/,
    ),
    expect.stringMatching(/^SUPERSEDED: Approved by Ada Lovelace, /),
  ]);
  await screenshot(page, 'printed signatures');
});

test('a signed form and its report show what was signed, and mark what has changed since', async () => {
  const tess = await person(api, 'TECHNICIAN', 'Tess');
  const token = client(api.url, (await api.createApiToken({ name: 'Tess', role: 'DESIGNER' })).secret);
  const { form, lot, balance, log } = await formNaming(token, tess.id);
  await (await person(api, 'REVIEWER', 'Rita')).sign(form, 'APPROVED');
  await token.updateLabObject({ id: lot.id, input: { name: 'Lot 2002' } });
  await token.updateLabObject({ id: balance.id, input: { externalId: 'B-9' } });
  await token.updateNote({ id: log.id, input: { content: text('Spilled.'), baseRevision: 1 } });
  // A lesser signature on the new names does not put them under the approval.
  await tess.sign(form, 'PERFORMED');

  const page = await signedIn('REVIEWER');
  await page.goto(`/forms/${form.id}`);
  await page.getByText('Changed since signing: now Lot 2002 (L-1)').waitFor();
  await expectShown(cell(page, 'lot'), 'Lot 1001 (L-1)');
  await expectShown(cell(page, 'runs[1].balance'), 'Balance 3');
  expect(await page.getByRole('img', { name: 'Changed since signing: now Balance 3 (B-9)' }).count()).toBe(2);
  await page.getByText('Started by API token “Tess” (made by Admin token)').waitFor();
  await expectSound(page, 'changed since signing');

  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('.report-field dd').allTextContents()).toEqual([
    'Lot 1001 (L-1) Changed since signing: now Lot 2002 (L-1)',
    'Monday, revision 1 Changed since signing: now revision 2',
    'Weighing, revision 1',
    'Tess',
    'scan.txt',
  ]);
  await screenshot(page, 'printed changes since signing');
  await page.emulateMedia({ media: 'screen' });

  await page.goto(await page.getByRole('link', { name: 'Open Monday, revision 1' }).getAttribute('href'));
  await page.getByRole('region', { name: 'Text of revision 1' }).getByText('No deviation.').waitFor();
  await button(page, 'Revisions').click();
  await dialog(page).getByRole('article', { name: 'Revision 2' }).getByText('API token “Tess”').waitFor();
  await expectSound(page, 'revisions of a note');
  await button(dialog(page), 'Revision 2').click();
  await page.getByRole('region', { name: 'Text of revision 2' }).getByText('Spilled.').waitFor();

  await page.goto(`/forms/${form.id}?panel=history`);
  const started = page.getByRole('article', { name: 'Revision 1' });
  await started.getByText('Lot 1001 (L-1), now Lot 2002 (L-1)').waitFor();
  await started.getByText('API token “Tess” (made by Admin token)').waitFor();
  await page.keyboard.press('Escape');

  await button(page.locator('.page-header'), 'Sign').click();
  await dialog(page).getByLabel('Approved').check();
  await dialog(page).getByLabel('Your password').fill(PASSWORD);
  await expectSound(page, 'signing changed names');
  await button(page, 'Sign form').click();
  await expectShown(cell(page, 'lot'), 'Lot 2002 (L-1)');
  expect(await page.getByText('Changed since signing').count()).toBe(0);
});
