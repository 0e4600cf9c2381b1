import { expect, onTestFinished, test } from 'vitest';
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
    lot: 'Größe 50%_µ',
    count: 9,
    mass: 0.30000000000000004,
    sealed: false,
    look: 'clear',
    day: '2026-03-01',
    at: '2026-03-01T09:30:00+01:00',
    remarks: `${long}a`,
    hazards: ['acid'],
    list: ['Vial "1"', 'b\\'],
    data: false,
    rich: richText(paragraph('Warm it')),
    instrument: balance.id,
    tags: [{ key: 'shift', value: 'early' }],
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

test('a condition that thousands of cells meet finds the same forms as a rare one', async () => {
  const { add, find } = await newTemplate([number('x'), SAMPLES]);
  await add('many', { x: 2, samples: times(5_001, () => ({ mass: 1 })) });
  await add('none', { x: 3, ...rows(['A', 9]) });
  await add('one', { x: 1, ...rows(['A', 2]) });
  expect(await find({ field: 'samples', someRow: { field: 'mass', lt: 5 } }, {}, { field: 'x' })).toBe(
    'one many',
  );
});

test('forms that are not in the value index yet are put there at the next start', async () => {
  const DATABASE_URL = await newDatabase("TEMPLATE template0 LOCALE_PROVIDER libc LOCALE 'C'");
  const before = await startServer({ DATABASE_URL });
  onTestFinished(async () => void (await before.stop()));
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
