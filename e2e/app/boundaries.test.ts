import { ESLint } from 'eslint';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript-eslint';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { plainEnvironment, ROOT, scratchFolder } from '../support/server';

// These rules need no types, and loading each project's takes many seconds.
const eslint = new ESLint({ cwd: ROOT, overrideConfig: ts.configs.disableTypeChecked });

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

test('within a project, a later layer, a circle and an unknown folder are refused, for types too', () => {
  const { path, remove } = scratchFolder();
  onTestFinished(remove);
  const imports = {
    'apps/api/src/lab/early.ts': '../forms/late',
    'apps/api/src/forms/late.ts': '../platform/base',
    'apps/api/src/platform/base.ts': undefined,
    'apps/web/src/data/a.ts': './b',
    'apps/web/src/data/b.ts': './a',
    'apps/web/src/app/main.ts': '../utils/odd',
    'apps/web/src/utils/odd.ts': undefined,
  };
  for (const [file, imported] of Object.entries(imports)) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    writeFileSync(
      join(path, file),
      `${imported ? `import type { T as U } from '${imported}';` : ''} export type T = 1;`,
    );
  }
  const options = ['apps', '--config', join(ROOT, '.dependency-cruiser.js'), '--output-type', 'err'];
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/depcruise'), options, {
    cwd: path,
    encoding: 'utf8',
  });
  expect([...stdout.matchAll(/(\S+): (apps\S+)/g)].map(([, rule, file]) => `${rule} ${file}`).sort()).toEqual(
    [
      'layers-of-apps/api apps/api/src/lab/early.ts',
      'layers-of-apps/web apps/web/src/app/main.ts',
      'no-circles apps/web/src/data/a.ts',
      'unknown-layer-of-apps/web apps/web/src/app/main.ts',
    ],
  );
  expect(status).toBeGreaterThan(0);
});
