import { buildClientSchema, findBreakingChanges, getIntrospectionQuery, validateSchema } from 'graphql';
import { expect, test } from 'vitest';
import { ask, client } from '../support/client';
import { ASSAY, EVERY_TYPE, field, LAB_DATA, number, table, text, times } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();

const schemaOf = async (templateId) =>
  buildClientSchema((await ask(templateId, getIntrospectionQuery())).data);
const typesOf = (type) =>
  Object.fromEntries(Object.values<any>(type.getFields()).map((each) => [each.name, String(each.type)]));
const valuesOf = async (templateId, selection) =>
  (await ask(templateId, `{ forms { nodes { values { ${selection} } } } }`)).data.forms.nodes.map(
    ({ values }) => values,
  );

test('values are typed, filtered and sorted', async () => {
  const { add, templateId } = await newTemplate(ASSAY);
  await add('light', { factor: 1, samples: [{ tare: 10, gross: 11, volume: 10 }] });
  const { id, values } = await add('heavy', { factor: 2, samples: [{ tare: 10, gross: 30.1, volume: 10 }] });
  const filter = '{ where: { field: "samples", someRow: { field: "net", gt: 5 } } }';
  const selection =
    'id version { number } createdBy { name } tags { key } issues { code } values { factor samples { _id net } }';
  const { data } = await ask(
    templateId,
    `{ forms(first: 10, filter: ${filter}, orderBy: { field: "factor" }) { totalCount edges { node { ${selection} } } } }`,
  );
  expect(data.forms).toMatchObject({
    totalCount: 1,
    edges: [
      {
        node: {
          id,
          version: { number: 1 },
          values: { factor: 2, samples: [{ _id: values.samples[0]._id, net: 20.1 }] },
        },
      },
    ],
  });
  const other = await api.filledForm(ASSAY);
  expect(
    (await ask(templateId, `{ a: form(id: "${id}") { name } b: form(id: "${other.id}") { name } }`)).data,
  ).toEqual({ a: { name: 'heavy' }, b: null });
});

test('every field type has a GraphQL type, and a large integer fits', async () => {
  const { add, templateId } = await newTemplate([
    ...EVERY_TYPE,
    ...LAB_DATA,
    table('form', [table('form', [number('x')])]),
    text('constructor'),
  ]);
  const schema = await schemaOf(templateId);
  expect([validateSchema(schema), schema.getMutationType()]).toEqual([[], null]);
  expect(typesOf(schema.getType('Values'))).toEqual({
    lot: 'String',
    count: 'Float',
    mass: 'Float',
    sealed: 'Boolean',
    look: 'String',
    day: 'String',
    at: 'DateTime',
    remarks: 'String',
    hazards: '[String!]',
    list: '[String!]',
    data: 'JSON',
    rich: 'JSON',
    instrument: 'ID',
    witness: 'ID',
    note: 'ID',
    method: 'ID',
    tags: '[Tag!]',
    file: 'ID',
    form: '[FormRow!]',
    constructor: 'String',
  });
  const sent = {
    count: 9007199254740991,
    at: '2026-03-01T09:30:00.000Z',
    data: { a: [1] },
    tags: [{ key: 'k', value: 'v' }],
  };
  await add('f', sent);
  expect(await valuesOf(templateId, 'count at data tags { key value } constructor')).toEqual([
    { ...sent, constructor: null },
  ]);
});

test('nothing that happens to a template removes or retypes a field', async () => {
  const { add, publish, templateId, versions } = await newTemplate([
    number('a'),
    number('b'),
    number('c', { unit: 'g' }),
    table('t', [number('x')]),
  ]);
  await add('v1', { a: 1, b: 2, c: 3, t: [{ x: 4 }] });
  let before = await schemaOf(templateId);
  const expectNoBreak = async () => {
    const after = await schemaOf(templateId);
    expect(findBreakingChanges(before, after)).toEqual([]);
    before = after;
  };

  await publish((ids) => [
    number('mass', { id: ids.a }),
    field('a', 'BOOLEAN'),
    text('b'),
    text('b_2'),
    number('c', { unit: 'mL' }),
    table('rows', [number('y', { id: ids['t.x'] })], { id: ids.t }),
  ]);
  await add('v2', { mass: 5, a: true, b: 'six', b_2: 'own', c: 7, rows: [{ y: 8 }] });
  await expectNoBreak();
  expect(await valuesOf(templateId, 'a mass a_2 b b_2 b_3 c c_2 t { x } rows { y }')).toEqual([
    {
      a: 1,
      mass: 1,
      a_2: null,
      b: 2,
      b_2: null,
      b_3: null,
      c: 3,
      c_2: null,
      t: [{ x: 4 }],
      rows: [{ y: 4 }],
    },
    {
      a: 5,
      mass: 5,
      a_2: true,
      b: null,
      b_2: 'own',
      b_3: 'six',
      c: null,
      c_2: 7,
      t: [{ x: 8 }],
      rows: [{ y: 8 }],
    },
  ]);
  const { a, b, mass } = (before.getType('Values') as any).getFields();
  expect([a, b, mass].map(({ deprecationReason }) => deprecationReason)).toEqual([
    'Renamed to `mass`. It still gives the value.',
    'Other versions have another type or unit, and give the value as `b_3`.',
    null,
  ]);

  const { id } = await publish(() => [table('gone', [number('z')])]);
  await expectNoBreak();
  await api.archiveVersion({ id });
  await api.deleteVersion({ id });
  versions.pop();
  await expectNoBreak();
  await publish(() => [text('gone')]);
  await expectNoBreak();
  expect(typesOf(before.getType('Values'))).toMatchObject({ gone: '[GoneRow!]', gone_2: 'String' });
});

test('it has the roles and limits of the main schema', async () => {
  const { add, templateId } = await newTemplate([text('long')]);
  const reader = await api.createApiToken({ name: 'Reader', role: 'READER' });
  expect(await ask(templateId, '{ forms { totalCount } }', reader.secret)).toMatchObject({
    data: { forms: { totalCount: 0 } },
  });
  expect(await ask(templateId, '{ __typename }', 'wrong')).toEqual({ status: 401, code: 'UNAUTHENTICATED' });
  expect(await ask('nothing', '{ __typename }')).toEqual({ status: 404, code: 'NOT_FOUND' });
  expect(await ask((await api.draft([])).templateId, '{ __typename }')).toEqual({
    status: 409,
    code: 'INVALID_STATE',
  });
  expect((await ask(templateId, '{ forms(first: 501) { totalCount } }')).code).toBe('LIMIT_EXCEEDED');
  expect((await ask(templateId, '{ forms { nodes { values { lng } } } }')).code).toBe(
    'GRAPHQL_VALIDATION_FAILED',
  );
  expect((await ask(templateId, '{ forms(orderBy: { field: "lng" }) { totalCount } }')).code).toBe(
    'BAD_USER_INPUT',
  );
  expect((await ask(templateId, 'mutation { x }')).code).toBe('BAD_USER_INPUT');
  for (const name of 'abc') await add(name, { long: 'x'.repeat(100_000) });
  const aliases = times(900, (index) => `a${index}: long`).join(' ');
  expect((await ask(templateId, `{ forms { nodes { values { ${aliases} } } } }`)).code).toBe(
    'LIMIT_EXCEEDED',
  );
});
