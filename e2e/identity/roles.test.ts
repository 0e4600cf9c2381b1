import { getIntrospectionQuery } from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { invite, PASSWORD } from '../support/browser';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { number } from '../support/fields';
import { declaredRoutes, operationsOf } from '../support/operations';
import { startServer } from '../support/server';

const ROLES = ['READER', 'TECHNICIAN', 'REVIEWER', 'DESIGNER', 'ADMIN'];
const TECHNICIANS = ['TECHNICIAN', 'REVIEWER', 'DESIGNER', 'ADMIN'];
const DESIGNERS = ['DESIGNER', 'ADMIN'];

/** What each role is for, who therefore may, and the operations and routes that do it. It is not taken from the code. */
const TABLE: Record<string, [who: string[], names: string]> = {
  'come to the door': [
    ['a stranger', ...ROLES],
    `GET /*, GET /healthz, GET /readyz, GET /auth/session, POST /auth/sign-in, POST /auth/link, POST /auth/redeem,
     GET /auth/sso/start, GET /auth/sso/callback, POST /auth/sign-out`,
  ],
  'keep their own password': [ROLES, 'POST /auth/password'],
  read: [
    ROLES,
    `viewer, aiFeatures, formTemplate, formTemplates, templateVersion, testVersion, validateFormula, versionDiff,
     versionImpact, bulkUpgrade, bulkUpgrades, form, forms, formRevision, formRows, formStatistics, trend, historyEntry,
     note, notes, noteRevision, noteTemplate, noteTemplates, labObject, labObjects, labObjectKinds, referenceChoices, referenceTargets,
     tags, events, eventTypes, latestEventCursor, GET /files/:id, ALL /graphql/templates/:id`,
  ],
  export: [ROLES, 'GET /templates/:id/export.csv, GET /templates/:id/export.xlsx'],
  'fill in, submit and amend forms': [
    TECHNICIANS,
    `createForm, saveForm, submitForm, renameForm, archiveForm, unarchiveForm, setFormTags, signForm,
     POST /forms/:id/tables/:key/import, POST /forms/:id/import`,
  ],
  'keep notes, files and lab objects': [
    TECHNICIANS,
    `createNote, updateNote, deleteNote, POST /files, createLabObject, upsertLabObject, updateLabObject, deleteLabObject`,
  ],
  approve: [['REVIEWER', 'ADMIN'], 'formsToSign'],
  'keep templates': [
    DESIGNERS,
    `createFormTemplate, updateFormTemplate, deleteFormTemplate, createDraft, setFields, addField, updateField, moveField,
     deleteField, publishVersion, archiveVersion, unarchiveVersion, deleteVersion, saveTestCase, deleteTestCase,
     suggestFormula, POST /ai/transcribe`,
  ],
  'keep note templates': [DESIGNERS, 'createNoteTemplate, updateNoteTemplate, deleteNoteTemplate'],
  'upgrade forms': [DESIGNERS, 'upgradeForm, upgradeForms'],
  'keep users, tokens and webhooks': [
    ['ADMIN'],
    `users, inviteUser, setUserRole, deactivateUser, reactivateUser, resetUser, apiTokens, createApiToken, revokeApiToken,
     webhook, webhooks, webhookDeliveries, createWebhook, updateWebhook, replaceWebhookSecret, deleteWebhook,
     resendWebhookDelivery, resendFailedWebhookDeliveries`,
  ],
  'watch over the service': [['ADMIN'], 'auditEntries, auditActions, GET /metrics'],
};

const WHO_MAY = new Map(
  Object.values(TABLE).flatMap(([who, names]) => names.split(/,\s+/).map((name) => [name, who] as const)),
);
const deniedTo = (who) =>
  [...WHO_MAY]
    .filter(([, allowed]) => !allowed.includes(who))
    .map(([name]) => name)
    .sort();

// Signing out comes last, so that a person is signed in for all the rest.
const routes = declaredRoutes().sort(
  (a, b) => Number(a.endsWith('sign-out')) - Number(b.endsWith('sign-out')),
);
let server, databaseUrl, admin, operations;

beforeAll(async () => {
  databaseUrl = await newDatabase();
  server = await startServer({ DATABASE_URL: databaseUrl });
  admin = client(server.url);
  await admin.filledForm([number('a')]);
  operations = await operationsOf(admin);
});
afterAll(() => server.stop());

