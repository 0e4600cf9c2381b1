import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { client } from '../support/client';
import { runCommand } from '../support/command';
import { holding, newDatabase, sql } from '../support/database';
import { field, formula, number, table } from '../support/fields';
import { migration } from '../support/files';
import { formNaming, text } from '../support/named';
import { person } from '../support/people';
import { startServer } from '../support/server';

let server, api, DATABASE_URL, first, second, reviewer;

const fields = (unit) => [
  number('factor', {
    defaultValue: 2,
    checks: [{ expression: '@factor < 3', message: 'High', severity: 'WARNING' }],
  }),
  field('file', 'FILE', { optional: true }),
  table('t', [
    number('x', { unit }),
    formula('y', '@x * @@factor'),
    table('inner', [field('z', 'TEXT', { optional: true })]),
  ]),
  formula('total', 'sum(@t[].y)'),
];

beforeAll(async () => {
  DATABASE_URL = await newDatabase();
  server = await startServer({ DATABASE_URL });
  api = client(server.url);
  first = await api.published(fields('g'));
  const draft = await api.createDraft({ templateId: first.templateId, fromVersionId: first.id });
  await api.setFields({ versionId: draft.id, fields: fields('mg') });
  second = await api.publishVersion({ id: draft.id });
  reviewer = await person(api, 'REVIEWER', 'Rita');
});
afterAll(() => server.stop());

async function verify(...args) {
  const { code, stdout, stderr } = await runCommand({ DATABASE_URL }, 'verify', ...args);
  const problemsOf = (id) =>
    new RegExp(`${id}.*\\n((?:  .*\\n)+)`).exec(stdout)?.[1].trim().split('\n  ') ?? [];
  return { code, stdout, stderr, problemsOf, digest: /^Digest: (.*)/m.exec(stdout)?.[1] };
}

/** As someone who owns the database can: with its triggers off. */
const tamper = (statement, id) =>
  sql(`SET session_replication_role = replica; ${statement.replaceAll('$1', `'${id}'`)}`, [], DATABASE_URL);
const replaced = (column, from, to) => `${column} = replace(${column}::text, '${from}', '${to}')::json`;

/** Revisions: 1 started, 2 edited, 3 renamed, 4 submitted and signed, then perhaps 5 upgraded, 6 amended and signed. */
async function lived({ upgraded = false } = {}) {
  const values = { t: [{ x: 11, inner: [{ z: 'µ 😀' }] }, { x: '12.0' }, { x: '13.00' }] };
  const {
    id,
    values: { t },
  } = await api.createForm({ versionId: first.id, values });
  const edits = [
    { kind: 'SET', rowId: t[0]._id, key: 'x', value: 17 },
    { kind: 'REMOVE_ROW', rowId: t[1]._id },
    { kind: 'MOVE_ROW', rowId: t[2]._id, position: 0 },
    { kind: 'SET', key: 'factor', value: 4 },
  ];
  await api.saveForm({ formId: id, edits, reason: 'Weighed again' });
  await api.renameForm({ id, name: 'Lot 7' });
  await reviewer.sign(await api.submitForm({ id }), 'APPROVED');
  if (!upgraded) return id;
  await api.query(
    `mutation { upgradeForm(input: { formId: "${id}", versionId: "${second.id}", reason: "New" }) { values } }`,
  );
  await reviewer.sign(await api.saveForm({ formId: id, values: { factor: 5 }, reason: 'Slip' }), 'APPROVED');
  return id;
}

test('sound records pass, and a digest holds while work goes on but not once the past is rewritten', async () => {
  const [id, other] = [await lived({ upgraded: true }), await lived()];
  const [scan, another] = [await api.upload('a.txt', 'A'), await api.upload('b.txt', 'B')];
  await api.saveForm({ formId: other, values: { file: scan.id }, reason: 'Found' });
  await api.archiveForm({ id: other });
  await sql('SELECT pg_sleep(0.05)', [], DATABASE_URL);
  const { code, stdout, digest } = await verify();
  expect([code, stdout]).toEqual([
    0,
    expect.stringContaining('forms 2, revisions 12, signatures 3. Nothing differs.'),
  ]);

  await api.saveForm({ formId: id, values: { factor: 6, file: another.id }, reason: 'Later' });
  await lived();
  expect(await verify(digest)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('matches the digest'),
  });

  // These leave no trace in the database itself.
  await tamper(`UPDATE file SET sha256 = '${another.sha256}' WHERE id = $1`, scan.id);
  expect((await verify(digest)).stdout).toMatch(/Nothing differs.*\n.*DOES NOT MATCH/);
  await tamper(`UPDATE file SET sha256 = '${scan.sha256}' WHERE id = $1`, scan.id);
  await tamper('DELETE FROM signature WHERE form_id = $1', id);
  expect(await verify(digest)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Nothing differs.*\n.*DOES NOT MATCH/),
  });
  expect(await verify('abc')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('That is not a digest'),
  });
});

