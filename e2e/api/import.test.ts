import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import yazl from 'yazl';
import { client } from '../support/client';
import { EVERY_TYPE, field, formula, number, table, text, times } from '../support/fields';
import { paragraph, richText } from '../support/notes';
import { newTemplate } from '../support/query';
import { ADMIN_TOKEN, ROOT } from '../support/server';

const api = client();
const INSTRUMENTS = join(process.env.BENCHFORM_TEST_DATA ?? join(ROOT, '../shared/data'), 'instruments');

const COLUMNS = [
  text('name'),
  number('mass', { unit: 'g', max: 100, defaultValue: 9 }),
  formula('twice', '@mass * 2'),
];
const fieldsOf = (columns = COLUMNS, options = {}) => [
  text('lot'),
  table('t', columns, options),
  formula('n', 'count(@t[].name)'),
];
const start = (values = {}, fields = fieldsOf()) => api.filledForm(fields, values);
const FILE = 'name,mass\nA,1.5\nB,\n';
const ROWS = [
  { name: 'A', mass: 1.5, twice: 3 },
  { name: 'B', mass: null, twice: null },
];

async function send({ id }, body, query = '', { key = 't', token = ADMIN_TOKEN, headers = {} } = {}) {
  const response = await fetch(`${api.url}/forms/${id}/tables/${key}/import?${query}`, {
    method: 'POST',
    body,
    headers: { authorization: `Bearer ${token}`, ...headers },
  });
  return { status: response.status, ...((await response.json()) as any) };
}

const namesIn = async ({ id }) => (await api.form({ id })).values.t.map(({ name }) => name);
const reasonsOf = async ({ id }) =>
  (await api.history(id)).toSorted((a, b) => a.revision - b.revision).map(({ reason }) => reason);

test('it is one save, calculated and in history, that appends or replaces', async () => {
  const form = await start({ t: [{ name: 'old' }] });
  expect(await send(form, FILE, 'dryRun=true')).toMatchObject({ status: 200, rows: ROWS, issues: [] });
  expect(await api.form({ id: form.id })).toEqual(form);

  const answer = await send(form, FILE, '', { headers: { 'content-type': 'application/json' } });
  expect([answer.status, answer.rows, answer.issues]).toEqual([200, ROWS, []]);
  expect(await api.form({ id: form.id })).toMatchObject({
    revision: 2,
    values: { t: [form.values.t[0], ...ROWS], n: 3 },
  });

  expect((await send(form, 'name\nC', 'mode=replace&fileName=run.csv')).rows).toEqual([
    { name: 'C', mass: 9, twice: 18 },
  ]);
  expect(await namesIn(form)).toEqual(['C']);
  expect((await reasonsOf(form)).slice(1)).toEqual([
    'Imported 2 rows from a file.',
    `Imported 1 row from "run.csv", replacing the table's rows.`,
  ]);
});

