import { expect, test } from 'vitest';
import { ask, client, codesAndPaths, refused } from '../support/client';
import { field, formula, number, table } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();
const converting = (key, expression, unit) => ({ ...formula(key, expression), unit, convertUnits: true });
const formOf = async ({ id }, selection) => (await api.query(`{ form(id: "${id}") { ${selection} } }`)).form;

test('a formula converts units, and a mismatch blocks publishing', async () => {
  const inputs = [
    number('mass', { unit: 'g' }),
    number('molar', { unit: 'g/mol' }),
    number('volume', { unit: 'mL' }),
  ];
  const form = await api.filledForm([...inputs, converting('conc', '@mass / @molar / @volume', 'mol/L')], {
    mass: 5.844,
    molar: 58.44,
    volume: 250,
  });
  expect(form.values.conc).toBe(0.4);
  expect(
    (
      await formOf(
        form,
        'explain(path: "conc") { withValues value steps { withValues result } inputs { path value unit calculated } }',
      )
    ).explain,
  ).toEqual([
    {
      withValues: '5.844 g / 58.44 g/mol / 250 mL',
      value: 0.4,
      steps: [
        { withValues: '5.844 / 58.44 / 250', result: '0.0004' },
        { withValues: '0.0004 g/(g/mol)/mL', result: '0.4 mol/L' },
      ],
      inputs: inputs.map(({ key, unit }: any) => ({
        path: key,
        value: form.values[key],
        unit,
        calculated: false,
      })),
    },
  ]);

  const { id } = await api.draft([...inputs, converting('bad', '@mass + @volume', 'g')]);
  expect((await refused('BAD_USER_INPUT', api.publishVersion({ id }))).issues).toMatchObject([
    { code: 'UNIT_MISMATCH', path: 'bad', message: expect.stringMatching(/in g, but .* in mL/) },
  ]);
  const codes = async (input) =>
    codesAndPaths((await api.validateFormula({ versionId: id, expression: '@volume', ...input })).issues);
  expect([
    await codes({ key: 'bad' }),
    await codes({ key: 'bad', unit: 'L' }),
    await codes({ purpose: 'CHECK' }),
  ]).toEqual([['UNIT_MISMATCH'], [], ['TYPE_MISMATCH']]);
});

test('a failed check never blocks a save, an ERROR blocks submitting, and lists show the flag', async () => {
  const checks = [
    { expression: '@x < 10', message: 'Too high.' },
    { expression: '@x < 5', message: 'High.', severity: 'WARNING' },
  ];
  const { add, find } = await newTemplate([number('x', { checks })]);
  const [fine, high, failed] = [
    await add('fine', { x: 1 }),
    await add('high', { x: 6 }),
    await add('failed', { x: 11 }),
  ];
  expect(
    await Promise.all([fine, high, failed].map(async (form) => (await formOf(form, 'flag')).flag)),
  ).toEqual([null, 'WARNING', 'ERROR']);
  expect([await find(null, { flagged: true }), await find(null, { flagged: false })]).toEqual([
    'high failed',
    'fine',
  ]);
  expect((await refused('BAD_USER_INPUT', api.submitForm(failed))).message).toBe(
    'A check has failed. x: Too high.',
  );
  await api.submitForm(high);
  const amended = await api.saveForm({ formId: high.id, values: { x: 12 }, reason: 'Misread' });
  expect(amended).toMatchObject({
    status: 'SUBMITTED',
    issues: [{ code: 'CHECK_FAILED', severity: 'ERROR' }, { severity: 'WARNING' }],
  });
  await api.saveForm({ formId: failed.id, values: { x: 1 } });
  expect(await find(null, { flagged: true })).toBe('high');
  expect(
    (await formOf(fine, 'version { fields { checks { expression message severity } } }')).version.fields[0]
      .checks[0],
  ).toEqual({ ...checks[0], severity: 'ERROR' });
});

