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

test('every operation that is valid in the contract is valid on the server', async () => {
  const contract = buildSchema(readFileSync(join(import.meta.dirname, 'cases/contract.graphql'), 'utf8'));
  expect(findBreakingChanges(contract, schema)).toEqual([]);
  expect(
    findDangerousChanges(contract, schema).filter(({ type }) => type === 'ARG_DEFAULT_VALUE_CHANGE'),
  ).toEqual([]);
});
