import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { formula, number, table, times } from '../support/fields';

const api = client();
const FIELDS = [
  number('k'),
  table('t', [number('x'), formula('y', '@x * @@k')]),
  formula('total', 'sum(@t[].y)'),
];

test('each change is one entry: who, when, why, and each old and new value', async () => {
  const version = await api.published(FIELDS);
  const bench = client(api.url, (await api.createApiToken({ name: 'Balance 2', role: 'TECHNICIAN' })).secret);
  const { id: formId, values } = await api.createForm({
    versionId: version.id,
    values: { k: 2, t: [{ x: 1 }] },
  });
  const rowId = values.t[0]._id;
  await bench.saveForm({ formId, reason: 'Reweighed', edits: [{ kind: 'SET', rowId, key: 'x', value: 3 }] });
  await bench.saveForm({ formId, values: { k: ' +2 ', total: 99 } });

  const [saved, created, ...more] = await api.history(formId);
  expect(more).toEqual([]);
  expect(created).toMatchObject({
    revision: 1,
    actor: { name: 'Admin token' },
    reason: null,
    changeCount: 3,
  });
  expect(saved).toMatchObject({
    revision: 2,
    actor: { name: 'Balance 2' },
    reason: 'Reweighed',
    changeCount: 2,
  });
  expect(Math.abs(Date.parse(saved.at) - Date.now())).toBeLessThan(600_000);
  const [, { fields: columns }, total] = version.fields;
  expect(saved.changes).toEqual([
    {
      kind: 'VALUE',
      path: 't[0].x',
      fieldId: columns[0].id,
      rowId,
      calculated: false,
      oldValue: 1,
      newValue: 3,
    },
    {
      kind: 'VALUE',
      path: 'total',
      fieldId: total.id,
      rowId: null,
      calculated: true,
      oldValue: 2,
      newValue: 6,
    },
  ]);
});

test('history gives back the form as it was at every revision', async () => {
  const seen = [await api.filledForm(FIELDS, { k: 1, t: [{ x: 1 }, { x: 2 }, { x: 3 }] })];
  const [{ id, values }] = seen;
  const [a, b, c] = values.t.map((row) => row._id);
  seen.push(
    await api.saveForm({ formId: id, values: { k: 5, t: [{ _id: c }, { x: 9 }, { _id: a, x: null }] } }),
  );
  seen.push(await api.renameForm({ id, name: 'Lot 7' }));
  seen.push(
    await api.saveForm({
      formId: id,
      edits: [{ kind: 'ADD_ROW', key: 't', position: 0, value: { _id: b, x: 4 } }],
    }),
  );
  seen.push(await api.submitForm({ id }));
  seen.push(await api.archiveForm({ id }));

  for (const form of seen)
    expect({ id, ...(await api.formRevision({ formId: id, revision: form.revision })) }).toEqual(form);
  expect(await api.formRevision({ formId: id, revision: 7 })).toBeNull();
  expect((await api.history(id)).map(({ changes }) => changes[0].kind)).toEqual([
    'ARCHIVED',
    'STATUS',
    'ROW_ADDED',
    'NAME',
    'VALUE',
    'VALUE',
  ]);
});

test('a base revision can be hundreds of saves old', async () => {
  const { id: formId } = await api.filledForm([number('a'), number('b')], { a: 0 });
  for (let a = 1; a <= 210; a += 1) await api.saveForm({ formId, values: { a } });
  expect((await api.saveForm({ formId, baseRevision: 1, values: { a: 0, b: 1 } })).values).toEqual({
    a: 210,
    b: 1,
  });
});

test('entries and their changes come in pages', async () => {
  const { id } = await api.filledForm([number('a'), table('t', [number('x')])], {
    t: times(60, (x) => ({ x })),
  });
  for (const a of [1, 2]) await api.saveForm({ formId: id, values: { a } });
  const page = async (after, skip = 0) => {
    const entries =
      'nodes { revision changeCount all: changes { path } some: changes(first: 2, skip: $skip) { path } }';
    const history = `history(first: 2, after: $after) { totalCount pageInfo { hasNextPage endCursor } ${entries} }`;
    return (
      await api.query(`query($after: String, $skip: Int) { form(id: "${id}") { ${history} } }`, {
        after,
        skip,
      })
    ).form.history;
  };
  const first = await page(null);
  expect(first).toMatchObject({
    totalCount: 3,
    pageInfo: { hasNextPage: true },
    nodes: [{ revision: 3 }, { revision: 2 }],
  });
  const second = await page(first.pageInfo.endCursor, 59);
  expect(second).toMatchObject({
    pageInfo: { hasNextPage: false },
    nodes: [{ revision: 1, changeCount: 60, some: [{ path: 't[59]' }] }],
  });
  expect(second.nodes[0].all).toHaveLength(50);
  await refused('BAD_USER_INPUT', page(null, -1));
});