test('an exported table imports back unchanged, and in the unit of a later version', async () => {
  const columns = (unit) => [...EVERY_TYPE, number('lead', { unit, allowQualifiers: true })];
  const { add, download, publish } = await newTemplate([table('t', columns('g'))]);
  const typed = {
    ...{
      count: -9007199254740991,
      mass: 0.30000000000000004,
      sealed: false,
      look: 'hazy',
      day: '1899-12-31',
    },
    ...{
      at: '2026-03-01T09:30:00.123Z',
      hazards: ['acid'],
      list: ['a;b', '=c'],
      data: -1,
      rich: richText(paragraph('µ')),
      lead: '<5',
    },
  };
  const texts = ['=1+1', "'a", ' b ', '00123', '1E5', 'c\r\nd\te"', '_x000D_\u0007', '-5', 'Total'];
  const t = [
    typed,
    {},
    { mass: 1.234, day: '9999-12-31', data: '', lead: 2 },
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

test('an unreadable cell refuses the file, unless it is to be empty, which history says', async () => {
  const [form, file] = [await start(), 'name,Mass (mL)\nA,1\nB,OVRFLW'];
  const refusal = await send(form, file);
  expect(refusal).toMatchObject({
    status: 422,
    code: 'BAD_USER_INPUT',
    issues: [{ code: 'UNIT_MISMATCH' }, { code: 'UNREADABLE', path: 't[1].mass' }],
  });
  expect(refusal.issues[1].message).toMatch(
    /^Line 3, column 2 \("Mass \(mL\)"\): "OVRFLW" is not a number\./,
  );
  expect(await namesIn(form)).toEqual([]);

  expect((await send(form, file, 'unreadable=empty&unit.mass=as-written')).rows[1].mass).toBe(null);
  const [, reason] = await reasonsOf(form);
  expect(reason).toContain('1 unreadable cell imported as empty: "OVRFLW" at line 3, column 2.');
  expect(reason).toContain('is in "mL", and "mass" is in "g". The numbers are taken as written.');
});

test('a dry run is refused just as the real one is', async () => {
  const form = await start(
    { t: [{ name: 'old' }] },
    fieldsOf([...COLUMNS, field('who', 'USER', { optional: true })], { maxRows: 2 }),
  );
  for (const [file, issue] of [
    ['name,mass\nA,101', { code: 'OUT_OF_RANGE', line: 2, column: 2 }],
    [FILE, { code: 'OUT_OF_RANGE', path: 't' }],
    [
      `Title\nname,who\nA,${randomUUID()}`,
      { code: 'UNKNOWN_REFERENCE', line: 3, column: 2, path: 't[0].who' },
    ],
  ]) {
    const real = await send(form, file);
    expect([real.status, real.issues[0]]).toMatchObject([422, issue]);
    expect(await send(form, file, 'dryRun=true')).toEqual(real);
  }
  expect(await api.form({ id: form.id })).toEqual(form);
});

test('simultaneous imports and saves lose nothing, and each gets its own rows back', async () => {
  const form = await start();
  const imports = times(6, (at) => send(form, `name\n${at}a\n${at}b`));
  await api.saveForm({ formId: form.id, values: { lot: 'L1' } });
  expect((await Promise.all(imports)).map(({ rows }) => rows[0].name)).toEqual(times(6, (at) => `${at}a`));
  expect(await api.form({ id: form.id })).toMatchObject({ revision: 8, values: { lot: 'L1', n: 12 } });
});

test('a repeated call imports once', async () => {
  const [form, query] = [
    await start({}, fieldsOf(COLUMNS, { maxRows: 2 })),
    `idempotencyKey=${randomUUID()}`,
  ];
  const answers = [
    ...(await Promise.all(times(2, () => send(form, FILE, query)))),
    await send(form, FILE, query),
  ];
  expect(answers.map(({ rows }) => rows)).toEqual([ROWS, ROWS, ROWS]);
  expect(await namesIn(form)).toEqual(['A', 'B']);
  expect(await send(form, 'name\nC', query)).toMatchObject({ status: 409, code: 'CONFLICT' });
});

test('replacing at a revision spares what others have entered since', async () => {
  const form = await start({ t: [{ name: 'old' }] });
  await send(form, 'name\ntheirs');
  await send(form, 'name\nmine', 'mode=replace&baseRevision=1');
  expect((await namesIn(form)).sort()).toEqual(['mine', 'theirs']);

  const rowId = (await api.form({ id: form.id })).values.t[0]._id;
  await api.saveForm({ formId: form.id, edits: [{ kind: 'SET', rowId, key: 'mass', value: 2 }] });
  for (const dryRun of [true, false])
    expect((await send(form, FILE, `mode=replace&baseRevision=3&dryRun=${dryRun}`)).status).toBe(409);
});

test('a submitted form needs a reason and must stay complete, and an archived one is closed', async () => {
  const form = await start(
    { t: [{ name: 'old', mass: 1 }] },
    fieldsOf([text('name'), field('mass', 'NUMBER')]),
  );
  await api.submitForm({ id: form.id });
  for (const dry of ['dryRun=true', 'dryRun=false']) {
    expect(await send(form, 'name,mass\nA,1', `${dry}&reason=+`)).toMatchObject({
      status: 400,
      issues: [{ code: 'REASON_REQUIRED' }],
    });
    expect(await send(form, FILE, `${dry}&reason=Late`)).toMatchObject({
      status: 422,
      issues: [{ code: 'REQUIRED', line: 3 }],
    });
  }
  await send(form, 'name,mass\nA,1', 'reason=Late run');
  expect((await reasonsOf(form)).at(-1)).toBe('Late run. Imported 1 row from a file.');
  await api.archiveForm({ id: form.id });
  for (const dry of ['dryRun=true', '']) expect((await send(form, FILE, dry)).code).toBe('INVALID_STATE');
});

test('a mapping is remembered for the template, through a change of key, and used only when asked for', async () => {
  const {
    id: versionId,
    templateId,
    fields,
  } = await api.published([table('t', [text('name'), number('mass')])]);
  const [first, file] = [await api.createForm({ versionId }), 'name,Weight\nA,1'];
  await send(first, file, 'column.mass=2&remember=true&dryRun=true');
  expect((await send(first, file, 'remember=true')).rows).toEqual([{ name: 'A', mass: null }]);
  await send(first, file, 'column.mass=Weight&remember=true');

  const draft = await api.createDraft({ templateId, fromVersionId: versionId });
  await api.updateField({ versionId: draft.id, fieldId: fields[0].fields[1].id, field: number('net') });
  const second = await api.createForm({ versionId: (await api.publishVersion({ id: draft.id })).id });
  expect((await send(second, file, 'remember=true')).rows).toEqual([{ name: 'A', net: 1 }]);
  expect(await send(second, file)).toMatchObject({
    rows: [{ net: null }],
    issues: [{ code: 'UNUSED_COLUMNS' }],
  });
});

test('a wrong option, address or role is refused, and stores nothing', async () => {
  const form = await start();
  const malformed =
    'dryrun=true dryRun=1 mode=merge mode=append&mode=replace header=0 skip=3-1 encoding=hex encoding=constructor timeZone=Mars column.twice=1 unit.mass=mg baseRevision=7 reason=%00 toString=1 decimal=constructor plate=1&header=2';
  for (const query of malformed.split(' ')) expect((await send(form, FILE, query)).status, query).toBe(400);
  for (const key of ['lot', 'nothing']) expect((await send(form, FILE, '', { key })).status).toBe(404);
  for (const id of ['x', randomUUID()]) expect((await send({ id }, FILE)).status).toBe(404);
  const { secret } = await api.createApiToken({ name: 'Reader', role: 'READER' });
  expect((await send(form, FILE, '', { token: secret })).status).toBe(403);
  expect((await send(form, FILE, '', { token: 'wrong' })).status).toBe(401);
  expect((await send(form, undefined, 'mode=replace')).status).toBe(422);
  expect(await api.form({ id: form.id })).toEqual(form);
});

test('a file, or a workbook once unpacked, that is past the limit is refused', async () => {
  const [form, zip, megabyte] = [await start(), new yazl.ZipFile(), Buffer.alloc(1024 * 1024, ' ')];
  zip.addReadStream(Readable.from(times(257, () => megabyte)), 'xl/workbook.xml', { compressionLevel: 1 });
  zip.end();
  expect(await send(form, await buffer(zip.outputStream))).toMatchObject({
    status: 413,
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('256 MB'),
  });
  expect(await send(form, Buffer.alloc(32 * 1024 * 1024 + 1, 'a'))).toMatchObject({
    status: 413,
    code: 'LIMIT_EXCEEDED',
  });
});

test("the guide's file gets the guide's answer", async () => {
  const guide = readFileSync(join(ROOT, 'docs/importing.md'), 'utf8');
  const block = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(guide)[1];
  const [, key, query] = /tables\/(\w+)\/import\?([^"]*)"/.exec(block('sh'));
  const form = await start({}, [table('samples', [text('name'), number('mass', { unit: 'g' })])]);
  const { rows, issues } = await send(form, block('csv'), query, { key });
  expect({ rows, issues }).toEqual(JSON.parse(block('json')));
});

describe.skipIf(!existsSync(INSTRUMENTS))("instruments' own files", () => {
  async function instrument(name, columns) {
    const form = await start({}, [table('t', columns)]);
    return (query = '') => send(form, readFileSync(join(INSTRUMENTS, name)), query);
  }
  const when = (label) => field('at', 'DATETIME', { label });
  const errorsOf = ({ issues }) => issues.filter(({ severity }) => severity === 'ERROR');

  test('NanoDrop Eight', async () => {
    const columns = [
      text('sampleName'),
      when('Date & Time'),
      number('conc', { label: 'ng/µL', unit: 'ng/µL' }),
    ];
    const { rows } = await (await instrument('nanodrop_eight_decimal_comma.txt', columns))();
    expect(rows).toHaveLength(5);
    expect(rows[0]).toEqual({
      sampleName: 'Sample 1',
      at: '2022-06-16T23:38:28.000Z',
      conc: -0.4122906551025096,
    });
    expect(rows[4].sampleName).toBe(null);
  });

  test('Genesys 150', async () => {
    const { rows } = await (
      await instrument('genesys150_utf16le.csv', [text('wellPosition'), number('absorbance')])
    )();
    expect([rows.length, rows[0].absorbance]).toEqual([28, 0.7373]);
  });

  test('Qubit 4', async () => {
    const columns = [
      when('Test Date'),
      number('conc', { label: 'Original sample conc.', unit: 'ng/µL' }),
      text('units'),
    ];
    const read = await instrument('qubit4_out_of_range.csv', columns);
    expect(errorsOf(await read())).toMatchObject([
      { option: 'column.units' },
      { option: 'dateOrder' },
      { code: 'UNREADABLE', line: 7, column: 7 },
    ]);
    const { rows } = await read('column.units=8&dateOrder=day-first&timeZone=UTC&unreadable=empty');
    expect(rows.map(({ conc }) => conc)).toEqual([21.2, 9.86, 20, 14.5, 19.5, null, 68.8]);
    expect(rows[5]).toEqual({ at: '2023-11-04T00:41:55.000Z', conc: null, units: 'ng/µL' });
  });

  test('Gen5', async () => {
    const read = await instrument('gen5_plate_abs450.txt', [text('well'), number('absorbance')]);
    const errors = errorsOf(await read());
    expect([errors.length, errors[0]]).toMatchObject([13, { code: 'UNREADABLE', line: 31, column: 9 }]);
    const { rows } = await read('unreadable=empty');
    expect([rows.length, rows[0], rows[95]]).toEqual([
      96,
      { well: 'A1', absorbance: 2.1 },
      { well: 'H12', absorbance: 2.5 },
    ]);
  });

  test('Cedex Bio HT', async () => {
    const read = await instrument('cedex_bioht_below_range.txt', [
      when('Time'),
      text('sample'),
      number('result'),
    ]);
    expect(errorsOf(await read())).toMatchObject([{ code: 'NO_HEADER' }]);
    const mapping = 'header=none&column.at=2&column.sample=3&column.result=11&timeZone=UTC';
    expect(errorsOf(await read(mapping)).map(({ line }) => line)).toEqual([10, 12, 13, 14, 18, 20, 21]);
    const { rows } = await read(`${mapping}&unreadable=empty`);
    expect([rows.length, rows[0]]).toEqual([
      26,
      { at: '2023-09-15T16:55:51.000Z', sample: 'SMPL1', result: 2.45 },
    ]);
    expect(rows[3].result).toBe(1.846);

    const limited = await instrument('cedex_bioht_below_range.txt', [
      when('Time'),
      text('sample'),
      number('result', { allowQualifiers: true }),
    ]);
    expect((await limited(mapping)).rows[8].result).toEqual({ qualifier: '<', value: 20 });
  });
});
