import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { invite, PASSWORD } from '../support/browser';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { formula, number, table } from '../support/fields';
import { changeUser, person } from '../support/people';
import { startServer } from '../support/server';
import { visitor } from '../support/visitor';

const ENTRIES = `query($filter: AuditFilter, $first: Int, $after: String) {
  auditEntries(filter: $filter, first: $first, after: $after) {
    totalCount pageInfo { endCursor } nodes { id at action actor { name } subjectId subjectName details address }
  }
}`;
let server, databaseUrl, admin;

beforeAll(async () => {
  databaseUrl = await newDatabase();
  server = await startServer({ DATABASE_URL: databaseUrl });
  admin = client(server.url);
});
afterAll(() => server.stop());

const page = async (variables) => (await admin.query(ENTRIES, variables)).auditEntries;
const oldestFirst = async (filter) => (await page({ filter })).nodes.reverse();
const story = async (filter) =>
  (await oldestFirst(filter)).map(({ action, details }) =>
    [action, details.changes ?? details.reason ?? []].flat(),
  );
const wholeLog = async () => JSON.stringify(await sql('SELECT * FROM audit_entry', [], databaseUrl));

async function actor(name, role = 'ADMIN') {
  const { id, secret } = await admin.createApiToken({ name, role });
  return { ...client(server.url, secret), id, secret };
}

test('the life of a template is recorded with its actor and what changed', async () => {
  const designer = await actor('Dana', 'DESIGNER');
  const { id, templateId, fields } = await designer.draft(
    [table('t', [number('x', { unit: 'g' })]), formula('f', '1')],
    'Assay',
  );
  const [versionId, fieldId] = [id, fields[0].fields[0].id];
  for (let repeat = 0; repeat < 2; repeat += 1) {
    await designer.updateFormTemplate({ id: templateId, input: { name: 'Density' } });
    await designer.updateField({ versionId, fieldId, field: number('x', { unit: 'mg' }) });
  }
  await designer.moveField({ versionId, fieldId: fields[1].id, position: 0 });
  const { saveTestCase } = await designer.query(
    `mutation { saveTestCase(versionId: "${id}", testCase: { name: "One", values: {}, expected: [{ path: "f", value: 1 }] }) { testCases { id } } }`,
  );
  await designer.query(
    `mutation { deleteTestCase(versionId: "${id}", id: "${saveTestCase.testCases[0].id}") { id } }`,
  );
  await designer.deleteField({ versionId, fieldId: fields[1].id });
  for (const step of ['publishVersion', 'archiveVersion', 'unarchiveVersion']) await designer[step]({ id });
  await designer.deleteVersion({ id: (await designer.createDraft({ templateId, fromVersionId: id })).id });
  await designer.deleteFormTemplate({ id: templateId });

  expect(await story({ actorId: designer.id })).toMatchObject([
    ['template.created', { what: 'name', to: 'Assay' }],
    ['version.created', { what: 'field t' }, { what: 'field t.x', to: { unit: 'g' } }, { what: 'field f' }],
    ['template.changed', { what: 'name', from: 'Assay', to: 'Density' }],
    ['version.changed', { what: 'field t.x: unit', from: 'g', to: 'mg' }],
    ['version.changed', { what: 'order of fields', from: ['t', 't.x', 'f'], to: ['f', 't', 't.x'] }],
    ['version.changed', { what: 'test case One', to: { name: 'One' } }],
    ['version.changed', { what: 'test case One', from: { name: 'One' } }],
    ['version.changed', { what: 'field f', from: { expression: '1' } }],
    ['version.published'],
    ['version.archived'],
    ['version.unarchived'],
    ['version.created', { what: 'copy of version', to: 1 }],
    ['version.deleted', { what: 'field t' }, { what: 'field t.x' }],
    ['version.deleted'],
    ['template.deleted', { what: 'name', from: 'Density' }],
  ]);
  expect(await oldestFirst({ search: templateId })).toHaveLength(15);
  expect(await oldestFirst({ subjectId: id, action: 'version.published' })).toMatchObject([
    { actor: { name: 'Dana' }, subjectName: 'Density, version 1', address: '127.0.0.1' },
  ]);
});

