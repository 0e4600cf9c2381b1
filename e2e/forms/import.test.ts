import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import yazl from 'yazl';
import { client } from '../support/client';
import { field, formula, number, table, text, times } from '../support/fields';
import { blocksOf } from '../support/files';
import { send } from '../support/import';

const api = client();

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
    issues: [{ code: 'UNUSED_COLUMNS' }, { code: 'MISSING_COLUMNS' }],
  });
});

test("lines of a name and a value fill the form's own fields, and leave the others", async () => {
  const fields = [
    text('lot'),
    text('by'),
    number('mass', { unit: 'g', max: 9 }),
    formula('twice', '@mass * 2'),
  ];
  const form = await start({ lot: 'old', by: 'JS' }, fields);
  const fill = (file, query = '') => send(form, file, query, { key: null });
  expect(await fill('Mass;10')).toMatchObject({
    status: 422,
    issues: [{ line: 1, column: 2, path: 'mass' }, {}],
  });
  expect((await fill('Mass;1', 'mode=replace')).status).toBe(400);

  const file = 'Balance 3\nLot;007\nBy;\nNet;1250,5 mg';
  expect((await fill(file, 'column.mass=Net&remember=true')).values).toEqual({ lot: '007', mass: 1.2505 });
  expect((await api.form({ id: form.id })).values).toEqual({
    lot: '007',
    by: 'JS',
    mass: 1.2505,
    twice: 2.501,
  });
  expect((await reasonsOf(form)).at(-1)).toMatch(
    /^Imported 2 values from a file\. Line 4 \("Net"\) is in "mg"/,
  );
  expect((await fill('Net;2', 'remember=true')).values).toEqual({ mass: 2 });
});

test('a wrong option, address or role is refused, and stores nothing', async () => {
  const form = await start();
  const malformed =
    'dryrun=true dryRun=1 mode=merge mode=append&mode=replace header=0 skip=3-1 encoding=hex encoding=constructor timeZone=Mars column.twice=1 unit.mass=mg baseRevision=7 reason=%00 toString=1 decimal=constructor plate=1&header=2 block=1&header=2 factor.mass=0 factor.name=2 time.mass=1 factor.mass=2&unit.mass=as-written';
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
  const block = (language) => blocksOf('docs/reference/importing.md', language)[0];
  const [, key, query] = /tables\/(\w+)\/import\?([^"]*)"/.exec(block('sh'));
  const form = await start({}, [table('samples', [text('name'), number('mass', { unit: 'g' })])]);
  const { rows, issues } = await send(form, block('csv'), query, { key });
  expect({ rows, issues }).toEqual(JSON.parse(block('json')));
});
