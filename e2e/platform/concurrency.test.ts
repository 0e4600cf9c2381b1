import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { client } from '../support/client';
import { formula, number, table, times } from '../support/fields';
import { startServer } from '../support/server';

// Calls alternate between two processes on one database, so nothing inside a process can be what keeps order.
const api = client();
let second;
const either = (index) => (index % 2 === 0 ? api : client(second.url));
const outcomes = async (calls) =>
  (await Promise.allSettled(calls)).map((call: any) => call.reason?.code ?? 'done');

beforeAll(async () => {
  second = await startServer({ DATABASE_URL: inject('databaseUrl') });
});
afterAll(() => second.stop());

test('twenty simultaneous createDraft calls make one draft', async () => {
  const { templateId } = await api.published([number('a')]);
  const results = await outcomes(times(20, (index) => either(index).createDraft({ templateId })));
  expect(results.sort()).toEqual([...Array(19).fill('INVALID_STATE'), 'done']);
  expect((await api.formTemplate({ id: templateId })).versions).toHaveLength(2);
});

test('an edit racing a publish never changes the published fields', async () => {
  for (let round = 0; round < 15; round += 1) {
    const { id } = await api.draft([number('a')]);
    const edit = (index) => either(index).addField({ versionId: id, field: number(`added${index}`) });
    const early = times(round % 4, edit);
    const publishing = api.publishVersion({ id });
    const results = await outcomes([...early, ...times(4, (index) => edit(index + 10))]);
    const { fields } = await publishing;
    expect(fields).toHaveLength(1 + results.filter((result) => result === 'done').length);
    expect(results.filter((result) => result !== 'done' && result !== 'INVALID_STATE')).toEqual([]);
    for (const reader of [0, 1])
      expect((await either(reader).templateVersion({ id })).fields).toEqual(fields);
  }
});

test.for([null, 1])(
  'fifty simultaneous saves to different cells all survive, with baseRevision %s',
  async (baseRevision) => {
    const fields = [
      ...times(25, (index) => number(`n${index}`)),
      table('t', [number('x')]),
      formula('total', 'sum(@t[].x)'),
    ];
    const { id: formId, values } = await api.filledForm(fields, { t: times(25, () => ({})) });
    const changes = [
      ...times(25, (index) => ({ values: { [`n${index}`]: index } })),
      ...values.t.map(({ _id }, index) => ({ edits: [{ kind: 'SET', rowId: _id, key: 'x', value: index }] })),
    ];
    await Promise.all(
      changes.map((change, index) => either(index).saveForm({ formId, baseRevision, ...change })),
    );

    expect((await api.form({ id: formId })).values).toMatchObject({
      ...Object.fromEntries(times(25, (index) => [`n${index}`, index])),
      t: times(25, (x) => ({ x })),
      total: 300,
    });
    const entries = (await api.history(formId)).slice(0, -1);
    expect(entries.map(({ revision }) => revision)).toEqual(times(50, (index) => 51 - index));
    expect(entries.map(({ changes }) => changes.filter((change) => !change.calculated).length)).toEqual(
      Array(50).fill(1),
    );
  },
);

test('of simultaneous saves to one cell from one revision, one wins and the rest conflict', async () => {
  const { id: formId } = await api.filledForm([number('a')]);
  const results = await outcomes(
    times(10, (a) => either(a).saveForm({ formId, baseRevision: 1, values: { a } })),
  );
  expect((await api.form({ id: formId })).values.a).toBe(results.indexOf('done'));
  expect(results.filter((result) => result === 'CONFLICT')).toHaveLength(9);
});

test('a reader always gets the values of the revision that it is told', async () => {
  const { id } = await api.filledForm([number('a')], { a: 1 });
  let writing = true;
  const reads = times(3, async () => {
    const seen = [];
    while (writing) seen.push(await api.form({ id }));
    return seen;
  });
  for (let a = 2; a <= 60; a += 1) await either(1).saveForm({ formId: id, values: { a } });
  writing = false;
  expect((await Promise.all(reads)).flat().filter(({ revision, values }) => values.a !== revision)).toEqual(
    [],
  );
});

test('starting a form and deleting its template never both succeed', async () => {
  for (let round = 0; round < 15; round += 1) {
    const { id, templateId } = await api.published([number('a')]);
    const results = await outcomes([
      either(round).deleteFormTemplate({ id: templateId }),
      either(round + 1).createForm({ versionId: id }),
    ]);
    expect(['INVALID_STATE,done', 'done,NOT_FOUND', 'done,INVALID_STATE']).toContain(results.join());
  }
});
