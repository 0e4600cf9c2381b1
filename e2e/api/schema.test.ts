import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  findDangerousChanges,
  getIntrospectionQuery,
  isIntrospectionType,
  printSchema,
} from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { client } from '../support/client';
import { ROOT } from '../support/server';

let schema;

beforeAll(async () => {
  schema = buildClientSchema(await client().query(getIntrospectionQuery()));
});

test('schema.graphql is what the server serves (`npm run generate` rewrites it)', async () => {
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot(join(ROOT, 'apps/api/schema.graphql'));
});

test('every type, field, argument and enum value has a description', () => {
  const undescribed = (name, item) => [
    ...(item.description ? [] : [name]),
    ...[
      ...Object.values(item.getFields?.() ?? {}),
      ...(item.args ?? []),
      ...(item.getValues?.() ?? []),
    ].flatMap((part: any) => undescribed(`${name}.${part.name}`, part)),
  ];
  const types = Object.values(schema.getTypeMap()).filter((type: any) => !isIntrospectionType(type));
  expect(types.flatMap((type: any) => undescribed(type.name, type))).toEqual([]);
});

test('the schema differs from the contract only by what is listed as not built', async () => {
  const contract = buildSchema(readFileSync(join(import.meta.dirname, 'cases/contract.graphql'), 'utf8'));
  const changes = findBreakingChanges(contract, schema);
  expect(changes.filter(({ type }) => !type.includes('REMOVED'))).toEqual([]);
  expect(
    findDangerousChanges(contract, schema).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE'),
  ).toEqual([]);
  const missing = changes.map(({ description }) =>
    description.replace(' was removed from enum type', ' of').replace(/( was removed)?\.$/, ''),
  );
  await expect(`${missing.sort().join('\n')}\n`).toMatchFileSnapshot('cases/not-built.txt');
});
