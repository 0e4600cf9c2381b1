import { parse } from 'csv-parse/sync';
import readXlsxFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { EVERY_TYPE, formula, number, table, text, times } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const csvOf = async (response) => parse(await bytesOf(response), { bom: true, columns: true });
const sheetsOf = async (response) =>
  Object.fromEntries(
    (await readXlsxFile(await bytesOf(response), { trim: false })).map(
      ({ sheet, data: [headers, ...lines] }) => [
        sheet,
        lines.map((line) => Object.fromEntries(headers.map((header, column) => [header, line[column]]))),
      ],
    ),
  );
const fieldsOf = (lines) =>
  lines.map((line) => Object.fromEntries(Object.entries(line).filter(([header]) => !header.startsWith('_'))));

test('forms and their tables are exported across versions, joined by form id', async () => {
  const { add, publish, download, versions } = await newTemplate([
    number('mass', { unit: 'g' }),
    number('lot'),
    text('gone'),
    table('t', [number('x'), formula('twice', '@x * 2'), table('u', [number('y')])]),
  ]);
  const old = await add('Old', { mass: 1.5, lot: 7, gone: 'µg/L', t: [{ x: -1, u: [{ y: 9 }] }, {}] });
  await publish((ids) => [
    number('mass', { unit: 'mg' }),
    text('lot'),
    table('samples', [number('net', { id: ids['t.x'] })], { id: ids.t }),
  ]);
  const next = await add('New', { mass: 2, lot: '007', samples: [{ net: 0.30000000000000004 }] });
  await api.archiveForm(await add('Archived'));

  const response = await download('export.csv');
  expect(response.headers.get('content-disposition')).toBe('attachment; filename="Test.csv"');
  expect([...(await bytesOf(response.clone())).subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  const forms = await csvOf(response);
  expect(forms).toMatchObject([
    { _form_id: old.id, _version: '1', _name: 'Old' },
    { _form_id: next.id, _version: '2' },
  ]);
  expect(fieldsOf(forms)).toEqual([
    { 'mass (mg)': '', 'mass (g)': '1.5', lot: '', 'lot@v1': '7', gone: 'µg/L' },
    { 'mass (mg)': '2', 'mass (g)': '', lot: '007', 'lot@v1': '', gone: '' },
  ]);
  expect(await csvOf(await download('export.csv', { table: 't' }))).toMatchObject([
    { _form_id: old.id, _row: '1', net: '-1', twice: '-2' },
    { _form_id: old.id, _row: '2', net: '', twice: '' },
    { _form_id: next.id, _row: '1', net: '0.30000000000000004', twice: '' },
  ]);
  expect(await sheetsOf(await download('export.xlsx'))).toMatchObject({
    Forms: [{ _version: 1, 'mass (g)': 1.5, gone: 'µg/L' }, { lot: '007' }],
    samples: [{ _id: old.values.t[0]._id, net: -1 }, { net: null }, { net: 0.30000000000000004 }],
    'samples.u': [{ _form_id: old.id, _parent_id: old.values.t[0]._id, y: 9 }],
  });
  const filter = JSON.stringify({ versionId: versions[0].id, where: { field: 'mass', gt: 1 } });
  expect(fieldsOf(await csvOf(await download('export.csv', { filter })))).toEqual([
    { mass: '1.5', lot: '7', gone: 'µg/L' },
  ]);
});

test('text stays text in a spreadsheet, and every type keeps its value', async () => {
  const { add, download } = await newTemplate([table('t', EVERY_TYPE)]);
  const texts = ['=1+1', '@x', '+49 30', '-5', "'quoted", ' =1', 'a;=1', 'a,"b"\r\nc <&>', '00123', '🧪'];
  const typed = {
    count: -3,
    sealed: false,
    day: '2026-03-01',
    at: '2026-03-01T09:30:00.000Z',
    hazards: ['acid'],
    data: -1,
  };
  await add('=cmd|calc', { t: [typed, ...texts.map((lot) => ({ lot }))] });

  const [first, ...lines] = await csvOf(await download('export.csv', { table: 't' }));
  expect(first).toMatchObject({
    count: '-3',
    sealed: 'false',
    day: '2026-03-01',
    at: typed.at,
    hazards: '["acid"]',
    list: '',
  });
  expect(lines.map(({ lot }) => lot)).toEqual([
    "'=1+1",
    "'@x",
    "'+49 30",
    "'-5",
    "''quoted",
    "' =1",
    ...texts.slice(6),
  ]);
  expect((await csvOf(await download('export.csv')))[0]._name).toBe("'=cmd|calc");
  const { t, Forms } = await sheetsOf(await download('export.xlsx'));
  expect([Forms[0]._name, t[0]]).toMatchObject([
    '=cmd|calc',
    { count: -3, sealed: false, day: new Date('2026-03-01'), at: typed.at },
  ]);
  // This reader leaves the workbook's spelling of a carriage return as it is.
  expect(t.slice(1).map(({ lot }) => lot.replace('_x000D_', '\r'))).toEqual(texts);
});

test('an export holds the forms as they were when it began', async () => {
  const { add, download } = await newTemplate([table('t', [text('a')])]);
  // More than the connection's buffers hold, so that the server waits for the reader.
  for (const name of 'abc') await add(name, { t: times(80, () => ({ a: 'x'.repeat(100_000) })) });
  const last = await add('last', { t: [{ a: 'before' }] });
  const response = await download('export.csv', { table: 't' });
  await api.saveForm({ formId: last.id, values: { t: [{ a: 'after' }] } });
  await add('later', { t: [{ a: 'later' }] });
  expect((await response.text()).slice(-10)).toBe('1,before\r\n');
});

test('a wrong request is refused before any file is sent', async () => {
  const { download } = await newTemplate([number('a'), table('samples', [number('x')])]);
  for (const [parameters, message] of [
    [{ table: 'sample' }, 'Did you mean "samples"?'],
    [{ table: 'a' }, 'not a table'],
    [{ versionId: '1' }, 'There is no parameter "versionId"'],
    [{ filter: '{' }, '`filter` takes a FormFilter as JSON. It is not valid JSON'],
    [{ filter: '{"staus": "DRAFT"}' }, 'Did you mean "status"'],
    [{ filter: '{"where": {"field": "a", "eq": "x"}}' }, '"x" is not a number'],
  ]) {
    const response = await download('export.csv', parameters);
    expect([response.status, await response.json()]).toMatchObject([
      400,
      { message: expect.stringContaining(message as string) },
    ]);
  }
  expect((await download('export.xlsx', {}, 'wrong')).status).toBe(401);
});

test('a template whose name has nothing that a file name can hold still gives a named file', async () => {
  const { download, templateId } = await newTemplate([number('a')]);
  await api.updateFormTemplate({ id: templateId, input: { name: '???' } });
  expect((await download('export.csv')).headers.get('content-disposition')).toBe(
    'attachment; filename="Forms.csv"',
  );
});