test('a note template is recorded too', async () => {
  const { id } = await admin.createNoteTemplate({ title: 'Daily' });
  await admin.updateNoteTemplate({ id, input: { title: 'Weekly' } });
  await admin.deleteNoteTemplate({ id });
  const entries = await story({ subjectId: id });
  expect(entries.map((entry) => entry.slice(0, 2))).toEqual([
    ['note_template.created', { what: 'title', to: 'Daily' }],
    ['note_template.changed', { what: 'title', from: 'Daily', to: 'Weekly' }],
    ['note_template.deleted', { what: 'title', from: 'Weekly' }],
  ]);
});

test("a user's sign-ins and changes are recorded, and never a password", async () => {
  const { id, username, secret } = await invite(admin, 'READER', 'Uma');
  const browser = visitor();
  const post = (route, body = {}) => browser.post(`${server.url}/auth/${route}`, body);
  const change = (name, more?) => changeUser(admin, name, id, more);
  await post('redeem', { secret, password: PASSWORD });
  await post('sign-out');
  await post('sign-in', { username, password: 'mistyped-password' });
  await post('sign-in', { username: 'password-in-the-wrong-box', password: '' });
  await post('sign-in', { username, password: PASSWORD });
  await post('password', { currentPassword: 'mistyped-password', password: 'the-next-password' });
  await post('password', { currentPassword: PASSWORD, password: 'the-next-password' });
  await change('setUserRole', 'role: DESIGNER');
  await change('deactivateUser');
  await post('sign-in', { username, password: 'the-next-password' });
  await change('reactivateUser');
  await change('resetUser');

  expect(await story({ subjectId: id })).toEqual([
    [
      'user.created',
      { what: 'name', to: 'Uma' },
      { what: 'username', to: username },
      { what: 'role', to: 'READER' },
    ],
    ['password.set'],
    ['sign_in.succeeded'],
    ['sign_in.ended'],
    ['sign_in.failed', 'The password is wrong.'],
    ['sign_in.succeeded'],
    ['proof.failed', 'The current password is wrong.'],
    ['password.changed'],
    ['sign_in.succeeded'],
    ['user.changed', { what: 'role', from: 'READER', to: 'DESIGNER' }],
    ['user.deactivated'],
    ['sign_in.failed', 'The user is deactivated.'],
    ['user.reactivated'],
    ['user.reset'],
  ]);
  expect(await oldestFirst({ actorId: id })).toHaveLength(7);
  expect(await oldestFirst({ search: 'no such user' })).toMatchObject([
    { action: 'sign_in.failed', actor: null, subjectName: null, address: '127.0.0.1' },
  ]);
  for (const hidden of [PASSWORD, secret, 'mistyped', 'wrong-box', 'the-next', '$argon2'])
    expect(await wholeLog()).not.toContain(hidden);
});

