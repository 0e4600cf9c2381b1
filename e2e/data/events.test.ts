import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { number, times } from '../support/fields';
import { migration } from '../support/files';
import { person } from '../support/people';
import { startServer } from '../support/server';

const EVENTS = `query($after: String, $first: Int, $filter: EventFilter) { events(after: $after, first: $first, filter: $filter) {
  nodes { id type at subjectId templateId versionId formId revision actor { name } }
  edges { cursor } totalCount pageInfo { endCursor hasNextPage } } }`;

let DATABASE_URL;
let servers;
let api;
let other;

beforeAll(async () => {
  DATABASE_URL = await newDatabase();
  servers = await Promise.all([1, 2].map(() => startServer({ DATABASE_URL })));
  [api, other] = servers.map(({ url }) => client(url));
});
afterAll(() => Promise.all(servers.map((server) => server.stop())));

const page = async (variables, caller = api) => (await caller.query(EVENTS, variables)).events;
const now = async () => (await api.query('{ latestEventCursor }')).latestEventCursor;
const typesOf = (events) => events.map(({ type }) => type);

/** Each call gives what has happened since the one before. */
async function poller(first = 500) {
  let after = await now();
  return async (caller = api) => {
    const { nodes, pageInfo } = await page({ after, first }, caller);
    after = pageInfo.endCursor;
    return nodes;
  };
}

async function transaction() {
  const connection = new pg.Client(DATABASE_URL);
  await connection.connect();
  onTestFinished(() => connection.end());
  await connection.query('BEGIN');
  return connection;
}

const BUMP = 'UPDATE form SET revision = revision + 1 WHERE id = $1';

test('a new database has no events', async () => {
  expect(await now()).toBeNull();
  expect(await page({})).toMatchObject({ nodes: [], pageInfo: { endCursor: null, hasNextPage: false } });
});

test('each change has its event, and a call that is refused or changes nothing has none', async () => {
  const poll = await poller();
  const seen = new Set();
  const gives = async (types, call) => {
    const result = await call;
    const found = typesOf(await poll());
    expect(found.join(' ')).toBe(types);
    for (const type of found) seen.add(type);
    return result;
  };

  const { id: versionId, templateId } = await gives(
    'template.created version.created',
    api.draft([number('a')]),
  );
  for (const types of ['template.updated', ''])
    await gives(types, api.updateFormTemplate({ id: templateId, input: { description: 'New' } }));
  for (const types of ['version.updated', ''])
    await gives(types, api.setFields({ versionId, fields: [number('a'), number('b')] }));
  await gives('version.published', api.publishVersion({ id: versionId }));

  const start = { versionId, idempotencyKey: 'once' };
  const { id } = await gives('form.created', api.createForm(start));
  await gives('', api.createForm(start));
  for (const types of ['form.saved', '']) await gives(types, api.saveForm({ formId: id, values: { a: 1 } }));
  await gives('', refused('BAD_USER_INPUT', api.saveForm({ formId: id, values: { a: 'x' } })));
  for (const types of ['form.renamed', '']) await gives(types, api.renameForm({ id, name: 'Lot 7' }));
  for (const types of ['form.tagged', ''])
    await gives(types, api.setFormTags({ id, tags: [{ key: 'k', value: 'v' }] }));
  const submitted = await gives('form.submitted', api.submitForm({ id }));
  await gives('form.signed', (await person(api, 'REVIEWER')).sign(submitted, 'APPROVED'));
  await gives('form.saved', api.saveForm({ formId: id, values: { a: 2 }, reason: 'Misread' }));
  await gives('form.archived', api.archiveForm({ id }));
  await gives('form.unarchived', api.unarchiveForm({ id }));
  await gives('', refused('INVALID_STATE', api.deleteFormTemplate({ id: templateId })));

  const second = await gives('version.created', api.createDraft({ templateId, fromVersionId: versionId }));
  await gives('version.published', api.publishVersion({ id: second.id }));
  const upgrade = 'UPDATE form SET version_id = $2, revision = revision + 1 WHERE id = $1';
  await gives('form.upgraded', sql(upgrade, [id, second.id], DATABASE_URL));
  await gives('version.archived', api.archiveVersion({ id: versionId }));
  await gives('version.unarchived', api.unarchiveVersion({ id: versionId }));
  await gives('version.archived', api.archiveVersion({ id: versionId }));
  await gives('version.deleted', api.deleteVersion({ id: versionId }));
  const unused = await gives('template.created version.created', api.draft([]));
  await gives('template.deleted version.deleted', api.deleteFormTemplate({ id: unused.templateId }));

  for (const [kind, name, key, more] of [
    ['note', 'Note', 'title', {}],
    ['note_template', 'NoteTemplate', 'title', {}],
    ['lab_object', 'LabObject', 'name', { kind: 'sample' }],
  ] as const) {
    const made = await gives(`${kind}.created`, api[`create${name}`]({ [key]: 'A', ...more }));
    const update = (input) => api[`update${name}`]({ id: made.id, input });
    for (const types of [`${kind}.updated`, '']) await gives(types, update({ [key]: 'B' }));
    for (const types of [`${kind}.archived`, '']) await gives(types, update({ archived: true }));
    await gives(`${kind}.unarchived ${kind}.updated`, update({ archived: false, [key]: 'C' }));
    await gives(`${kind}.deleted`, api[`delete${name}`]({ id: made.id }));
  }
  for (const types of ['lab_object.created', ''])
    await gives(types, api.upsertLabObject({ kind: 'sample', externalId: 'S1', name: 'S' }));

  expect([...seen].sort()).toEqual((await api.query('{ eventTypes }')).eventTypes.sort());
});

