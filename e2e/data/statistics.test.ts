import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { field, number, table, text } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();
const FIGURES = 'count sum mean min max stddev';

async function statistics(templateId, name, { filter = {}, ...rest } = {}) {
  const query = `query($filter: FormFilter!, $field: String!, $where: ValueFilter, $groupBy: GroupBy) {
    formStatistics(filter: $filter, field: $field, where: $where, groupBy: $groupBy) { ${FIGURES} unit versions groups { key ${FIGURES} } } }`;
  return (await api.query(query, { filter: { templateId, ...filter }, field: name, ...rest })).formStatistics;
}

const sums = ({ groups }) => groups.map(({ key, sum }) => `${key}: ${sum}`);

test('figures are calculated in decimals, and an empty value is not a zero', async () => {
  const { add, templateId } = await newTemplate([number('x', { unit: 'g' }), number('far'), text('t')]);
  expect(await statistics(templateId, 'x')).toMatchObject({ count: 0, sum: null, mean: null, stddev: null });
  // Doubles give 0.6000000000000001 for the sum, and lose the spread of the large values.
  for (const [x, far] of [
    [0.1, 100000000.1],
    [0.2, 100000000.2],
    [0.3, 100000000.3],
    [null, null],
  ])
    await add('f', { x, far, t: 'a' });
  await api.archiveForm(await add('archived', { x: 50 }));
  expect(await statistics(templateId, 'x')).toEqual({
    ...{ count: 3, sum: 0.6, mean: 0.2, min: 0.1, max: 0.3, stddev: 0.1 },
    ...{ unit: 'g', versions: [1], groups: [] },
  });
  expect((await statistics(templateId, 'far')).stddev).toBe(0.1);
  expect(await statistics(templateId, 'x', { filter: { where: { field: 'x', gt: 0.2 } } })).toMatchObject({
    mean: 0.3,
    stddev: null,
  });
  expect(await statistics(templateId, 't')).toMatchObject({ count: 4, sum: null });
});

test("a column's values are grouped by a field or a period", async () => {
  const optional = { optional: true };
  const { add, templateId } = await newTemplate([
    number('lot'),
    field('at', 'DATETIME', optional),
    table('t', [
      number('x'),
      field('ok', 'BOOLEAN', optional),
      field('day', 'DATE', optional),
      table('u', [number('y')]),
    ]),
    table('other', [text('name')]),
  ]);
  const { id } = await add('F1', {
    lot: 10,
    at: '2026-03-31T23:30:00Z',
    t: [
      { x: 1, ok: true, day: '2026-03-01', u: [{ y: 7 }, { y: 8 }] },
      { x: 2, ok: false, day: '2026-03-02' },
    ],
  });
  await add('F2', {
    lot: 9,
    at: '2026-03-01T00:00:00Z',
    t: [{ x: 4, ok: true, day: '2026-03-08' }, { x: 8 }],
  });
  const by = async (groupBy, name = 't.x') => sums(await statistics(templateId, name, { groupBy }));

  expect(await by({ field: 'lot' })).toEqual(['9: 12', '10: 3']);
  expect(await by({ field: 't.ok' })).toEqual(['false: 2', 'true: 5', 'null: 8']);
  expect(await by({ field: 't.ok' }, 't.u.y')).toEqual(['true: 15']);
  expect(await by({ field: 't.day', period: 'WEEK' })).toEqual(['2026-02-23: 1', '2026-03-02: 6', 'null: 8']);
  expect(await by({ field: 'at', period: 'MONTH' })).toEqual(['2026-03-01: 15']);
  expect(await by({ field: 'at', period: 'MONTH', timeZone: 'Europe/London' })).toEqual([
    '2026-03-01: 12',
    '2026-04-01: 3',
  ]);
  const { createdAt } = (await api.query(`{ form(id: "${id}") { createdAt } }`)).form;
  const first = { groupBy: { period: 'DAY' }, filter: { search: 'F1' } };
  expect(sums(await statistics(templateId, 't.x', first))).toEqual([`${createdAt.slice(0, 10)}: 3`]);
  expect(
    await statistics(templateId, 't.x', { where: { field: 'ok', eq: true }, groupBy: { field: 'lot' } }),
  ).toMatchObject({ count: 2, sum: 5 });
  expect(
    await api.query(`{ trend(filter: { templateId: "${templateId}" }, field: "lot") { formName value } }`),
  ).toEqual({
    trend: [
      { formName: 'F2', value: 9 },
      { formName: 'F1', value: 10 },
    ],
  });

  for (const groupBy of [
    {},
    { field: 'other.name' },
    { field: 'lot', period: 'DAY' },
    { period: 'DAY', timeZone: '+01:00' },
  ])
    await refused('BAD_USER_INPUT', by(groupBy));
  expect((await refused('BAD_USER_INPUT', by(null, 'x'))).message).toContain('Write "t.x".');
  expect((await refused('BAD_USER_INPUT', by(null, 't'))).message).toContain('such as "t.x"');
});

test('figures never mix units', async () => {
  const { add, publish, templateId } = await newTemplate([number('x', { unit: 'g' })]);
  await add('old', { x: 1 });
  const { id: versionId } = await publish(() => [number('x', { unit: 'mL' })]);
  await add('new', { x: 2 });
  expect((await refused('BAD_USER_INPUT', statistics(templateId, 'x'))).issues[0].code).toBe(
    'MIXED_VERSIONS',
  );
  expect(await statistics(templateId, 'x', { filter: { versionId } })).toMatchObject({
    sum: 2,
    unit: 'mL',
    versions: [2],
  });
});