test('tokens and webhooks are recorded, without their secrets', async () => {
  const keeper = await actor('Kim');
  const token = await keeper.createApiToken({
    name: 'LIMS',
    role: 'READER',
    expiresAt: '2999-01-01T01:00:00+01:00',
  });
  for (let repeat = 0; repeat < 2; repeat += 1) await keeper.revokeApiToken({ id: token.id });
  const mutate = async (call) => (await keeper.query(`mutation { result: ${call} }`)).result;
  const { webhook, secret } = await mutate(
    'createWebhook(input: { url: "https://lims.test/key-one", enabled: false }) { secret webhook { id } }',
  );
  await mutate(`updateWebhook(id: "${webhook.id}", input: { url: "https://lims.test/?key-two" }) { id }`);
  const replaced = await mutate(`replaceWebhookSecret(id: "${webhook.id}") { secret }`);
  await mutate(`deleteWebhook(id: "${webhook.id}")`);

  const url = expect.stringContaining('https://lims.test/');
  expect(await story({ actorId: keeper.id })).toMatchObject([
    ['token.created', { what: 'role', to: 'READER' }, { what: 'expiresAt', to: '2999-01-01T00:00:00.000Z' }],
    ['token.revoked'],
    ['webhook.created', { to: url }, { what: 'eventTypes' }, { what: 'enabled', to: false }],
    ['webhook.changed', { what: 'url', from: url, to: url }],
    ['webhook.secret_replaced'],
    ['webhook.deleted', { from: url }, { what: 'eventTypes' }, { what: 'enabled', from: false }],
  ]);
  for (const hidden of [token.secret, secret, replaced.secret, 'key-one', 'key-two'])
    expect(await wholeLog()).not.toContain(hidden);
});

test('a refused change leaves no entry, and an entry that cannot be written leaves no change', async () => {
  const { id: versionId, templateId: id } = await admin.published([number('a')], 'In use');
  await admin.createForm({ versionId });
  const before = await wholeLog();
  await refused('INVALID_STATE', admin.deleteFormTemplate({ id }));
  expect(await wholeLog()).toBe(before);

  await sql('ALTER TABLE audit_entry ADD CONSTRAINT closed CHECK (false) NOT VALID', [], databaseUrl);
  onTestFinished(
    async () => void (await sql('ALTER TABLE audit_entry DROP CONSTRAINT closed', [], databaseUrl)),
  );
  await refused('INTERNAL_SERVER_ERROR', admin.updateFormTemplate({ id, input: { name: 'Unseen' } }));
  await refused('INTERNAL_SERVER_ERROR', admin.createApiToken({ name: 'Unseen', role: 'ADMIN' }));
  expect((await admin.formTemplate({ id })).name).toBe('In use');
  expect(await sql("SELECT FROM actor WHERE name = 'Unseen'", [], databaseUrl)).toEqual([]);
});

test.for(["UPDATE audit_entry SET action = 'x'", 'DELETE FROM audit_entry', 'TRUNCATE audit_entry'])(
  'the database refuses %s',
  (statement) => expect(sql(statement, [], databaseUrl)).rejects.toThrow('The audit log is append-only'),
);

test('the log is searched by text and time, and read in pages from the newest', async () => {
  const author = await actor('Ørsted');
  for (const description of ['100% "pure"', '1000 pure', 'C:\\lab'])
    await author.createFormTemplate({ name: 'Searched', description });
  const count = async (filter) => (await page({ filter: { actorId: author.id, ...filter } })).totalCount;
  const searches = { Ørsted: 6, SEARCHED: 6, '100%': 1, '"pure"': 1, ':\\lab': 1, '1_0': 0, 'version.cr': 3 };
  for (const [search, found] of Object.entries(searches)) expect(await count({ search }), search).toBe(found);
  expect([
    await count({ action: 'template' }),
    await count({ subjectId: 'x' }),
    await count({ actorId: '\0' }),
  ]).toEqual([3, 0, 0]);
  for (const filter of [{ action: 'templates' }, { search: 'a\0b' }])
    await refused('BAD_USER_INPUT', count(filter));

  const all = (await page({ filter: { actorId: author.id } })).nodes;
  const { at } = all[2];
  const later = all.filter((entry) => entry.at >= at).length;
  expect([await count({ from: at }), await count({ before: at })]).toEqual([later, 6 - later]);
  const first = await page({ filter: { actorId: author.id }, first: 4 });
  const rest = await page({ filter: { actorId: author.id }, after: first.pageInfo.endCursor });
  expect([...first.nodes, ...rest.nodes]).toEqual(all);
  expect(all.map(({ action }) => action).slice(0, 2)).toEqual(['version.created', 'template.created']);
});

