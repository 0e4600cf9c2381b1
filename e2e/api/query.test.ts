import fc from 'fast-check';
import { expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { EVERY_TYPE, field, formula, LAB_DATA, number, table, text, times } from '../support/fields';
import { paragraph, richText } from '../support/notes';
import { newTemplate } from '../support/query';
import { startServer } from '../support/server';

const api = client();
const SAMPLES = table('samples', [text('name'), number('mass'), formula('twice', '@mass * 2')]);
const rows = (...pairs) => ({ samples: pairs.map(([name, mass]) => ({ name, mass })) });

test('the conditions of someRow hold within one row', async () => {
  const { add, find } = await newTemplate([SAMPLES]);
  await add('F1', rows(['A', 12], ['B', 3]));
  await add('F2', rows(['A', 3]));
  await add('F3');
  const [named, light] = [
    { field: 'name', eq: 'A' },
    { field: 'mass', lt: 5 },
  ];
  expect(await find({ field: 'samples', someRow: { and: [named, light] } })).toBe('F2');
  expect(await find({ and: [named, light].map((someRow) => ({ field: 'samples', someRow })) })).toBe('F1 F2');
  expect(await find({ field: 'samples', everyRow: light })).toBe('F2 F3');
  expect(await find({ field: 'samples', someRow: { field: 'twice', gte: 24 } })).toBe('F1');
  expect(await find({ field: 'samples', isEmpty: true })).toBe('F3');
});

test('each kind of value compares in its own way', async () => {
  const { add, find } = await newTemplate([...EVERY_TYPE, ...LAB_DATA]);
  const balance = await api.createLabObject({ kind: 'instrument', name: 'Balance' });
  const long = 'x'.repeat(300);
  await add('a', {
    ...{
      lot: 'Größe 50%_µ',
      count: 9,
      mass: 0.30000000000000004,
      sealed: false,
      look: 'clear',
      day: '2026-03-01',
    },
    ...{
      at: '2026-03-01T09:30:00+01:00',
      remarks: `${long}a`,
      hazards: ['acid'],
      list: ['Vial "1"', 'b\\'],
      data: false,
    },
    ...{
      rich: richText(paragraph('Warm it')),
      instrument: balance.id,
      tags: [{ key: 'shift', value: 'early' }],
    },
  });
  await add('b', {
    lot: 'NULL',
    count: 10,
    mass: 0.3,
    sealed: true,
    look: 'hazy',
    day: '2026-10-01',
    remarks: `${long}b`,
  });
  await add('none');
  for (const [where, found] of [
    [{ field: 'count', gt: 9 }, 'b'],
    [{ field: 'count', gt: 8.5, lt: '9,5' }, 'a'],
    [{ field: 'count', ne: 9 }, 'b'],
    [{ not: { field: 'count', eq: 9 } }, 'b none'],
    [{ field: 'count', in: [10, 11] }, 'b'],
    [{ field: 'count', in: [] }, ''],
    [{ field: 'mass', eq: 0.3 }, 'b'],
    [{ field: 'mass', gt: 0.3 }, 'a'],
    [{ field: 'sealed', eq: false }, 'a'],
    [{ field: 'sealed', isEmpty: false }, 'a b'],
    [{ field: 'lot', contains: 'GRÖßE' }, 'a'],
    [{ field: 'lot', contains: '%_μ' }, 'a'],
    [{ field: 'lot', contains: '.' }, ''],
    [{ field: 'lot', eq: 'NULL' }, 'b'],
    [{ field: 'lot', eq: "'; DROP TABLE form; --" }, ''],
    [{ field: 'remarks', eq: `${long}b` }, 'b'],
    [{ field: 'remarks', gt: `${long}a` }, 'b'],
    [{ field: 'remarks', in: [`${long}a`] }, 'a'],
    [{ field: 'look', eq: 'Hazy' }, 'b'],
    [{ field: 'day', lt: '1 April 2026' }, 'a'],
    [{ field: 'at', eq: '2026-03-01T03:30:00-05:00' }, 'a'],
    [{ field: 'hazards', contains: 'ACID' }, 'a'],
    [{ field: 'hazards', in: ['toxic'] }, ''],
    [{ field: 'hazards', isEmpty: true }, 'b none'],
    [{ field: 'list', contains: 'l "1', in: ['b\\'] }, 'a'],
    [{ field: 'data', isEmpty: false }, 'a'],
    [{ field: 'rich', contains: 'warm' }, 'a'],
    [{ field: 'instrument', eq: balance.id.toUpperCase() }, 'a'],
    [{ field: 'tags', in: [{ key: 'shift', value: 'early' }] }, 'a'],
    [
      {
        or: [
          { field: 'count', eq: 9 },
          { field: 'lot', isEmpty: true },
        ],
      },
      'a none',
    ],
    [{ or: [] }, ''],
    [{}, 'a b none'],
  ])
    expect.soft(await find(where), JSON.stringify(where)).toBe(found);
});

test('a filter that cannot be meant is refused, with a suggestion', async () => {
  const { find } = await newTemplate([...EVERY_TYPE, SAMPLES]);
  for (const [where, message] of [
    [{ field: 'mas', eq: 1 }, 'There is no field "mas". Did you mean "mass"?'],
    [{ field: 'samples.name', eq: 'A' }, 'Use {field: "samples", someRow: {field: "name", …}}.'],
    [{ field: 'samples', someRow: { field: 'lot', eq: 'A' } }, 'It is outside this table'],
    [{ field: 'mass', gt: 'heavy' }, '"mass" is a number in mg. "heavy" is not a number.'],
    [{ field: 'mass', gt: '1,234' }, 'could mean 1234 or 1.234'],
    [{ field: 'mass', contains: '1' }, '`contains` does not apply. Use eq, ne, lt'],
    [{ field: 'mass', someRow: {} }, 'not a table'],
    [{ field: 'lot', eq: 7 }, 'Put the value in quotes: "7".'],
    [{ field: 'lot', eq: ' ' }, 'Use `isEmpty`'],
    [{ field: 'lot', eq: 'a\0' }, 'NUL'],
    [{ field: 'lot', eq: null }, '`eq` cannot be null. Use `isEmpty: true`'],
    [{ field: 'look', eq: 'murky' }, 'not one of the choices: "clear", "hazy"'],
    [{ field: 'at', gt: '2026-03-01T09:30' }, 'names no time zone'],
    [{ field: 'samples', eq: 1 }, 'Use someRow, everyRow, isEmpty.'],
    [{ field: 'lot' }, 'Say what "lot" is to be'],
    [{ eq: 1 }, 'A comparison needs `field`'],
  ])
    expect.soft((await refused('BAD_USER_INPUT', find(where))).message).toContain(message);
  expect((await refused('BAD_USER_INPUT', find({}, { templateId: null }))).message).toContain(
    '`templateId` or a `versionId`',
  );
  await refused('BAD_USER_INPUT', find(null, {}, { field: 'hazards' }));
  await refused('LIMIT_EXCEEDED', find({ and: times(100, () => ({})) }));
});

test('a field is followed by its id, under any key that it has had', async () => {
  const { add, find, publish, versions } = await newTemplate([number('mass'), number('net'), SAMPLES]);
  await add('old', { mass: 1, net: 2, ...rows(['A', 3]) });
  await publish((ids) => [
    number('gross', { id: ids.mass }),
    number('mass', { id: ids.net }),
    table('vials', [number('weight', { id: ids['samples.mass'] })], { id: ids.samples }),
  ]);
  await add('new', { gross: 1, mass: 2, vials: [{ weight: 3 }] });
  expect(await find({ field: 'gross', eq: 1 })).toBe('old new');
  expect(await find({ field: 'net', eq: 2 })).toBe('old new');
  expect(await find({ field: 'mass', eq: 2 })).toBe('old new');
  expect(await find({ field: 'mass', eq: 1 }, { versionId: versions[0].id })).toBe('old');
  expect(await find({ field: 'gross', eq: 1 }, { templateId: null, versionId: versions[0].id })).toBe('old');
  expect(await find({ field: 'samples', someRow: { field: 'weight', eq: 3 } })).toBe('old new');
  expect(await find({ field: 'vials', someRow: { field: 'name', isEmpty: true } })).toBe('new');
});

test('values of another type or unit are never mixed', async () => {
  const { add, find, publish, versions } = await newTemplate([
    number('a', { unit: 'g' }),
    number('b'),
    field('c', 'INTEGER'),
  ]);
  await add('old', { a: 5, b: 5, c: 1 });
  await publish(() => [number('a', { unit: 'mL' }), text('b'), formula('c', '1 / 2')]);
  await add('new', { a: 5, b: '5' });
  expect((await refused('BAD_USER_INPUT', find({ field: 'a', eq: 5 }))).message).toBe(
    '"a" is a number in mL in version 2, but a number in g in version 1. Such values cannot be compared, so choose one version (`versionId`).',
  );
  await refused('BAD_USER_INPUT', find(null, {}, { field: 'b' }));
  expect(await find({ field: 'a', eq: 5 }, { versionId: versions[0].id })).toBe('old');
  expect(await find({ field: 'b', isEmpty: false })).toBe('old new');
  expect(await find(null, {}, { field: 'c' })).toBe('new old');
});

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

test('a condition that thousands of cells meet finds the same forms as a rare one', async () => {
  const { add, find } = await newTemplate([number('x'), SAMPLES]);
  await add('many', { x: 2, samples: times(5_001, () => ({ mass: 1 })) });
  await add('none', { x: 3, ...rows(['A', 9]) });
  await add('one', { x: 1, ...rows(['A', 2]) });
  expect(await find({ field: 'samples', someRow: { field: 'mass', lt: 5 } }, {}, { field: 'x' })).toBe(
    'one many',
  );
});

test('after any saves, any filter finds what reading every form finds', async () => {
  const inner = table('u', [number('x')]);
  const { add, find } = await newTemplate([
    number('x'),
    text('s'),
    table('t', [number('x'), formula('y', '@x + @@x'), inner]),
  ]);
  const x = fc.constantFrom(null, 0, 1, 2);
  const rowsOf = (cells) => fc.array(fc.record(cells), { maxLength: 3 });
  const values = fc.record({ x, s: fc.constantFrom(null, 'a', 'b'), t: rowsOf({ x, u: rowsOf({ x }) }) });
  const drawn = fc.sample(values, { seed: 5, numRuns: 40 });
  const forms = [];
  for (const index of times(20, Number)) {
    const { id, values: before } = await add(`f${index}`, drawn[index]);
    // Rows are kept, changed, reordered, removed and added.
    const t = drawn[index + 20].t.map((row, place) => ({ ...row, _id: before.t.at(-place)?._id }));
    const distinct = t.map((row, place) =>
      t.findIndex(({ _id }) => _id === row._id) === place ? row : { ...row, _id: undefined },
    );
    forms.push(await api.saveForm({ formId: id, values: { ...drawn[index + 20], t: distinct } }));
  }

  const COMPARE = {
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
    lt: (a, b) => a < b,
    gte: (a, b) => a >= b,
  };
  const meets = (cells, { field: key, and = [], or, not, someRow, everyRow, isEmpty, ...comparisons }) =>
    and.every((part) => meets(cells, part)) &&
    (!or || or.some((part) => meets(cells, part))) &&
    (!not || !meets(cells, not)) &&
    (!someRow || cells[key].some((row) => meets(row, someRow))) &&
    (!everyRow || cells[key].every((row) => meets(row, everyRow))) &&
    (isEmpty === undefined || isEmpty === (cells[key] === null || cells[key].length === 0)) &&
    Object.entries(comparisons).every(
      ([name, operand]) => cells[key] !== null && COMPARE[name](cells[key], operand),
    );

  const filterOf = (numbers, tables, depth) => {
    const [[key, columns, deeper] = []] = tables;
    const compare = fc.tuple(
      fc.constantFrom(...numbers),
      fc.constantFrom(...Object.keys(COMPARE)),
      fc.nat(3),
    );
    const leaves = [
      compare.map(([name, operator, operand]) => ({ field: name, [operator]: operand })),
      fc.record({ field: fc.constantFrom(...numbers, ...(key ? [key] : [])), isEmpty: fc.boolean() }),
    ];
    if (depth === 0) return fc.oneof(...leaves);
    const part = filterOf(numbers, tables, depth - 1);
    const parts = fc.array(part, { minLength: 1, maxLength: 3 });
    const ofRows = (name) =>
      fc.record({ field: fc.constant(key), [name]: filterOf(columns, deeper, depth - 1) });
    const inRows = key ? [ofRows('someRow'), ofRows('someRow'), ofRows('everyRow')] : [];
    return fc.oneof(
      ...leaves,
      fc.record({ and: parts }),
      fc.record({ or: parts }),
      fc.record({ not: part }),
      ...inRows,
    );
  };
  await fc.assert(
    fc.asyncProperty(filterOf(['x'], [['t', ['x', 'y'], [['u', ['x'], []]]]], 3), async (where) => {
      const expected = forms.filter((form) => meets(form.values, where));
      expect(await find(where)).toBe(expected.map(({ name }) => name).join(' '));
    }),
    { seed: 5, numRuns: 200 },
  );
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

test('forms that are not in the value index yet are put there at the next start', async () => {
  const DATABASE_URL = await newDatabase("TEMPLATE template0 LOCALE_PROVIDER libc LOCALE 'C'");
  const before = await startServer({ DATABASE_URL });
  const { add, templateId } = await newTemplate([SAMPLES], client(before.url));
  await add('F1', rows(['Äb', 3]));
  await before.stop();
  await sql('TRUNCATE cell; INSERT INTO unindexed_form SELECT id FROM form', [], DATABASE_URL);
  const after = await startServer({ DATABASE_URL });
  const where =
    '{ field: "samples", someRow: { and: [{ field: "twice", eq: 6 }, { field: "name", contains: "äB" }] } }';
  const answer = client(after.url).query(
    `{ forms(filter: { templateId: "${templateId}", where: ${where} }) { totalCount } }`,
  );
  expect(await answer.finally(after.stop)).toEqual({ forms: { totalCount: 1 } });
});
