import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { ASSAY, field, formula, number, table, text } from '../support/fields';

const api = client();

test('the assay goes from draft to a submitted and amended form', async () => {
  const version = await api.published(ASSAY, 'Density assay');
  const started = await api.createForm({ versionId: version.id });
  expect(started).toMatchObject({ name: 'Density assay', status: 'DRAFT', revision: 1 });
  expect(started.values).toEqual({
    factor: 1.25,
    limit: 2.5,
    samples: [],
    total: 0,
    avg: null,
    sd: null,
    mid: null,
    cv: null,
  });
  const formId = started.id;
  expect(codesAndPaths((await refused('BAD_USER_INPUT', api.submitForm({ id: formId }))).issues)).toEqual([
    'REQUIRED samples',
  ]);

  const samples = [
    { tare: '10,5', gross: 30.5, volume: 10 },
    { tare: 10, gross: 40, volume: 12 },
  ];
  const saved = await api.saveForm({ formId, values: { samples } });
  expect(saved.values).toMatchObject({
    samples: [
      { tare: 10.5, net: 20, density: 2, corrected: 2.5, verdict: 'pass', share: 0.4 },
      { net: 30, density: 2.5, corrected: 3.125, verdict: 'fail', share: 0.6 },
    ],
    ...{ total: 50, avg: 2.8125, sd: 0.441941738241592, mid: 2.8125, cv: 15.71 },
  });

  await refused('CONFLICT', api.submitForm({ id: formId, baseRevision: 1 }));
  expect(await api.submitForm({ id: formId, baseRevision: 2 })).toMatchObject({
    status: 'SUBMITTED',
    revision: 3,
  });
  await refused('INVALID_STATE', api.submitForm({ id: formId }));
  await refused('BAD_USER_INPUT', api.saveForm({ formId, values: { factor: 1 }, reason: ' ' }));
  await refused('BAD_USER_INPUT', api.saveForm({ formId, values: { factor: null }, reason: 'Unknown' }));
  await refused('BAD_USER_INPUT', api.renameForm({ id: formId, name: 'Lot 7' }));
  const amended = await api.saveForm({ formId, values: { factor: 1 }, reason: 'Wrong factor' });
  expect(amended).toMatchObject({ status: 'SUBMITTED', revision: 4, values: { avg: 2.25 } });
  expect(await api.form({ id: formId })).toEqual(amended);
});

test('a failed formula blocks neither saving nor submitting', async () => {
  const form = await api.filledForm([number('a'), formula('f', '1 / @a')], { a: 0 });
  expect((await api.submitForm({ id: form.id })).issues).toMatchObject([
    { code: 'DIVISION_BY_ZERO', severity: 'ERROR', path: 'f' },
  ]);
});

test('one bad value refuses the whole save, with an issue for each', async () => {
  const form = await api.filledForm([number('a'), number('b', { min: 0 }), table('t', [number('x')])]);
  const values = { a: 1, b: -1, c: 2, t: [{ x: 1 }, { x: '1,234' }] };
  const { issues } = await refused('BAD_USER_INPUT', api.saveForm({ formId: form.id, values }));
  expect(codesAndPaths(issues)).toEqual(['OUT_OF_RANGE b', 'UNKNOWN_FIELD c', 'AMBIGUOUS t[1].x']);
  expect(await api.form({ id: form.id })).toEqual(form);
});

test('every kind of value comes back from the database as it went in', async () => {
  const json = JSON.parse(
    '{"z": 1, "a": [{"$type": "DateTime", "value": "x"}, {"$type": "Json", "value": "{"}], "__proto__": {"x": 1}, "toJSON": 2, "prisma__type": "param", "": ""}',
  );
  const values = {
    precise: -0.4122906551025096,
    sum: 0.30000000000000004,
    huge: 1.7976931348623157e308,
    tiny: 5e-324,
    text: `'); DROP TABLE form; -- \\u0000 $1 <b>𝜇\u2028`,
    constructor: false,
    day: '0001-01-01',
    json,
  };
  const types = { text: 'TEXT', constructor: 'BOOLEAN', day: 'DATE', json: 'JSON' };
  const fields = Object.keys(values).map((key) =>
    field(key, Object.hasOwn(types, key) ? types[key] : 'NUMBER', { defaultValue: values[key] }),
  );
  const version = await api.published(fields);
  const copy = await api.createDraft({ templateId: version.templateId, fromVersionId: version.id });
  expect(JSON.stringify(copy.fields.map((each) => each.defaultValue))).toBe(
    JSON.stringify(Object.values(values)),
  );

  const { id } = await api.createForm({ versionId: version.id, values });
  expect(JSON.stringify((await api.form({ id })).values)).toBe(JSON.stringify(values));
  expect(JSON.stringify((await api.history(id))[0].changes.map((change) => change.newValue))).toBe(
    JSON.stringify(Object.values(values)),
  );
  expect((await api.saveForm({ formId: id, values })).revision).toBe(1);
  await api.saveForm({ formId: id, values: { json: null } });
  expect(JSON.stringify((await api.formRevision({ formId: id, revision: 1 })).values)).toBe(
    JSON.stringify(values),
  );
});

