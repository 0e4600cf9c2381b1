import { expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { formula, number, table, times } from '../support/fields';

const api = client();
const FIELDS = [table('t', [number('x', { max: 9 })]), formula('total', 'sum(@t[].x)')];
const rows = times(3_000, () => ({ x: 1 }));

test('a large save is refused, repeated and recorded like a small one', async () => {
  const { id: formId } = await api.filledForm(FIELDS);
  const { issues } = await refused(
    'BAD_USER_INPUT',
    api.saveForm({ formId, values: { t: [...rows, { x: 10 }] } }),
  );
  expect(codesAndPaths(issues)).toEqual(['OUT_OF_RANGE t[3000].x']);
  const save = { formId, values: { t: rows }, idempotencyKey: formId };
  const twins = await Promise.all([api.saveForm(save), api.saveForm(save)]);
  expect(twins.map(({ revision, values }) => [revision, values.total])).toEqual([
    [2, 3_000],
    [2, 3_000],
  ]);
  await refused(
    'NOT_FOUND',
    api.saveForm({ ...save, idempotencyKey: null, formId: twins[0].values.t[0]._id }),
  );
});

test('no small save is lost while a form grows large and small again under it', async () => {
  const { id: formId } = await api.filledForm([...FIELDS, table('log', [number('n')])]);
  const note = (n) => api.saveForm({ formId, edits: [{ kind: 'ADD_ROW', key: 'log', value: { n } }] });
  for (const t of [rows, []]) await Promise.all([api.saveForm({ formId, values: { t } }), ...times(5, note)]);
  const { revision, values } = await api.form({ id: formId });
  expect([revision, values.total, values.log.length]).toEqual([13, 0, 10]);
});
