import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { EVERY_TYPE, field, number, table, text } from '../support/fields';
import { send } from '../support/import';
import { paragraph, richText } from '../support/notes';
import { newTemplate } from '../support/query';

const api = client();

test('an exported table imports back unchanged, and in the unit of a later version', async () => {
  const columns = (unit) => [
    ...EVERY_TYPE,
    field('on', 'TIME'),
    number('lead', { unit, allowQualifiers: true }),
  ];
  const { add, download, publish } = await newTemplate([table('t', columns('g'))]);
  const typed = {
    count: -9007199254740991,
    mass: 0.30000000000000004,
    sealed: false,
    look: 'hazy',
    day: '1899-12-31',
    at: '2026-03-01T09:30:00.123Z',
    on: '23:59:59',
    hazards: ['acid'],
    list: ['a;b', '=c'],
    data: -1,
    rich: richText(paragraph('µ')),
    lead: '<5',
  };
  const texts = ['=1+1', "'a", ' b ', '00123', '1E5', 'c\r\nd\te"', '_x000D_\u0007', '-5', 'Total'];
  const t = [
    typed,
    {},
    { mass: 1.234, day: '9999-12-31', on: '00:00', data: '', lead: 2 },
    ...texts.map((lot) => ({ lot, remarks: lot })),
  ];
  const { values } = await add('Source', { t });
  const rows = values.t.map((row) => ({ ...row, _id: undefined }));
  const files = [await download('export.csv', { table: 't' }), await download('export.xlsx')];
  const bodies = await Promise.all(files.map((file) => file.arrayBuffer()));
  for (const body of bodies) expect((await send(await add('Copy'), body)).rows).toEqual(rows);

  await publish(() => [table('t', columns('mg'))]);
  const later = await add('Later');
  expect((await send(later, bodies[0])).rows.slice(0, 3).map(({ lead }) => lead)).toEqual([
    { qualifier: '<', value: 5000 },
    null,
    2000,
  ]);
  expect((await api.history(later.id))[0].reason).toContain(
    'is in "g", and "lead" is in "mg". The numbers are converted.',
  );
});

test("an export's columns follow their fields into another version, whatever became of the keys", async () => {
  const { add, download, publish } = await newTemplate([
    table(
      't',
      ['tare', 'gross', 'mass', 'lot', 'gone'].map((key) => number(key)),
    ),
  ]);
  const row = { tare: 1, gross: 9, mass: 5, lot: 7, gone: 3 };
  const old = await add('Old', { t: [row] });
  const exported = async () => (await download('export.csv', { table: 't' })).arrayBuffer();
  const before = await exported();
  const moved = (key, from) => (ids) => number(key, { id: ids[`t.${from}`] });
  await publish((ids) => [
    table('t', [
      ...[moved('gross', 'tare'), moved('tare', 'gross'), moved('weight', 'mass')].map((make) => make(ids)),
      text('lot'),
      number('gone', { id: randomUUID() }),
    ]),
  ]);
  expect((await send(old, await exported(), 'mode=replace')).rows).toEqual([row]);

  const later = await add('Later');
  expect((await send(later, before)).issues[0]).toMatchObject({
    code: 'AMBIGUOUS_COLUMN',
    option: 'column.gone',
  });
  expect((await send(later, before, 'column.gone=')).rows).toEqual([
    { gross: 1, tare: 9, weight: 5, lot: '7', gone: null },
  ]);
});