test('values can be written inline, with variables inside them', async () => {
  const { id } = await api.filledForm([number('a'), number('b'), table('t', [text('s')])], { b: 1 });
  const mutation = `mutation($s: JSON, $b: JSON) { saveForm(input: { formId: "${id}", values: { a: 1.5e3, b: $b, t: [{ s: $s }] } }) { values } }`;
  expect((await api.query(mutation, { s: 'x' })).saveForm.values).toMatchObject({
    a: 1500,
    b: 1,
    t: [{ s: 'x' }],
  });
});

test("a removed row's id comes back through ADD_ROW, and not through values", async () => {
  const _id = randomUUID();
  const { id: formId } = await api.filledForm([table('t', [number('x')])], { t: [{ _id, x: 1 }] });
  await api.saveForm({ formId, edits: [{ kind: 'REMOVE_ROW', rowId: _id }] });
  await refused('CONFLICT', api.saveForm({ formId, values: { t: [{ _id, x: 1 }] } }));
  await refused(
    'NOT_FOUND',
    api.saveForm({ formId, edits: [{ kind: 'SET', rowId: _id, key: 'x', value: 2 }] }),
  );
  await api.saveForm({ formId, values: null, edits: [{ kind: 'ADD_ROW', key: 't', value: { _id, x: 1 } }] });
  expect((await api.saveForm({ formId, values: { t: [{ _id, x: 2 }] }, edits: null })).values).toEqual({
    t: [{ _id, x: 2 }],
  });
  expect((await api.saveForm({ formId, values: { t: [] } })).values).toEqual({ t: [] });
});

test('a save on an old revision keeps what others changed, or shows both values', async () => {
  const form = await api.filledForm([number('a'), number('b'), formula('s', '@a + @b')], { a: 1, b: 1 });
  const formId = form.id;
  await api.saveForm({ formId, values: { a: 2 } });
  const merged = await api.saveForm({ formId, baseRevision: 1, values: { ...form.values, b: 5 } });
  expect(merged.values).toEqual({ a: 2, b: 5, s: 7 });
  const { issues } = await refused('CONFLICT', api.saveForm({ formId, baseRevision: 1, values: { a: 3 } }));
  expect(issues).toMatchObject([
    { path: 'a', yours: 3, theirs: 2, message: 'You entered 3, but it has since been changed to 2.' },
  ]);
  await refused('BAD_USER_INPUT', api.saveForm({ formId, baseRevision: 4, values: { a: 3 } }));
});

test('an archived form is read-only until it is unarchived', async () => {
  const { id } = await api.filledForm([number('a')]);
  expect((await api.archiveForm({ id })).archived).toBe(true);
  await refused('INVALID_STATE', api.saveForm({ formId: id, values: { a: 1 } }));
  await refused('INVALID_STATE', api.submitForm({ id }));
  await refused('INVALID_STATE', api.renameForm({ id, name: 'x' }));
  await api.unarchiveForm({ id });
  expect((await api.saveForm({ formId: id, values: { a: 1 } })).revision).toBe(4);
});

describe('an idempotency key', () => {
  const addRow = (formId, idempotencyKey, value = {}) => ({
    formId,
    idempotencyKey,
    edits: [{ kind: 'ADD_ROW', key: 't', value }],
  });
  const fields = [number('a'), table('t', [number('x'), number('y')])];

  test('makes a call happen once, even when sent ten times at once', async () => {
    const version = await api.published(fields);
    const create = { versionId: version.id, idempotencyKey: randomUUID() };
    const forms = await Promise.all(Array.from({ length: 10 }, () => api.createForm(create)));
    expect(new Set(forms.map(({ id }) => id)).size).toBe(1);

    const save = addRow(forms[0].id, randomUUID(), { _id: randomUUID() });
    const saves = await Promise.all(Array.from({ length: 10 }, () => api.saveForm(save)));
    expect(saves.map(({ revision, values }) => [revision, values.t.length])).toEqual(Array(10).fill([2, 1]));

    await api.archiveVersion({ id: version.id });
    expect((await api.createForm(create)).id).toBe(forms[0].id);
  });

  test('conflicts with other input, but not with another order of keys or another actor', async () => {
    const { id } = await api.filledForm(fields);
    const key = randomUUID();
    await api.saveForm(addRow(id, key, { x: 1, y: 2 }));
    expect((await api.saveForm({ ...addRow(id, key, { y: 2, x: 1 }), reason: null })).revision).toBe(2);
    await refused('CONFLICT', api.saveForm(addRow(id, key, { x: 3 })));
    const other = client(api.url, (await api.createApiToken({ name: 'Other', role: 'TECHNICIAN' })).secret);
    expect((await other.saveForm(addRow(id, key, { x: 3 }))).revision).toBe(3);
  });

  test('is used up by a save that changed nothing, but not by a refusal', async () => {
    const { id: formId } = await api.filledForm(fields, { a: 1 });
    const idempotencyKey = randomUUID();
    await refused('BAD_USER_INPUT', api.saveForm({ formId, idempotencyKey, values: { a: 'x' } }));
    await api.saveForm({ formId, idempotencyKey, values: { a: 1 } });
    await api.saveForm({ formId, values: { a: 2 } });
    expect((await api.saveForm({ formId, idempotencyKey, values: { a: 1 } })).values.a).toBe(2);
  });
});
