import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { example } from '../support/fields';
import { ROOT } from '../support/server';

const api = client();
const CASES = 'query ($id: ID!) { templateVersion(id: $id) { testCases { name failures { message } } } }';

test.for(readdirSync(join(ROOT, 'examples')))(
  '%s has no problem, and passes its test cases',
  async (file) => {
    const { name, description, fields, testCases } = example(basename(file, '.json'));
    expect(testCases.length).toBeGreaterThan(0);
    const { draft } = await api.createFormTemplate({ name, description, fields, testCases });
    const { id, issues } = await api.publishVersion({ id: draft.id });
    expect(issues).toEqual([]);
    expect((await api.query(CASES, { id })).templateVersion.testCases).toEqual(
      testCases.map((each) => ({ name: each.name, failures: [] })),
    );
  },
);
