import { createHash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { migration } from '../support/files';
import { formNaming, text } from '../support/named';
import { person } from '../support/people';

const api = client();
const sha256 = (written) => createHash('sha256').update(written).digest('hex');
let witness, reviewer;

beforeAll(async () => {
  witness = await person(api, 'TECHNICIAN', 'Tess');
  reviewer = await person(api, 'REVIEWER', 'Rita');
});

const THING = '{ contentHash externalId id name revision type }';
const read = async ({ id }, who = api) =>
  (
    await who.query(`{ form(id: "${id}") { id revision signableAs namedHash named ${THING}
      signatures { supersededBy namedHash named ${THING} changedSince { signed ${THING} now ${THING} } } } }`)
  ).form;
const spelled = ({ name, externalId, revision }) => [name, externalId, revision].filter(Boolean).join(' ');
const changes = ({ changedSince }) =>
  changedSince.map(({ signed, now }) => `${spelled(signed)} > ${spelled(now)}`);

test('a signature keeps each thing that the form names, stands, and says what has changed since', async () => {
  const { form, lot, balance, reagent, log, method, scan } = await formNaming(api, witness.id);
  await reviewer.sign(form, 'APPROVED');
  const [signed] = (await read(form)).signatures;
  expect(signed.named.map((thing) => `${thing.type} ${spelled(thing)}`).sort()).toEqual([
    'FILE scan.txt',
    'LAB_OBJECT Balance 3',
    'LAB_OBJECT Buffer B-1',
    'LAB_OBJECT Lot 1001 L-1',
    'NOTE Monday 1',
    'NOTE_TEMPLATE Weighing 1',
    'USER Tess',
  ]);
  expect(signed.named.find(({ id }) => id === scan.id).contentHash).toBe(scan.sha256);
  expect(signed.namedHash).toBe(
    sha256(JSON.stringify(signed.named.toSorted((a, b) => (a.id < b.id ? -1 : 1)))),
  );

  await api.updateLabObject({
    id: balance.id,
    input: { archived: true, tags: [{ key: 'room', value: '2' }] },
  });
  await api.updateNote({ id: log.id, input: { tags: [{ key: 'week', value: '9' }] } });
  expect((await read(form)).signatures).toEqual([{ ...signed, changedSince: [] }]);

  await api.upsertLabObject({ kind: lot.kind, externalId: 'L-1', name: 'Lot 2002' });
  await api.updateLabObject({ id: reagent.id, input: { externalId: null } });
  await api.updateNote({ id: log.id, input: { content: text('Spilled.'), baseRevision: 1 } });
  await api.updateNoteTemplate({ id: method.id, input: { title: 'Drying' } });
  const [later] = (await read(form)).signatures;
  expect(later).toMatchObject({ named: signed.named, namedHash: signed.namedHash, supersededBy: null });
  expect(changes(later)).toEqual([
    'Buffer B-1 > Buffer',
    'Lot 1001 L-1 > Lot 2002 L-1',
    'Monday 1 > Monday 2',
    'Weighing 1 > Drying 2',
  ]);
});

test('a signer signs the names that they saw, and may sign again once one has changed', async () => {
  const { form, lot, balance } = await formNaming(api, witness.id);
  const rename = (name) => api.updateLabObject({ id: lot.id, input: { name } });
  const seen = await read(form);
  await rename('Lot 1010');
  await refused('CONFLICT', reviewer.sign(seen, 'APPROVED'));
  await reviewer.sign(await read(form), 'APPROVED');
  await witness.sign(form, 'PERFORMED');
  expect((await read(form, reviewer)).signableAs).toEqual(['REVIEWED']);

  await rename('Lot 1001');
  expect((await read(form, reviewer)).signableAs).toEqual(['REVIEWED', 'APPROVED']);
  expect((await read(form, witness)).signableAs).toEqual(['PERFORMED']);
  await reviewer.sign(seen, 'APPROVED');
  await refused('INVALID_STATE', reviewer.sign(seen, 'APPROVED'));

  // What an amendment takes out is no part of the next signature.
  await reviewer.sign(
    await api.saveForm({ formId: form.id, values: { lot: balance.id }, reason: 'Slip' }),
    'APPROVED',
  );
  await rename('Lot 3');
  expect((await read(form)).signatures.map(changes)).toEqual([
    ['Lot 1010 L-1 > Lot 3 L-1'],
    ['Lot 1010 L-1 > Lot 3 L-1'],
    ['Lot 1001 L-1 > Lot 3 L-1'],
    [],
  ]);
});

test.for([
  ['note', 'Note'],
  ['noteTemplate', 'NoteTemplate'],
])('a %s keeps its revisions for as long as it exists', async ([root, Type]) => {
  const { id } = await api[`create${Type}`]({ title: 'Monday', content: text('One') });
  const writer = client(api.url, (await api.createApiToken({ name: 'ELN', role: 'DESIGNER' })).secret);
  for (const input of [
    { content: text('Two'), baseRevision: 1 },
    { content: text('Two'), baseRevision: 1 },
    { title: 'Tuesday' },
    { archived: true },
  ])
    await writer[`update${Type}`]({ id, input });

  const list = async (page) =>
    (
      await api.query(`{ ${root}(id: "${id}") { revisions(${page}) {
      totalCount pageInfo { endCursor } nodes { revision title content actor { name } } } } }`)
    )[root].revisions;
  const first = await list('first: 2');
  expect([
    first.totalCount,
    ...first.nodes,
    ...(await list(`after: "${first.pageInfo.endCursor}"`)).nodes,
  ]).toEqual([
    3,
    { revision: 3, title: 'Tuesday', content: text('Two'), actor: { name: 'ELN' } },
    { revision: 2, title: 'Monday', content: text('Two'), actor: { name: 'ELN' } },
    { revision: 1, title: 'Monday', content: text('One'), actor: { name: 'Admin token' } },
  ]);
  const one = async (revision, of = id) =>
    (await api.query(`{ noteRevision(id: "${of}", revision: ${revision}) { content } }`)).noteRevision;
  expect([await one(1), await one(4), await one(1, 'x')]).toEqual([{ content: text('One') }, null, null]);

  for (const statement of ["UPDATE note_revision SET title = 'x'", 'DELETE FROM note_revision'])
    await expect(sql(`${statement} WHERE document_id = $1`, [id])).rejects.toThrow(
      'A revision is never changed',
    );
  await api[`delete${Type}`]({ id });
  expect(await one(1)).toBeNull();
});

test('an upgrade notes what standing signatures name, and the last revision of each note', async () => {
  const url = await newDatabase();
  const { earlier, own } = migration('_what_a_signed_form_names');
  const [form, lot, note, admin] = [3, 4, 5, 1].map((last) => `00000000-0000-4000-8000-00000000000${last}`);
  await sql(earlier, [], url);
  await sql(
    `SET session_replication_role = replica;
     INSERT INTO lab_object (id, kind, name, created_by_id) VALUES ('${lot}', 'lot', 'Lot 1001', '${admin}');
     INSERT INTO note (id, title, content, revision, created_by_id) VALUES ('${note}', 'Monday', '{ }', 7, '${admin}');
     INSERT INTO reference (form_id, type, target_id) VALUES ('${form}', 'LAB_OBJECT', '${lot}'), ('${form}', 'NOTE', '${note}');
     INSERT INTO history_entry VALUES ('${form}', 3, now(), '${admin}', NULL, '[]', 0, 0, 'entry', 'VALUE');
     INSERT INTO signature SELECT gen_random_uuid(), revision, '${form}', revision, 'APPROVED', '${admin}', 'Rita', now(), 'content', 'kept'
     FROM generate_series(2, 3) AS revision`,
    [],
    url,
  );
  await sql(own, [], url);
  expect(await sql('SELECT hash, named_hash, named FROM signature ORDER BY revision', [], url)).toMatchObject(
    [
      { hash: 'kept', named_hash: null, named: [] },
      { hash: 'kept', named_hash: null, named: [{ name: 'Lot 1001' }, { name: 'Monday', revision: 7 }] },
    ],
  );
  expect(await sql('SELECT revision, hash, actor_id FROM note_revision', [], url)).toEqual([
    { revision: 7, hash: sha256('6:Monday3:{ }'), actor_id: null },
  ]);
});