test('an event says what, when and who, and can be filtered', async () => {
  const after = await now();
  const { id: versionId, templateId } = await api.published([number('a')]);
  const { id } = await api.createForm({ versionId });
  const { secret } = await api.createApiToken({ name: 'Robot', role: 'TECHNICIAN' });
  await client(api.url, secret).saveForm({ formId: id, values: { a: 1 } });
  await api.filledForm([number('a')]);

  const [{ at }] = await api.history(id);
  const ids = { id: expect.any(String), subjectId: id, formId: id, templateId, versionId };
  expect((await page({ after, filter: { types: ['form.saved'] } })).nodes).toEqual([
    { ...ids, type: 'form.saved', at, revision: 2, actor: { name: 'Robot' } },
  ]);
  const first = await page({ filter: { templateId }, first: 3 });
  expect([first.totalCount, first.pageInfo.hasNextPage]).toEqual([5, true]);
  expect(first.nodes[2]).toMatchObject({
    subjectId: versionId,
    formId: null,
    actor: { name: 'Admin token' },
  });
  const rest = await page({ filter: { templateId }, after: first.edges[1].cursor });
  expect(typesOf(rest.nodes)).toEqual(['version.published', 'form.created', 'form.saved']);
  expect((await page({ filter: { templateId: 'nonsense' } })).nodes).toEqual([]);
  const { message } = await refused('BAD_USER_INPUT', page({ filter: { types: ['form.submited'] } }));
  expect(message).toContain('`form.submitted`');
});

test('an empty page keeps the place, and a cursor from elsewhere is refused', async () => {
  const after = await now();
  expect(await page({ after })).toMatchObject({
    nodes: [],
    pageInfo: { endCursor: after, hasNextPage: false },
  });
  const { forms } = await api.query('{ forms { pageInfo { endCursor } } }');
  await refused('BAD_USER_INPUT', page({ after: forms.pageInfo.endCursor }));
  const beyond = Buffer.from('Event:999999').toString('base64url');
  expect((await refused('BAD_USER_INPUT', page({ after: beyond }))).message).toContain('older backup');
});

test('a transaction that began first and commits last is not missed, and holds nothing back', async () => {
  const [slow, quick, undone] = await Promise.all(times(3, () => api.filledForm([number('a')])));
  const poll = await poller();
  const formsIn = async (caller) => (await poll(caller)).map(({ formId }) => formId);
  const [first, second, third] = await Promise.all(times(3, transaction));
  await first.query(BUMP, [slow.id]);
  await third.query(BUMP, [undone.id]);
  await second.query(BUMP, [quick.id]);
  expect(await formsIn(api)).toEqual([]);

  await second.query('COMMIT');
  await api.saveForm({ formId: quick.id, values: { a: 1 } });
  expect(await formsIn(other)).toEqual([quick.id, quick.id]);
  await third.query('ROLLBACK');
  await first.query('COMMIT');
  expect(await formsIn(api)).toEqual([slow.id]);
  expect(await formsIn(other)).toEqual([]);
});

