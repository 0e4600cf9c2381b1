import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, isIntrospectionType, printSchema } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { breakingChanges } from '../releases/breaking-changes';
import { client } from '../support/client';
import { servedSchema } from '../support/operations';
import { ROOT } from '../support/server';

let schema;

beforeAll(async () => {
  schema = await servedSchema(client());
});

test('schema.graphql is what the server serves (`npm run generate` rewrites it)', async () => {
  const path = join(ROOT, 'apps/api/schema.graphql');
  // Outside CI, Vitest would write a missing file and pass.
  expect.soft(existsSync(path), `${path} exists`).toBe(true);
  await expect(`${printSchema(schema)}\n`).toMatchFileSnapshot(path);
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
  const contract = buildSchema(readFileSync(join(import.meta.dirname, 'contract.graphql'), 'utf8'));
  expect(breakingChanges(contract, schema)).toEqual([]);
});
