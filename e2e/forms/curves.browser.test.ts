import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { cell, dialog, expectSaveState, expectSound, screenshot, type, useBrowser } from '../support/browser';
import { ask, client, codesAndPaths, refused } from '../support/client';
import { example, formula, number, table } from '../support/fields';
import { newTemplate } from '../support/query';

const { signedIn } = useBrowser();
const api = client();

test('an ELISA is plotted as it is typed, and in its report', async () => {
  const { fields, testCases } = example('elisa');
  const { id } = await api.filledForm(fields, testCases[0].values);
  const page = await signedIn('TECHNICIAN');
  await page.goto(`/forms/${id}`);
  const plot = page.locator('.form-view figure');
  // The coefficients are SciPy's.
  await cell(page, 'curve')
    .getByText('y = 3.50712 + (0.0478073 − 3.50712) / (1 + (x / 588.413)^1.06183)')
    .waitFor();
  expect(await plot.locator('figcaption span').allTextContents()).toEqual([
    'R² = 0.99999',
    expect.stringMatching(/^Residual SD/),
    '8 points',
    '2 samples',
    '1 beyond the standards',
  ]);
  await plot.scrollIntoViewIfNeeded();
  await expectSound(page, 'elisa');

  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const report = page.locator('.report');
  expect(await report.locator('figure .sample').count()).toBe(2);
  await report
    .getByText(/row 3, Result: It is read from the curve above the highest standard, 1000/)
    .waitFor();
  await screenshot(page, 'elisa report');
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  await page.emulateMedia({ media: 'screen' });

  await cell(page, 'samples[2].od1').click();
  await type(page, '{ControlOrMeta+a}1.5');
  await plot.getByText('beyond the standards').waitFor({ state: 'hidden' });
  await type(page, '{Tab}');
  await expectSaveState(page, 'Saved');
  await cell(page, 'samples[0].conc').click();
  await dialog(page).getByText('1 sample').waitFor();
  await expectSound(page, 'elisa working');
});

test('a curve is stored small, and reaches the API, filters, the typed schema, exports and an upgrade', async () => {
  const fields = (options) => [
    table('t', [number('x'), number('y')]),
    formula('c', `fit(@t[].y, @t[].x${options})`),
    formula('r', 'solve(@c, 7.2)'),
  ];
  const { add, find, download, publish, templateId } = await newTemplate(fields(''));
  const t = [1, 2.8, 5.2].map((y, x) => ({ x, y }));
  const { id, values, issues } = await add('full', { t });
  await add('blank');
  const curve = { model: 'line', coefficients: { a: 0.9, b: 2.1 }, pointCount: 3 };
  expect(values).toMatchObject({ c: curve, r: 3 });
  expect(codesAndPaths(issues)).toEqual(['BEYOND_STANDARDS r']);
  await api.submitForm({ id });

  const plot = 'curves { path equation points { residual } samples { path x beyond } }';
  const { form } = await api.query(
    `{ form(id: "${id}") { flag ${plot} explain(path: "r", first: 1) { ${plot} } } }`,
  );
  const drawn = {
    equation: 'y = 0.9 + 2.1·x',
    points: [0.1, -0.2, 0.1].map((residual) => ({ residual })),
    samples: [{ path: 'r', x: 3, beyond: true }],
  };
  expect(form).toEqual({
    flag: 'WARNING',
    curves: [{ path: 'c', ...drawn }],
    explain: [{ curves: [{ path: 'r', ...drawn }] }],
  });

  expect(await find({ field: 'c', isEmpty: false })).toBe('full');
  await refused('BAD_USER_INPUT', find({ field: 'c', eq: 1 }));
  const typed = await ask(
    templateId,
    '{ forms { nodes { values { c { model coefficients { a b } pointCount } } } } }',
  );
  expect(typed.data.forms.nodes).toContainEqual({ values: { c: curve } });
  const [line] = parse(await (await download('export.csv')).text(), { bom: true, columns: true }) as any[];
  expect([JSON.parse(line.c), line._errors ?? '']).toEqual([values.c, '']);

  const later = await publish(() => fields(', "origin"'));
  const input = `{ formId: "${id}", versionId: "${later.id}", reason: "Blank-corrected" }`;
  const { upgradeForm } = await api.query(`mutation { upgradeForm(input: ${input}) { values } }`);
  expect(upgradeForm.values.c.coefficients).toEqual({ b: 2.64 });
  expect((await api.formRevision({ formId: id, revision: 1 })).values.c).toEqual(values.c);
});