test('every change of a lab object is recorded with its old and new values', async () => {
  const lims = await actor('LIMS', 'TECHNICIAN');
  const tags = [{ key: 'room', value: '2' }];
  const { id } = await lims.createLabObject({ kind: 'Lot', name: 'Lot 1001', externalId: 'L-1' });
  await admin.createLabObject({ kind: 'lot', name: 'Other', externalId: 'L-9' });
  await refused('CONFLICT', lims.updateLabObject({ id, input: { name: 'Lost', externalId: 'L-9' } }));
  for (let repeat = 0; repeat < 2; repeat += 1)
    await lims.upsertLabObject({ kind: 'lot', externalId: 'L-1', name: 'Lot 2002', tags });
  for (const input of [{}, { externalId: null }, { archived: true }, { archived: false, tags: [] }])
    await lims.updateLabObject({ id, input });
  await lims.deleteLabObject({ id });
  const note = await lims.createNote({ title: 'Monday' });
  await lims.deleteNote({ id: note.id });

  const made = { kind: 'lot', name: 'Lot 1001', externalId: 'L-1' };
  expect(await story({ actorId: lims.id })).toEqual([
    ['lab_object.created', ...Object.entries(made).map(([what, to]) => ({ what, to }))],
    [
      'lab_object.changed',
      { what: 'name', from: 'Lot 1001', to: 'Lot 2002' },
      { what: 'tags', from: [], to: tags },
    ],
    ['lab_object.changed', { what: 'externalId', from: 'L-1' }],
    ['lab_object.changed', { what: 'archived', from: false, to: true }],
    ['lab_object.changed', { what: 'tags', from: tags, to: [] }, { what: 'archived', from: true, to: false }],
    ['lab_object.deleted', { what: 'kind', from: 'lot' }, { what: 'name', from: 'Lot 2002' }],
    ['note.deleted'],
  ]);
});

test('simultaneous upserts leave entries in which each old name is the new name before', async () => {
  const upserts = [...'abcdef'].map((name) =>
    admin.upsertLabObject({ kind: 'lot', externalId: 'raced', name }),
  );
  const [{ id }] = await Promise.all(upserts);
  const names = (await oldestFirst({ subjectId: id })).map(({ details }) =>
    details.changes.find(({ what }) => what === 'name'),
  );
  expect(names.map(({ to }) => to).sort()).toEqual([...'abcdef']);
  expect(names.map(({ from }) => from)).toEqual([undefined, ...names.slice(0, -1).map(({ to }) => to)]);
});

test("a token with a person's name is shown as a token, with its maker", async () => {
  const grace = await person(admin, 'ADMIN', 'Grace Hopper');
  const { createApiToken } = await grace.query(
    'mutation { createApiToken(input: { name: "Tess", role: ADMIN }) { secret } }',
  );
  const token = client(server.url, createApiToken.secret);
  const { id, templateId } = await token.published([number('x')]);
  const form = await admin.createForm({ versionId: id });
  const second = client(server.url, (await token.createApiToken({ name: 'Otto', role: 'ADMIN' })).secret);
  for (const [x, save] of [grace.save, token.saveForm, second.saveForm].entries())
    await save({ formId: form.id, values: { x } });

  const { history } = (
    await admin.query(
      `{ form(id: "${form.id}") { history { nodes { actor { name isToken label madeBy { name } } } } } }`,
    )
  ).form;
  expect(history.nodes.map(({ actor: each }) => Object.values(each))).toEqual([
    ['Otto', true, 'API token “Otto” (made by API token “Tess”)', { name: 'Tess' }],
    ['Tess', true, 'API token “Tess” (made by Grace Hopper)', { name: 'Grace Hopper' }],
    ['Grace Hopper', false, 'Grace Hopper', null],
    ['Admin token', true, 'Admin token', null],
  ]);
  expect(await oldestFirst({ search: 'grace hopper', subjectId: templateId })).toMatchObject([
    { action: 'template.created', actor: { name: 'Tess' } },
  ]);
});
