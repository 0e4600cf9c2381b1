// `npm run bench [-- --json] [-- --all] [-- <part of a file's name> …]`
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'vite';
import { startVitest } from 'vitest/node';
import { workspaceAliases } from '../../scripts/workspace-aliases.js';
import { FigureReporter } from './support/reporter.js';

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'boolean' }, all: { type: 'boolean' } },
});
const here = (path) => join(import.meta.dirname, path);

execFileSync('npm', ['ci', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund', '--silent'], {
  cwd: here('peers'),
  stdio: ['ignore', 2, 2],
});

// Vitest's own loader slows every call between modules, so the engine is built as the server's is.
await build({
  configFile: false,
  logLevel: 'warn',
  resolve: { alias: workspaceAliases },
  build: {
    ssr: workspaceAliases['@benchform/form-engine'],
    outDir: here('generated'),
    rolldownOptions: { output: { entryFileNames: 'engine.js' } },
  },
});

const vitest = await startVitest('test', chosen, {
  config: false,
  watch: false,
  include: [`e2e/bench/${flags.all || chosen.length > 0 ? '**/' : ''}*.bench.ts`],
  globalSetup: 'e2e/support/shared-server.ts',
  server: { deps: { external: [/e2e\/bench\/(peers|generated)\//] } },
  execArgv: ['--expose-gc'],
  testTimeout: 600_000,
  fileParallelism: false,
  // npm keeps a `--json` for itself unless it follows `--`.
  reporters: [new FigureReporter(flags.json ?? process.env.npm_config_json === 'true')],
});
await vitest.close();
