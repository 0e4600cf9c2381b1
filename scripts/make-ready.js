// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// It runs before anything is installed, and so may use Node's own modules only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = ['apps', 'libs', 'formula-grammar', 'examples', 'prisma', 'scripts'];
const SETTINGS = ['package.json', 'package-lock.json', 'nx.json', 'tsconfig.base.json'];

process.chdir(join(import.meta.dirname, '..'));

function filesIn(path) {
  if (!existsSync(path) || /(^|\/)(generated|node_modules)$|\.test\.tsx?$/.test(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(`${path}/${name}`));
}

function whenChanged(stampFile, paths, update) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).sort()) hash.update(file).update(readFileSync(file));
  const stamp = hash.digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  update();
  writeFileSync(stampFile, stamp);
}

function run(command, args) {
  // Standard output is left to the server's logs, and to `npm pack`, which prints a file name there.
  const { status } = spawnSync(command, args, {
    stdio: ['ignore', 2, 2],
    env: { ...process.env, NODE_ENV: 'production', NX_ISOLATE_PLUGINS: 'false' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

const NX = 'node_modules/.bin/nx';

whenChanged('node_modules/.benchform-installed', ['package-lock.json'], () => {
  // As npm's `prepare` step it follows an install, except under `npm pack` in a fresh clone.
  if (process.argv.includes('--installed') && existsSync(NX)) return;
  run('npm', [
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--no-dry-run',
    '--loglevel=error',
  ]);
});

if (process.argv.includes('--install-only')) process.exit();

whenChanged('dist/.built', [...SOURCES, ...SETTINGS], () => {
  run(NX, ['run-many', '--targets=build', '--output-style=static']);
});