test('a draft keeps a hidden value, and submitting clears it in history', async () => {
  const shown = { visibleIf: '@a > 10', optional: false };
  const { add, find } = await newTemplate([
    number('a'),
    number('b', shown),
    table('t', [number('x')], shown),
    formula('total', 'sum(@a, @b)'),
  ]);
  const form = await add('f', { a: 5, b: 10, t: [{ x: 1 }] });
  expect(await formOf(form, 'values hidden issues { code }')).toMatchObject({
    values: { b: 10, total: 5 },
    hidden: ['b', 't'],
    issues: [],
  });
  expect((await api.submitForm(form)).values).toEqual({ a: 5, b: null, t: [], total: 5 });
  expect((await api.history(form.id))[0].changes).toMatchObject([
    { kind: 'STATUS' },
    { path: 'b', oldValue: 10, newValue: null },
    { kind: 'ROW_REMOVED' },
  ]);
  expect((await api.formRevision({ formId: form.id, revision: 1 })).values).toEqual(form.values);
  expect(await find({ field: 'b', eq: 10 })).toBe('');
  const amend = (values) => api.saveForm({ formId: form.id, values, reason: 'Late' });
  expect(codesAndPaths((await refused('BAD_USER_INPUT', amend({ b: 1 }))).issues)).toEqual(['HIDDEN b']);
  expect(codesAndPaths((await refused('BAD_USER_INPUT', amend({ a: 11, b: 1 }))).issues)).toEqual([
    'REQUIRED t',
  ]);
});

test('a result beyond a detection limit is never a plain number', async () => {
  const { add, find, download, templateId } = await newTemplate([
    number('x', { allowQualifiers: true }),
    formula('twice', '@x * 2'),
  ]);
  const below = await add('below', { x: '<5' });
  await add('five', { x: 5 });
  await add('above', { x: '> 200' });
  expect(below).toMatchObject({
    values: { x: { qualifier: '<', value: 5 }, twice: null },
    issues: [{ code: 'QUALIFIED_VALUE', path: 'twice' }],
  });
  for (const [where, found] of [
    [{ lte: 500 }, 'five'],
    [{ ne: 1 }, 'five'],
    [{ isEmpty: true }, ''],
    [{ qualifier: '<' }, 'below'],
  ] as const)
    expect.soft(await find({ field: 'x', ...where })).toBe(found);
  expect(await find(null, {}, { field: 'x' })).toBe('five below above');
  expect(
    await api.query(
      `{ formStatistics(filter: { templateId: "${templateId}" }, field: "x") { count qualified sum } }`,
    ),
  ).toEqual({ formStatistics: { count: 1, qualified: 2, sum: 5 } });
  expect((await (await download('export.csv')).text()).match(/[^,]*,[^,]*,[^,]*(?=\r)/g)).toEqual([
    'x,twice,_errors',
    '<5,,twice: QUALIFIED_VALUE',
    '5,10,',
    '>200,,twice: QUALIFIED_VALUE',
  ]);
  expect(
    (
      await ask(templateId, '{ forms(first: 2) { nodes { values { x { number qualifier bound } } } } }')
    ).data.forms.nodes.map(({ values }) => values.x),
  ).toEqual([
    { number: null, qualifier: '<', bound: 5 },
    { number: 5, qualifier: null, bound: null },
  ]);
  expect((await api.saveForm({ formId: below.id, values: { x: 8 } })).values).toEqual({ x: 8, twice: 16 });
  expect([await find({ field: 'x', qualifier: '<' }), await find({ field: 'x', eq: 8 })]).toEqual([
    '',
    'below',
  ]);
});

