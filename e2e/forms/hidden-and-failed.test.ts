import { parse } from 'csv-parse/sync';
import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { formula, number, table } from '../support/fields';
import { send } from '../support/import';
import { newTemplate } from '../support/query';
import { ADMIN_TOKEN } from '../support/server';

const api = client();
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const csvOf = async (response) => parse(await bytesOf(response), { bom: true, columns: true });
const RATIO = [number('a'), number('b'), formula('ratio', '@a / @b')];
const CONFIRM = number('confirm', {
  optional: false,
  visibleIf: '@ratio > 10',
  checks: [{ expression: '@confirm < 100', message: 'Too high.' }],
});

test('a condition that fails clears nothing, and blocks submitting and amending', async () => {
  const form = await api.filledForm([...RATIO, CONFIRM], { a: 50, b: 0, confirm: 250 });
  const change = (values) => api.saveForm({ formId: form.id, values, reason: 'Misread' });
  const refusal = await refused('BAD_USER_INPUT', api.submitForm(form));
  expect(refusal.message).toMatch(/^A condition cannot be calculated\. confirm: .*ratio.*Division by zero/);
  expect(await api.form({ id: form.id })).toMatchObject({ status: 'DRAFT', values: { confirm: 250 } });

  await change({ b: 1 });
  expect((await refused('BAD_USER_INPUT', api.submitForm(form))).message).toContain('Too high.');
  await change({ confirm: 25 });
  await api.submitForm(form);
  expect(codesAndPaths((await refused('BAD_USER_INPUT', change({ b: 0 }))).issues)).toEqual([
    'DEPENDS_ON_ERROR confirm',
  ]);
  expect((await api.form({ id: form.id })).values).toMatchObject({ b: 1, confirm: 25 });
});

test('where a new condition fails, a draft is upgraded with its value, and a submitted form is not', async () => {
  const { add, publish } = await newTemplate([...RATIO, number('confirm')]);
  const values = { a: 50, b: 0, confirm: 25 };
  const [draft, submitted] = [await add('Draft', values), await add('Submitted', values)];
  await api.submitForm(submitted);
  const { id: versionId } = await publish(() => [...RATIO, CONFIRM]);
  const upgrade = ({ id: formId }) =>
    api.query('mutation($input: UpgradeFormInput!) { upgradeForm(input: $input) { values } }', {
      input: { formId, versionId, reason: 'New method' },
    });
  expect((await upgrade(draft)).upgradeForm.values.confirm).toBe(25);
  expect(codesAndPaths((await refused('BAD_USER_INPUT', upgrade(submitted))).issues)).toEqual([
    'DEPENDS_ON_ERROR confirm',
  ]);
});

test('what is hidden is empty to filters, sorting, statistics, rows and exports, until it is shown again', async () => {
  const shown = { visibleIf: '@on > 0' };
  const { add, find, download, templateId } = await newTemplate([
    number('on'),
    number('x', shown),
    table('t', [number('on'), number('y', shown)], shown),
  ]);
  const hidden = await add('hidden', { on: 0, x: 1000, t: [{ on: 1, y: 1000 }] });
  await add('shown', {
    on: 1,
    x: 1,
    t: [
      { on: 1, y: 1 },
      { on: 0, y: 1000 },
    ],
  });
  const filter = `filter: { templateId: "${templateId}" }`;
  const seen = async () => {
    const { x, y, formRows, forms } = await api.query(`{
      x: formStatistics(${filter}, field: "x") { mean }
      y: formStatistics(${filter}, field: "t.y") { mean }
      formRows(${filter}, table: "t") { nodes { values } }
      forms(${filter}) { nodes { summary } } }`);
    const typed = await fetch(`${api.url}/graphql/templates/${templateId}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' },
      body: JSON.stringify({ query: '{ forms(filter: { where: { field: "x", gt: 5 } }) { totalCount } }' }),
    });
    return {
      means: [x.mean, y.mean],
      found: [await find({ field: 'x', gt: 5 }), await find({ field: 't', someRow: { field: 'y', gt: 5 } })],
      typed: (await typed.json()).data.forms.totalCount,
      sorted: await find(null, {}, { field: 'x', direction: 'DESC' }),
      rows: formRows.nodes.map(({ values }) => values.y),
      summaries: forms.nodes.map(({ summary }) => summary.x),
      exported: [
        (await csvOf(await download('export.csv'))).map((line) => line.x),
        (await csvOf(await download('export.csv', { table: 't' }))).map((line) => line.y),
      ],
    };
  };
  const without = {
    means: [1, 1],
    found: ['', ''],
    typed: 0,
    sorted: 'shown hidden',
    rows: [1, null],
    summaries: [null, 1],
    exported: [
      ['', '1'],
      ['1', ''],
    ],
  };
  expect(await seen()).toEqual(without);
  await api.saveForm({ formId: hidden.id, values: { on: 1 } });
  expect(await seen()).toEqual({
    means: [500.5, 500.5],
    found: ['hidden', 'hidden'],
    typed: 1,
    sorted: 'hidden shown',
    rows: [1000, 1, null],
    summaries: [1000, 1],
    exported: [
      ['1000', '1'],
      ['1000', '1', ''],
    ],
  });
  await api.saveForm({ formId: hidden.id, values: { on: 0 } });
  expect(await seen()).toEqual(without);
});

test('an export tells a failed formula from one with nothing to calculate, and still imports', async () => {
  const { add, download, publish } = await newTemplate([...RATIO, CONFIRM, table('t', RATIO)]);
  await add('failed', { a: 1, b: 0, t: [{ a: 1, b: 0 }, { a: 1 }, { a: 1, b: 2 }] });
  await publish((ids) => [
    ...RATIO,
    CONFIRM,
    table('t', [number('a'), number('b'), { ...formula('share', '@a / @b'), id: ids['t.ratio'] }]),
  ]);
  const blank = await add('not measured', { a: 1 });

  expect(await csvOf(await download('export.csv'))).toMatchObject([
    { ratio: '', _errors: 'ratio: DIVISION_BY_ZERO; confirm: DEPENDS_ON_ERROR' },
    { ratio: '', _errors: '' },
  ]);
  const [csv, xlsx] = [
    await bytesOf(await download('export.csv', { table: 't' })),
    await bytesOf(await download('export.xlsx')),
  ];
  expect(parse(csv, { bom: true }).map((line) => line.slice(-2))).toEqual([
    ['share', '_errors'],
    ['', 'share: DIVISION_BY_ZERO'],
    ['', ''],
    ['0.5', ''],
  ]);
  expect((await readXlsxFile(xlsx))[1].data.map((line) => line.slice(-2))).toEqual([
    ['share', '_errors'],
    [null, 'share: DIVISION_BY_ZERO'],
    [null, null],
    [0.5, null],
  ]);
  for (const [form, file] of [
    [blank, csv],
    [await add('copy'), xlsx],
  ])
    expect((await send(form, file)).rows).toMatchObject([{ a: 1, b: 0 }, { a: 1, b: null }, { share: 0.5 }]);
});
