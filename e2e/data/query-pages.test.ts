import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { number, table, text } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();

test('cursors neither skip nor repeat a form whose sort value stays, while others write', async () => {
  for (const direction of ['ASC', 'DESC']) {
    const { add, page } = await newTemplate([number('x'), text('t')]);
    for (const [place, x] of [10, 9, null, -1e-7, 9, 1e21, null, 9].entries()) await add(`s${place}`, { x });
    const mover = await add('mover', { x: 9 });
    const seen = [];
    for (let after, more = true, round = 0; more; round += 1) {
      const { nodes, pageInfo } = await page({ orderBy: { field: 'x', direction }, first: 2, after });
      seen.push(...nodes.map(({ name }) => name));
      [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
      if (!more) break;
      await refused('BAD_USER_INPUT', page({ orderBy: { field: 't' }, after }));
      await refused('BAD_USER_INPUT', page({ after }));
      await add('extra', { x: 9 });
      await api.saveForm({ formId: mover.id, values: { x: [100, null, -5][round % 3] } });
    }
    expect(seen.filter((name) => name.startsWith('s')).join(' ')).toBe(
      direction === 'ASC' ? 's3 s1 s4 s7 s0 s5 s2 s6' : 's5 s0 s7 s4 s1 s3 s6 s2',
    );
  }
});

test('rows are listed across forms and versions, page by page', async () => {
  const { add, publish, templateId } = await newTemplate([
    table('t', [number('x'), table('u', [number('y')])]),
  ]);
  const first = await add('F1', { t: [{ x: 5 }, { x: 1, u: [{ y: 1 }, { y: 2 }] }, { x: 6 }, { x: 7 }] });
  await add('F2');
  await publish((ids) => [table('s', [number('z', { id: ids['t.x'] })], { id: ids.t })]);
  await add('F3', { s: [{ z: 8 }, { z: 9 }] });
  const list = async (variables) =>
    (
      await api.query(
        `query($table: String!, $where: ValueFilter, $after: String) {
          formRows(filter: { templateId: "${templateId}" }, table: $table, where: $where, first: 2, after: $after) {
            totalCount nodes { id path values form { name } } pageInfo { hasNextPage endCursor } } }`,
        variables,
      )
    ).formRows;
  const brief = ({ nodes }) =>
    nodes.map(({ form, path, values }) => `${form.name} ${path} ${values.x ?? values.y ?? values.z}`);

  expect(brief(await list({ table: 't.u' }))).toEqual(['F1 t[1].u[0] 1', 'F1 t[1].u[1] 2']);
  const heavy = { table: 's', where: { field: 'z', gt: 2 } };
  const one = await list(heavy);
  expect([one.totalCount, ...brief(one)]).toEqual([5, 'F1 t[0] 5', 'F1 t[2] 6']);
  await api.saveForm({ formId: first.id, edits: [{ kind: 'REMOVE_ROW', rowId: one.nodes[0].id }] });
  const two = await list({ ...heavy, after: one.pageInfo.endCursor });
  expect(brief(two)).toEqual(['F1 t[2] 7', 'F3 s[0] 8']);
  const three = await list({ ...heavy, after: two.pageInfo.endCursor });
  expect([three.pageInfo.hasNextPage, ...brief(three)]).toEqual([false, 'F3 s[1] 9']);
});