test("an outside server's time limits do not cut it short", async () => {
  const limited = new URL(DATABASE_URL);
  limited.searchParams.set('options', '-c statement_timeout=2000 -c lock_timeout=1');
  const release = await holding(DATABASE_URL, 'LOCK blob_chunk');
  const verifying = runCommand({ DATABASE_URL: limited.href }, 'verify');
  const overdue = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'
                   AND query LIKE 'DECLARE%' AND now() - query_start > interval '2.1 seconds'`;
  let hasEnded = false;
  verifying.then(() => (hasEnded = true));
  await vi
    .waitUntil(async () => hasEnded || (await sql(overdue, [], DATABASE_URL)).length > 0, {
      timeout: 50_000,
      interval: 200,
    })
    .finally(release);
  expect(await verifying).toMatchObject({ code: 0, stderr: '' });
});

test('what is edited in SQL is caught, and the form is named', async () => {
  const cells = (from, to) => `UPDATE form SET ${replaced('cells', from, to)} WHERE id = $1`;
  const cases = [
    [cells('"x":17,', '"x":18,'), '`t[1].x` is not what revision 2 left.'],
    // With its results made to fit.
    [
      [cells('"x":13,"y":52', '"x":14,"y":56'), cells('"total":120', '"total":124')].join(';'),
      'does not match the fields and values',
    ],
    [cells('"y":52', '"y":53'), '`t[0].y` holds 53, and its formula gives 52.'],
    [cells('13.00', '13.000'), '`t[2]` is not what revision 1 left.'],
    [cells('µ', 'u'), '`t[0]` is not what revision 1 left.'],
    [cells('"file":null', '"file":null,"more":1'), 'A value is not in its history.'],
    ["UPDATE form SET cells = '[]' WHERE id = $1", 'It cannot be read'],
    ["UPDATE form SET name = 'Lot 8' WHERE id = $1", 'Its name is not what revision 3 left.'],
    [`UPDATE form SET created_by_id = '${reviewer.id}' WHERE id = $1`, 'Who started it, or when, is not'],
    ['UPDATE form SET flag = NULL WHERE id = $1', 'Its issues or its flag are not what its values give.'],
    ["UPDATE form SET status = 'DRAFT' WHERE id = $1", 'Its status is not what revision 4 left.'],
    [
      "UPDATE history_entry SET reason = 'Other' WHERE form_id = $1 AND revision = 2",
      'The hash chain breaks at revision 2.',
    ],
    [
      "UPDATE history_entry SET kind = 'STATUS' WHERE form_id = $1 AND revision = 2",
      'The entry of revision 2 is not what its changes give.',
    ],
    ['DELETE FROM history_entry WHERE form_id = $1 AND revision = 3', 'History lacks revision 3.'],
    [
      "UPDATE signature SET meaning = 'REVIEWED' WHERE form_id = $1",
      'The signature of "Rita" on revision 4 does not match the record.',
    ],
    ['DELETE FROM form WHERE id = $1', 'It has a history, and is gone.'],
    [cells('"x":17000', '"x":18000'), '`t[1].x` is not what revision 5 left.', { upgraded: true }],
    [
      `UPDATE form_upgrade SET ${replaced('cells', '"x":13,', '"x":14,')} WHERE form_id = $1`,
      '`t[0].x` is not what revision 5 left.',
      { upgraded: true },
    ],
    [
      'DELETE FROM signature WHERE form_id = $1 AND revision = 4',
      'on revision 6 does not match the record.',
      { upgraded: true },
    ],
  ] as [string, string, object?][];
  const ids = [];
  for (const [statement, , options] of cases)
    await tamper(statement, (ids[ids.length] = await lived(options)));
  const [sound, file] = [await lived({ upgraded: true }), await api.upload('scan.txt', 'Passed')];
  await api.upload('empty.txt', '');
  await tamper("UPDATE blob_chunk SET data = 'Failed' WHERE data = 'Passed'", '');

  const { code, stdout, problemsOf } = await verify();
  cases.forEach(([statement, problem], index) =>
    expect.soft(problemsOf(ids[index]).join('\n'), statement).toContain(problem),
  );
  expect([code, problemsOf(sound), problemsOf(file.id)]).toEqual([
    1,
    [],
    ['Its bytes are not those that were uploaded.'],
  ]);
  expect(stdout).toContain(`Differing: ${cases.length + 1}.`);
});

test('what a signature names is checked, and changing it through the service is no tampering', async () => {
  const signature = (change) => `UPDATE signature SET ${change} WHERE form_id = $1`;
  const ofLog = 'IN (SELECT note_id FROM reference WHERE form_id = $1)';
  const cases = [
    [
      signature(`named = replace(named::text, 'Lot 1001', 'Lot 2002')::jsonb`),
      'does not match what the form names',
    ],
    [signature(`named = '[{ "id": 5, "contentHash": 1 }]'`), 'does not match what the form names'],
    [signature('named_hash = NULL'), 'does not match the record'],
    [
      `DELETE FROM note_revision WHERE revision = 1 AND document_id ${ofLog}`,
      'covers revision 1 of "Monday", which is changed or gone',
    ],
    [
      `UPDATE note_revision SET title = 'x', hash = hash_of('x', content::text) WHERE revision = 1 AND document_id ${ofLog}`,
      'covers revision 1 of "Monday", which is changed or gone',
    ],
    [
      `UPDATE file SET sha256 = (SELECT min(sha256) FROM blob WHERE sha256 <> file.sha256) WHERE id IN (SELECT file_id FROM reference WHERE form_id = $1)`,
      'covers the file "scan.txt", which is changed or gone',
    ],
    [
      `UPDATE note_revision SET ${replaced('content', 'No dev', 'A dev')} WHERE document_id ${ofLog}`,
      'Revision 1 is not as it was saved.',
      'log',
    ],
    [
      `UPDATE note SET ${replaced('content', 'Spilled', 'Fine')} WHERE id ${ofLog}`,
      'not that of its last revision',
      'log',
    ],
  ];
  const signedAndChanged = async () => {
    const all = await formNaming(api, reviewer.id);
    await reviewer.sign(all.form, 'APPROVED');
    await api.updateLabObject({ id: all.lot.id, input: { name: 'Lot 2002', externalId: 'L-2' } });
    await api.updateNote({ id: all.log.id, input: { content: text('Spilled.'), baseRevision: 1 } });
    return all;
  };
  const ids = [];
  for (const [statement, , reported = 'form'] of cases) {
    const all = await signedAndChanged();
    await tamper(statement, all.form.id);
    ids.push(all[reported].id);
  }
  const sound = await signedAndChanged();

  const { problemsOf } = await verify();
  cases.forEach(([statement, problem], index) =>
    expect.soft(problemsOf(ids[index]).join(), statement).toContain(problem),
  );
  expect([sound.form, sound.log, sound.method].flatMap(({ id }) => problemsOf(id))).toEqual([]);
});

test('history from before the chain is given the hashes that new entries get', async () => {
  const url = await newDatabase();
  const { earlier, own } = migration('_history_chain_and_signatures');
  const id = await lived({ upgraded: true });
  const read = 'SELECT * FROM history_entry WHERE form_id = $1 ORDER BY revision';
  const [{ rows }] = await sql(
    'SELECT json_agg(entry) AS rows FROM (SELECT form_id, revision, at, actor_id, reason, changes, change_count, byte_size FROM history_entry WHERE form_id = $1) AS entry',
    [id],
    DATABASE_URL,
  );
  await sql(earlier, [], url);
  await sql(
    'ALTER TABLE history_entry DROP CONSTRAINT history_entry_form_id_fkey, DROP CONSTRAINT history_entry_actor_id_fkey',
    [],
    url,
  );
  await sql(
    'INSERT INTO history_entry SELECT * FROM json_populate_recordset(NULL::history_entry, $1)',
    [JSON.stringify(rows)],
    url,
  );
  await sql(own, [], url);
  expect(await sql(read, [id], url)).toEqual(await sql(read, [id], DATABASE_URL));
});