test('filters, sorting, statistics and the typed schema convert between known units', async () => {
  const fields = (mass, time) => [
    number('mass', { unit: mass }),
    table('t', [number('time', { unit: time })]),
  ];
  const { add, find, page, publish, templateId, versions } = await newTemplate(fields('g', 'min'));
  await add('2g', { mass: 2, t: [{ time: 60 }, { time: 20 }] });
  await add('0.1g', { mass: 0.1 });
  await publish(() => fields('mg', 'h'));
  await add('500mg', { mass: 500, t: [{ time: 1 }] });

  expect(await find({ field: 'mass', gte: 500, lte: 2000 })).toBe('2g 500mg');
  expect(await find({ field: 'mass', lt: '0,6 g' })).toBe('0.1g 500mg');
  expect(await find({ field: 'mass', eq: 2 }, { versionId: versions[0].id })).toBe('2g');
  expect(await find({ field: 't', someRow: { field: 'time', eq: 1 } })).toBe('2g 500mg');
  await refused('BAD_USER_INPUT', find({ field: 'mass', lt: '1 mL' }));
  const countOver = async (name, gt) =>
    (await ask(templateId, `{ forms(filter: { where: { field: "${name}", gt: ${gt} } }) { totalCount } }`))
      .data.forms.totalCount;
  expect([await countOver('mass', 1), await countOver('mass_2', 1), await countOver('mass', 1e-7)]).toEqual([
    1, 3, 3,
  ]);
  const orderBy = { field: 'mass' };
  const { pageInfo } = await page({ orderBy, first: 1 });
  expect((await page({ orderBy, after: pageInfo.endCursor })).nodes).toMatchObject([
    { name: '500mg' },
    { name: '2g' },
  ]);
  const statistics = (rest) =>
    `formStatistics(filter: { templateId: "${templateId}" }, ${rest}) { sum unit groups { key count } }`;
  expect(
    await api.query(
      `{ a: ${statistics('field: "mass"')} b: ${statistics('field: "t.time", groupBy: { field: "t.time" }')} }`,
    ),
  ).toEqual({
    a: { sum: 2600, unit: 'mg', groups: [] },
    b: {
      sum: 2.33333333333333,
      unit: 'h',
      groups: [
        { key: 1 / 3, count: 1 },
        { key: 1, count: 2 },
      ],
    },
  });
  expect(
    (await ask(templateId, '{ forms { nodes { values { mass mass_2 } } } }')).data.forms.nodes.map(
      ({ values }) => Object.values(values),
    ),
  ).toEqual([
    [2, 2000],
    [0.1, 100],
    [0.5, 500],
  ]);
});

test('test cases are copied to the next draft, follow renames, and block publishing when they fail', async () => {
  const draft = await api.draft([
    number('a'),
    table('t', [number('x'), field('third', 'FORMULA', { expression: '@x / 3', decimals: 2 })]),
    formula('f', '@a * 2'),
  ]);
  const save = (versionId, testCase) =>
    api.query(
      'mutation($versionId: ID!, $testCase: TestCaseInput!) { saveTestCase(versionId: $versionId, testCase: $testCase) { id } }',
      { versionId, testCase },
    );
  const casesOf = async ({ id }) =>
    (
      await api.query(
        `{ templateVersion(id: "${id}") { testCases { id name values expected { path value actual } failures { code } } } }`,
      )
    ).templateVersion.testCases;
  const testCase = {
    name: 'By hand',
    values: { a: 4, t: [{ x: 2 }] },
    expected: [
      { path: 'f', value: 8 },
      { path: 't[0].third', value: '0,67' },
    ],
  };
  await save(draft.id, testCase);
  for (const wrong of [
    { expected: [] },
    { expected: [{ path: 'a', value: 4 }] },
    { expected: [{ path: 't.third', value: 1 }] },
    { values: { a: 'x' } },
  ])
    await refused('BAD_USER_INPUT', save(draft.id, { ...testCase, ...wrong }));
  await api.publishVersion(draft);
  await refused('INVALID_STATE', save(draft.id, testCase));

  const next = await api.createDraft({ templateId: draft.templateId, fromVersionId: draft.id });
  const update = (index, changed) =>
    api.updateField({ versionId: next.id, fieldId: next.fields[index].id, field: changed });
  await update(0, number('b'));
  await update(2, formula('g', '@b * 3'));
  const [copied] = await casesOf(next);
  expect(copied).toMatchObject({
    values: { b: 4, t: [{ x: 2 }] },
    expected: [{ path: 'g', value: 8, actual: 12 }, { value: 0.67 }],
  });
  expect((await refused('BAD_USER_INPUT', api.publishVersion(next))).issues).toMatchObject([
    { code: 'TEST_FAILED', path: 'g', message: 'Test case "By hand": g should be 8, but is 12.' },
  ]);
  await save(next.id, {
    id: copied.id,
    name: 'Mended',
    values: { b: 4 },
    expected: [{ path: 'g', value: 12 }],
  });
  await api.publishVersion(next);
  expect([await casesOf(draft), await casesOf(next)]).toMatchObject([
    [{ name: 'By hand', failures: [] }],
    [{ name: 'Mended', failures: [] }],
  ]);
});
