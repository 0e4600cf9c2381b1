import {
  buildClientSchema,
  getIntrospectionQuery,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  getNamedType,
  isListType,
  isNonNullType,
} from 'graphql';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { number } from '../support/fields';
import { startServer } from '../support/server';

const TECHNICIAN = [
  'createForm',
  'saveForm',
  'submitForm',
  'renameForm',
  'archiveForm',
  'unarchiveForm',
  'setFormTags',
  'createNote',
  'updateNote',
  'deleteNote',
  'createLabObject',
  'upsertLabObject',
  'updateLabObject',
  'deleteLabObject',
];
const DESIGNER = [
  ...[
    'createFormTemplate',
    'updateFormTemplate',
    'deleteFormTemplate',
    'createDraft',
    'setFields',
    'addField',
    'updateField',
  ],
  ...['moveField', 'deleteField', 'publishVersion', 'archiveVersion', 'unarchiveVersion', 'deleteVersion'],
  ...['createNoteTemplate', 'updateNoteTemplate', 'deleteNoteTemplate', 'suggestFormula'],
  ...['saveTestCase', 'deleteTestCase', 'upgradeForm', 'upgradeForms'],
];
const ADMIN_QUERIES = ['apiTokens', 'users', 'webhook', 'webhooks', 'webhookDeliveries'];

let server;
let databaseUrl;
let admin;
let operations;

/** A valid call of a root field, with a made-up value for each required argument. */
function callOf(kind, field) {
  const literal = (type) => {
    const inner: any = getNullableType(type);
    if (isListType(inner)) return '[]';
    if (isEnumType(inner)) return inner.getValues()[0].name;
    if (isInputObjectType(inner)) return `{ ${required(Object.values(inner.getFields()))} }`;
    return { Int: '1', Boolean: 'true', JSON: '{}' }[inner.name] ?? '"x"';
  };
  const required = (inputs) =>
    inputs
      .filter(({ type }) => isNonNullType(type))
      .map(({ name, type }) => `${name}: ${literal(type)}`)
      .join(' ');
  const args = required(field.args);
  return {
    name: field.name,
    kind,
    text: `${kind} { ${field.name}${args && `(${args})`} ${isLeafType(getNamedType(field.type)) ? '' : '{ __typename }'} }`,
  };
}

const as = async (role) => client(server.url, (await admin.createApiToken({ name: role, role })).secret);

async function forbiddenTo(caller) {
  const names = [];
  for (const { name, text } of operations) {
    const code = await caller.query(text).then(
      () => undefined,
      (error) => error.code,
    );
    expect([undefined, 'FORBIDDEN', 'NOT_FOUND', 'BAD_USER_INPUT'], name).toContain(code);
    if (code === 'FORBIDDEN') names.push(name);
  }
  return names;
}

const everythingStored = () =>
  sql("SELECT schema_to_xml('public', true, false, '')::text AS dump", [], databaseUrl);

beforeAll(async () => {
  databaseUrl = await newDatabase();
  server = await startServer({ DATABASE_URL: databaseUrl });
  admin = client(server.url);
  await admin.filledForm([number('a')]);
  const schema = buildClientSchema(await admin.query(getIntrospectionQuery()));
  expect(schema.getSubscriptionType()).toBeFalsy();
  operations = [
    ...Object.values(schema.getQueryType().getFields()).map((field) => callOf('query', field)),
    ...Object.values(schema.getMutationType().getFields()).map((field) => callOf('mutation', field)),
  ];
  expect(operations.length).toBeGreaterThan(25);
});
afterAll(() => server.stop());

test('no operation answers without a valid token', async () => {
  const revoked = await admin.createApiToken({ name: 'Gone', role: 'ADMIN' });
  await client(server.url, revoked.secret).query('{ viewer { id } }');
  await admin.revokeApiToken({ id: revoked.id });

  for (const token of [null, 'wrong', revoked.secret]) {
    for (const query of [...operations.map(({ text }) => text), '{ __typename }', getIntrospectionQuery()]) {
      const answer = await client(server.url, token).post(JSON.stringify({ query }));
      expect(answer, query).toEqual({
        status: 401,
        errors: [{ message: expect.any(String), extensions: { code: 'UNAUTHENTICATED' } }],
      });
    }
  }
  expect((await fetch(`${server.url}/graphql?query={__typename}`)).status).toBe(401);
});

test('a READER may run every query but those of admins, and can change nothing', async () => {
  const reader = await as('READER');
  // Whoever first reads an event gives it its position. Any that the reader caused would still show.
  await admin.query('{ latestEventCursor }');
  const before = await everythingStored();
  const expected = operations.filter(({ kind, name }) => kind === 'mutation' || ADMIN_QUERIES.includes(name));
  expect(await forbiddenTo(reader)).toEqual(expected.map(({ name }) => name));
  expect(await everythingStored()).toEqual(before);
  expect(await reader.query(getIntrospectionQuery())).toHaveProperty('__schema');
});

test.for([
  ['TECHNICIAN', TECHNICIAN],
  ['REVIEWER', TECHNICIAN],
  ['DESIGNER', [...TECHNICIAN, ...DESIGNER]],
])('a %s may make exactly their own changes', async ([role, allowed]) => {
  const expected = operations.filter(({ kind, name }) =>
    kind === 'mutation' ? !allowed.includes(name) : ADMIN_QUERIES.includes(name),
  );
  expect(await forbiddenTo(await as(role))).toEqual(expected.map(({ name }) => name));
});

test('an ADMIN may do everything, so every operation states a role', async () => {
  expect(await forbiddenTo(await as('ADMIN'))).toEqual([]);
});

test("a token's secret is neither stored nor logged", async () => {
  const { id, secret } = await admin.createApiToken({ name: 'LIMS', role: 'READER' });
  expect(await client(server.url, secret).query('{ viewer { id name role } }')).toEqual({
    viewer: { id, name: 'LIMS', role: 'READER' },
  });
  await refused('UNAUTHENTICATED', client(server.url, secret.slice(0, -1)).query('{ viewer { id } }'));
  expect(JSON.stringify([await everythingStored(), server.output])).not.toContain(secret.slice(3, -1));
});