test('a save does not wait while events are being placed, and a poll does', async () => {
  const poll = await poller();
  const { id: formId } = await api.filledForm([number('a')]);
  const placing = await transaction();
  await placing.query('CALL place_events()');
  await api.saveForm({ formId, values: { a: 1 } });
  const polled = poll();
  await expect
    .poll(() =>
      sql(
        "SELECT FROM pg_stat_activity WHERE wait_event = 'advisory' AND datname = current_database()",
        [],
        DATABASE_URL,
      ),
    )
    .toHaveLength(1);
  await placing.query('COMMIT');
  expect(typesOf(await polled).slice(3)).toEqual(['form.created', 'form.saved']);
});

test('pollers on two processes see the same events, each revision once and in order, while many write', async () => {
  const forms = await Promise.all(times(4, () => api.filledForm(times(3, (index) => number(`n${index}`)))));
  const polls = await Promise.all(times(3, () => poller(7)));
  let writing = true;
  const following = polls.map(async (poll, index) => {
    const seen = [];
    for (let turn = index; ; turn += 1) {
      const isLast = !writing;
      const events = await poll([api, other][turn % 2]);
      if (isLast && events.length === 0) return seen;
      seen.push(...events);
    }
  });
  await Promise.all(
    times(12, async (writer) => {
      for (let value = 0; value < 15; value += 1)
        await [api, other][value % 2].saveForm({
          formId: forms[writer % 4].id,
          values: { [`n${writer % 3}`]: value },
        });
    }),
  );
  writing = false;

  const [seen, ...others] = await Promise.all(following);
  expect(others).toEqual([seen, seen]);
  for (const { id } of forms) {
    const revisions = seen.filter(({ formId }) => formId === id).map(({ revision }) => revision);
    expect(revisions).toEqual(times(45, (index) => index + 2));
  }
});

test('reading gives events their positions, which then never change', async () => {
  await api.filledForm([number('a')]);
  const stored = () => sql("SELECT to_jsonb(event) - 'position' FROM event ORDER BY seq", [], DATABASE_URL);
  const before = await stored();
  await page({});
  expect(await stored()).toEqual(before);
  await expect(sql('UPDATE event SET position = -position', [], DATABASE_URL)).rejects.toThrow(
    'keeps its place',
  );
  await expect(sql('DELETE FROM event', [], DATABASE_URL)).rejects.toThrow('never deleted');
});

test('revisions from before there were events get theirs', async () => {
  const { id } = await api.filledForm([number('a')]);
  await api.saveForm({ formId: id, values: { a: 1 } });
  await api.renameForm({ id, name: 'Old' });
  await api.submitForm({ id });
  await api.archiveForm({ id });
  await api.unarchiveForm({ id });

  const old = await newDatabase();
  const { earlier, own } = migration('_events_and_webhooks');
  await sql(earlier, [], old);
  for (const [table, key] of [
    ['form', 'id'],
    ['history_entry', 'form_id'],
  ]) {
    const [{ rows }] = await sql(
      `SELECT json_agg(${table})::text AS rows FROM ${table} WHERE ${key} = $1`,
      [id],
      DATABASE_URL,
    );
    await sql(`ALTER TABLE ${table} DISABLE TRIGGER ALL`, [], old);
    await sql(`INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`, [rows], old);
  }
  await sql(own, [], old);

  await now();
  const query =
    'SELECT type, at, revision, actor_id, version_id FROM event WHERE form_id = $1 ORDER BY position';
  const events = await sql(query, [id], old);
  expect(typesOf(events).join(' ').replaceAll('form.', '')).toBe(
    'created saved renamed submitted archived unarchived',
  );
  expect(events).toEqual(await sql(query, [id], DATABASE_URL));
});
