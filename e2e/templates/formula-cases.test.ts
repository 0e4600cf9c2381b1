import { beforeAll, describe, expect, test } from 'vitest';
import { client } from '../support/client';
import { formula } from '../support/fields';
import cases from './formula-cases.json';

const api = client();
let form;
let version;

beforeAll(async () => {
  const formulas = cases.results.map(({ expression }, index) => formula(`result${index}`, expression));
  version = await api.published([...cases.fields, ...formulas]);
  const { id } = await api.createForm({ versionId: version.id, values: cases.values });
  form = await api.form({ id });
});

function expectCell(path, expected) {
  const value = path.split(/[[\].]+/).reduce((within, key) => within[key], form.values);
  const errors = form.issues.filter((issue) => issue.path === path).map((issue) => issue.code);
  expect({ value, errors }).toEqual(
    expected?.error ? { value: null, errors: [expected.error] } : { value: expected, errors: [] },
  );
}

describe('a stored form', () => {
  test.for(Object.entries(cases.cells))('%s', ([path, expected]) => expectCell(path, expected));

  test.for(cases.results.map((result, index) => [result.expression, result.expect, index]))(
    '%s',
    ([, expected, index]) => expectCell(`result${index}`, expected),
  );

  test('has the values and issues that testVersion gives', async () => {
    expect(await api.testVersion({ id: version.id, values: form.values })).toEqual({
      values: form.values,
      issues: form.issues,
    });
  });
});

test.for(cases.diagnostics)(
  '$expression is $code',
  async ({ expression, table, key, code, offers = '', ...span }: any) => {
    const check = await api.validateFormula({ versionId: version.id, expression, table, key });
    expect(check.valid).toBe(false);
    expect(check.issues[0]).toMatchObject({
      code,
      severity: 'ERROR',
      message: expect.stringContaining(offers),
      ...span,
    });
  },
);

test('a sound expression gets its type', async () => {
  const check = await api.validateFormula({
    versionId: version.id,
    expression: '@od > @@background',
    table: 'plates.wells',
  });
  expect(check).toEqual({ valid: true, resultType: 'BOOLEAN', issues: [] });
});
