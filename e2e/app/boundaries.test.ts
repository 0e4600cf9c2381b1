import { ESLint } from 'eslint';
import { execFileSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { plainEnvironment, ROOT } from '../support/server';

const eslint = new ESLint({ cwd: ROOT });

// Without a project graph on disk, Nx's rule passes everything.
beforeAll(() => void execFileSync('npx', ['nx', 'show', 'projects'], { cwd: ROOT, env: plainEnvironment() }));

async function brokenRules(file, imported) {
  const [{ messages }] = await eslint.lintText(`export * from '${imported}';\n`, { filePath: file });
  return messages.map(({ ruleId }) => ruleId);
}

test.for([
  ['formula-grammar/src/index.ts', '@benchform/formula'],
  ['libs/formula/src/index.ts', '@benchform/form-engine'],
  ['libs/formula/src/index.ts', 'chevrotain'],
  ['libs/form-engine/src/index.ts', '@benchform/formula-grammar'],
  ['libs/form-engine/src/index.ts', '../../formula/src/values/values'],
  ['libs/form-engine/src/index.ts', '@nestjs/common'],
  ['libs/form-engine/src/index.ts', 'react'],
  ['libs/form-engine/src/index.ts', 'node:fs'],
  ['apps/api/src/main.ts', '@benchform/formula'],
])('%s may not import %s', async ([file, imported]) => {
  expect(await brokenRules(file, imported)).toContain(
    imported === 'node:fs' ? 'no-restricted-imports' : '@nx/enforce-module-boundaries',
  );
});

test('the next layer down may be imported', async () => {
  expect(await brokenRules('libs/form-engine/src/index.ts', '@benchform/formula')).toEqual([]);
});
