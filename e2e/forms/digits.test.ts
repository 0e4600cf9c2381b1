import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { field, formula, number, table } from '../support/fields';
import { send } from '../support/import';
import { newTemplate } from '../support/query';

const api = client();
const fields = (unit) => [
  number('mass', { unit, decimals: 1 }),
  formula('third', '@mass / 3'),
  formula('rounded', 'round_sig(0.0995, 2)'),
  table('t', [
    number('x', { allowQualifiers: true }),
    field('tenfold', 'FORMULA', {
      expression: 'qualified(qualifier(@x), bound(@x) * 10)',
      allowQualifiers: true,
      decimals: 1,
      checks: [{ expression: 'bound(@tenfold) <= 2', message: 'High', severity: 'WARNING' }],
    }),
  ]),
];
const VALUES = { mass: '10.2500', t: [{ x: '0.2040' }, { x: '<0.050' }] };
const SHOWN = {
  mass: '10.2500',
  third: '3.41667',
  rounded: '0.10',
  t: [
    { x: '0.2040', tenfold: '2.04' },
    { x: { qualifier: '<', value: '0.050' }, tenfold: { qualifier: '<', value: '0.5' } },
  ],
};
const read = async ({ id }, selection) => (await api.query(`{ form(id: "${id}") { ${selection} } }`)).form;

test('typed digits are shown, kept by values that are sent back, and have a history', async () => {
  const { add, publish, versions } = await newTemplate(fields('g'));
  const form = await add('Lot 1', VALUES);
  expect(form.values).toMatchObject({
    mass: 10.25,
    t: [{ x: 0.204 }, { tenfold: { qualifier: '<', value: 0.5 } }],
  });
  expect((await api.saveForm({ formId: form.id, values: form.values })).revision).toBe(1);
  expect(await read(form, 'displayValues displaySummary typedDigits')).toMatchObject({
    displayValues: SHOWN,
    displaySummary: { ...SHOWN, t: 2 },
    typedDigits: { '': { mass: '10.2500' }, [form.values.t[0]._id]: { x: '0.2040' } },
  });

  await api.saveForm({ formId: form.id, values: { mass: '10.250' } });
  const next = await publish((ids) => fields('mg').with(0, number('mass', { id: ids.mass, unit: 'mg' })));
  const { upgradeForm } = await api.query(
    `mutation { upgradeForm(input: { formId: "${form.id}", versionId: "${next.id}" }) { values } }`,
  );
  const answer = await api.query(
    `query($values: JSON!) {
      form(id: "${form.id}") { values summary displayValues }
      formRevision(formId: "${form.id}", revision: 1) { values displayValues }
      historyEntry(formId: "${form.id}", revision: 2) { changes { oldValue newValue oldAsTyped newAsTyped } }
      formRows(filter: { templateId: "${versions[0].templateId}" }, table: "t") { nodes { values displayValues } }
      testVersion(id: "${versions[0].id}", values: $values) { values displayValues }
    }`,
    { values: VALUES },
  );
  expect(answer).toMatchObject({
    form: { displayValues: { mass: '10250', t: SHOWN.t } },
    formRevision: { values: form.values, displayValues: SHOWN },
    historyEntry: {
      changes: [{ oldValue: 10.25, newValue: 10.25, oldAsTyped: '10.2500', newAsTyped: '10.250' }],
    },
    formRows: { nodes: SHOWN.t.map((displayValues) => ({ displayValues })) },
    testVersion: { displayValues: SHOWN },
  });
  expect(JSON.stringify([form, upgradeForm, answer])).not.toContain('_digits');
});

test('digits go out in both exports and come back in, and a calculated limit is found like an entered one', async () => {
  const { add, download, find } = await newTemplate(fields('g'));
  await add('Lot 1', VALUES);
  const bytesOf = async (...file: [string, object?]) =>
    Buffer.from(await (await download(...file)).arrayBuffer());
  const linesOf = (bytes) => parse(bytes, { bom: true, columns: true });
  expect(linesOf(await bytesOf('export.csv'))).toMatchObject([
    { mass: '10.2500', third: '3.41666666666667', rounded: '0.10' },
  ]);
  const [csv, xlsx] = [await bytesOf('export.csv', { table: 't' }), await bytesOf('export.xlsx')];
  expect(linesOf(csv)).toMatchObject([
    { x: '0.2040', tenfold: '2.04' },
    { x: '<0.050', tenfold: '<0.5' },
  ]);
  expect(await find({ field: 't', someRow: { field: 'tenfold', qualifier: '<' } })).toBe('Lot 1');

  const copy = await add('Copy');
  expect((await send(copy, csv, 'dryRun=true')).preview).toEqual([
    { x: '0.2040', tenfold: '2.04' },
    { x: '<0.050', tenfold: '<0.5' },
  ]);
  await send(copy, csv);
  await send(copy, xlsx, 'sheet=t');
  expect((await read(copy, 'displayValues')).displayValues.t).toMatchObject([...SHOWN.t, ...SHOWN.t]);
});
