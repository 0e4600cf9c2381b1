import { beforeAll, describe, expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { field, formula, number, table, text } from '../support/fields';

const api = client();
let form;
let draft;
let version;

beforeAll(async () => {
  version = await api.published([
    text('s'),
    field('j', 'JSON'),
    field('l', 'TEXT_LIST'),
    table('t', [number('x')]),
  ]);
  form = await api.createForm({ versionId: version.id });
  draft = await api.draft([number('a')]);
});

describe.for(['a\u0000b', 'a\ud800b', '\udc00'])('text that cannot be stored: %j', (bad) => {
  test('is refused wherever it is sent', async () => {
    const formId = form.id;
    const withField = (sent) => () => api.addField({ versionId: draft.id, field: sent });
    const calls = [
      ...[
        { s: bad },
        { j: [bad] },
        { j: { [bad]: 1 } },
        { l: [bad] },
        { [bad]: 1 },
        { t: [{ _id: bad }] },
        { t: [{ x: bad }] },
      ].map((values) => () => api.saveForm({ formId, values })),
      () => api.saveForm({ formId, reason: bad }),
      () => api.saveForm({ formId, idempotencyKey: bad }),
      () => api.saveForm({ formId, edits: [{ kind: 'SET', key: bad, value: 1 }] }),
      () => api.createForm({ versionId: version.id, name: bad }),
      () => api.renameForm({ id: formId, name: bad }),
      () => api.archiveForm({ id: formId, reason: bad }),
      () => api.createFormTemplate({ name: bad }),
      () => api.updateFormTemplate({ id: draft.templateId, input: { description: bad } }),
      () => api.createApiToken({ name: bad, role: 'READER' }),
      () => api.query('query($s: String) { formTemplates(search: $s) { totalCount } }', { s: bad }),
      () => api.query('query($s: String) { forms(filter: { search: $s }) { totalCount } }', { s: bad }),
      () => api.validateFormula({ versionId: draft.id, expression: '1', table: bad }),
      ...['id', 'key', 'label', 'help', 'unit', 'defaultValue', 'min'].map((option) =>
        withField(number('b', { [option]: bad })),
      ),
      withField(formula('b', `"${bad}"`)),
      withField(field('b', 'CHOICE', { choices: [{ value: 'a', label: bad }] })),
    ];
    for (const call of calls) await refused('BAD_USER_INPUT', call());
    expect((await api.validateFormula({ versionId: draft.id, expression: bad })).valid).toBe(false);
  });
});

test('names that JavaScript objects have are unknown keys like any other', async () => {
  const values = JSON.parse(
    '{"__proto__": {"s": "x"}, "constructor": {"prototype": {}}, "t": [{"toString": 1, "__proto__": 1}]}',
  );
  const { issues } = await refused('BAD_USER_INPUT', api.saveForm({ formId: form.id, values }));
  expect(codesAndPaths(issues)).toEqual(
    ['__proto__', 'constructor', 't[0].toString', 't[0].__proto__'].map((path) => `UNKNOWN_FIELD ${path}`),
  );
  await refused(
    'BAD_USER_INPUT',
    api.query(`mutation { saveForm(input: { formId: "${form.id}", values: { __proto__: 1 } }) { id } }`),
  );
});

test('and are ordinary keys when a designer chooses them', async () => {
  const keys = ['constructor', 'toString', 'valueOf', 'toJSON', 'then', 'hasOwnProperty', 'length'];
  const { id, values } = await api.filledForm(
    [...keys.map((key) => number(key)), formula('f', 'count(@valueOf, @then)')],
    { then: 1 },
  );
  expect(JSON.stringify(values)).toBe(
    '{"constructor":null,"toString":null,"valueOf":null,"toJSON":null,"then":1,"hasOwnProperty":null,"length":null,"f":1}',
  );
  expect((await api.saveForm({ formId: id, values: { valueOf: 2 } })).values.f).toBe(2);
});

test.for(['', 'nonsense', '\u0000', "' OR 1=1 --", '00000000-0000-0000-0000-000000000000'])(
  'the id %j finds nothing',
  async (id) => {
    for (const query of [api.form, api.formTemplate, api.templateVersion])
      expect(await query({ id })).toBeNull();
    expect(await api.formRevision({ formId: id, revision: 1 })).toBeNull();
    const byId = [
      'deleteFormTemplate',
      'publishVersion',
      'archiveVersion',
      'unarchiveVersion',
      'deleteVersion',
      'submitForm',
      'archiveForm',
      'revokeApiToken',
    ];
    const calls = [
      ...byId.map((name) => () => api[name]({ id })),
      () => api.updateFormTemplate({ id, input: {} }),
      () => api.createDraft({ templateId: id }),
      () => api.createDraft({ templateId: version.templateId, fromVersionId: id }),
      () => api.setFields({ versionId: id, fields: [] }),
      () => api.addField({ versionId: draft.id, field: number('b'), tableId: id }),
      () => api.deleteField({ versionId: draft.id, fieldId: id }),
      () => api.createForm({ versionId: id }),
      () => api.saveForm({ formId: id }),
      () => api.saveForm({ formId: form.id, edits: [{ kind: 'REMOVE_ROW', rowId: id }] }),
      () => api.testVersion({ id, values: {} }),
      () => api.validateFormula({ versionId: id, expression: '1' }),
    ];
    for (const call of calls) await refused('NOT_FOUND', call());
  },
);

const encoded = (cursor) => Buffer.from(cursor).toString('base64url');

test.for([
  '',
  '!',
  '\u0000',
  encoded('Form:x'),
  encoded('Form:' + '9'.repeat(40)),
  encoded('FormTemplate:1'),
])('the cursor %j is refused', (after) =>
  refused(
    'BAD_USER_INPUT',
    api.query('query($after: String) { forms(after: $after) { totalCount } }', { after }),
  ),
);

test('a cursor past the end gives an empty page', async () => {
  const history = `history(after: "${encoded('History:0')}") { nodes { revision } }`;
  const data = await api.query(
    `{ forms(after: "${encoded('Form:' + '9'.repeat(18))}") { nodes { id } } form(id: "${form.id}") { ${history} } }`,
  );
  expect([data.forms.nodes, data.form.history.nodes]).toEqual([[], []]);
});

test.for([[[]], ['text'], [7], [{ t: {} }], [{ t: [null] }], [{ t: [[]] }]])(
  '%j is not a set of values',
  ([values]) => refused('BAD_USER_INPUT', api.saveForm({ formId: form.id, values })),
);

test('a number that a double cannot hold is refused, not stored as another', async () => {
  for (const values of [
    '{"t": [{"x": 1e999}]}',
    '{"j": [1e-400]}',
    '{"j": {"id": 12345678901234567891}}',
    '{"t": [{"x": -9007199254740993}]}',
  ]) {
    const query = `mutation($v: JSON) { saveForm(input: { formId: "${form.id}", values: $v }) { id } }`;
    const { errors } = await api.post(`{"query": ${JSON.stringify(query)}, "variables": {"v": ${values}}}`);
    expect(errors[0].extensions.issues[0].code).toBe('OUT_OF_RANGE');
  }
  await refused(
    'BAD_USER_INPUT',
    api.query(`{ testVersion(id: "${version.id}", values: { j: 9007199254740993 }) { values } }`),
  );
  expect(
    (await api.testVersion({ id: version.id, values: { j: [1e20, 2 ** 53, 1e-300] } })).values.j,
  ).toEqual([1e20, 2 ** 53, 1e-300]);
});

test.for([
  '',
  '{',
  'null',
  '7',
  '[]',
  '[{"query": "{ __typename }"}]',
  '{"query": 7}',
  '{"query": "{"}',
  '{"query": "{ nothing }"}',
  '{"query": "{ ...a } fragment a on Query { ...a }"}',
  '{"query": "subscription { a }"}',
  '{"query": "query a { __typename }", "operationName": "b"}',
  '{"query": "{ __typename }", "variables": 7}',
  '{"query": "query($n: Int) { forms(first: $n) { totalCount } }", "variables": {"n": "x"}}',
  '{"query": "query($n: Int) { forms(first: $n) { totalCount } }", "variables": {"n": 1.5}}',
  '{"query": "{ forms(filter: { updatedAfter: 7 }) { totalCount } }"}',
  '{"extensions": {"persistedQuery": {"version": 1, "sha256Hash": "x"}}}',
  Buffer.from('{"query": "{ formTemplates(search: \\"µg\\") { totalCount } }"}', 'latin1'),
])('the malformed request %s gets an error of its own making', async (body) => {
  const { status, errors } = await api.post(body);
  expect(status).toBeLessThan(500);
  expect(errors[0].extensions.code).not.toBe('INTERNAL_SERVER_ERROR');
  expect(JSON.stringify(errors)).not.toMatch(/stacktrace|node_modules/);
});

test('plain routes refuse in the same shape', async () => {
  for (const [path, status, code] of [
    ['/explorer/nothing.js', 404, 'NOT_FOUND'],
    ['/%zz', 400, 'BAD_USER_INPUT'],
  ]) {
    const response = await fetch(api.url + path);
    expect([response.status, await response.json()]).toEqual([status, { code, message: expect.any(String) }]);
  }
  expect((await api.post('x', { 'content-type': 'text/plain' })).errors[0].message).toContain(
    'application/json',
  );
});
