import { expect, test } from 'vitest';
import {
  button,
  cell,
  dialog,
  expectFocused,
  expectSound,
  PASSWORD,
  screenshot,
  TABLET,
  useBrowser,
} from '../support/browser';
import { client } from '../support/client';
import { ASSAY, assayRows } from '../support/fields';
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