const send = (method, path, headers, body = {}) =>
  fetch(server.url + path, {
    method,
    redirect: 'manual',
    headers: { 'content-type': 'application/json', ...headers },
    body: method === 'GET' ? undefined : JSON.stringify(body),
  });

const CREDENTIALS = {
  async token(role) {
    return { authorization: `Bearer ${(await admin.createApiToken({ name: role, role })).secret}` };
  },
  async person(role) {
    const { secret } = await invite(admin, role);
    const response = await send('POST', '/auth/redeem', {}, { secret, password: PASSWORD });
    return { cookie: response.headers.get('set-cookie').split(';')[0] };
  },
};

/** Tries everything, and names what is refused with `denial`. The rest must get past the door, whatever it then says. */
async function refusedWith(denial, headers) {
  const codes = new Map();
  for (const { name, text } of operations) {
    const { errors } = (await (await send('POST', '/graphql', headers, { query: text })).json()) as any;
    codes.set(name, errors?.[0].extensions.code);
  }
  for (const route of routes) {
    const [method, path] = route.replace('ALL', 'POST').replace('*', '').split(' ');
    const response = await send(method, path.replace(/:\w+/g, 'x'), headers);
    const text = await response.text();
    const refusal = response.status >= 400 ? JSON.parse(text) : {};
    expect(refusal.message, route).not.toBe('There is nothing at this address.');
    // AI is not set up here.
    if (route === 'POST /ai/transcribe' && refusal.code === 'UNAVAILABLE') continue;
    codes.set(route, refusal.code ?? refusal.errors?.[0].extensions.code);
  }
  for (const [name, code] of codes)
    expect([undefined, denial, 'NOT_FOUND', 'BAD_USER_INPUT'], name).toContain(code);
  return [...codes.keys()].filter((name) => codes.get(name) === denial).sort();
}

const everythingStored = () =>
  sql("SELECT schema_to_xml('public', true, false, '')::text AS dump", [], databaseUrl);

test('the table names every operation and route, and nothing else', () => {
  expect([...WHO_MAY.keys()].sort()).toEqual([...operations.map(({ name }) => name), ...routes].sort());
});

test.for(
  ROLES.flatMap((role) => [
    [role, 'token'],
    [role, 'person'],
  ]),
)('a %s %s may do exactly what the table says', async ([role, kind]) => {
  expect(await refusedWith('FORBIDDEN', await CREDENTIALS[kind](role))).toEqual(deniedTo(role));
});

test('a stranger, and a wrong or revoked token, get no further than the door', async () => {
  const revoked = await admin.createApiToken({ name: 'Gone', role: 'ADMIN' });
  await admin.revokeApiToken({ id: revoked.id });
  for (const token of [null, 'wrong', revoked.secret]) {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    expect(await refusedWith('UNAUTHENTICATED', headers)).toEqual(deniedTo('a stranger'));
    for (const query of [operations[0].text, '{ __typename }', getIntrospectionQuery()]) {
      expect(await client(server.url, token).post(JSON.stringify({ query })), query).toMatchObject({
        status: 401,
        errors: [{ message: expect.any(String), extensions: { code: 'UNAUTHENTICATED' } }],
      });
    }
  }
  expect((await fetch(`${server.url}/graphql?query={__typename}`)).status).toBe(401);
});

test('a READER may read the schema, and changes nothing whatever they call', async () => {
  const headers = await CREDENTIALS.token('READER');
  // Whoever first reads an event gives it its position. Any that the reader caused would still show.
  await admin.query('{ latestEventCursor }');
  const before = await everythingStored();
  await refusedWith('FORBIDDEN', headers);
  expect(await everythingStored()).toEqual(before);
  const answer = await send('POST', '/graphql', headers, { query: getIntrospectionQuery() });
  expect(await answer.json()).toHaveProperty('data.__schema');
});

test("a token's secret is neither stored nor logged", async () => {
  const { id, secret } = await admin.createApiToken({ name: 'LIMS', role: 'READER' });
  expect(await client(server.url, secret).query('{ viewer { id name role } }')).toEqual({
    viewer: { id, name: 'LIMS', role: 'READER' },
  });
  await refused('UNAUTHENTICATED', client(server.url, secret.slice(0, -1)).query('{ viewer { id } }'));
  expect(JSON.stringify([await everythingStored(), server.output])).not.toContain(secret.slice(3, -1));
});
