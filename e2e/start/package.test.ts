import { execFile } from 'node:child_process';
import { chownSync, cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { formula } from '../support/fields';
import { plainEnvironment, ROOT, scratchFolder, startServer } from '../support/server';

const INSTALL_MS = 420_000;
const NOBODY = 65_534;
const scratch = scratchFolder();
const repository = join(scratch.path, 'repository');
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, env: plainEnvironment(), maxBuffer: 1 << 26 });

// A repository of the files as they are now, committed or not.
beforeAll(async () => {
  const { stdout } = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of stdout.split('\0').filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '--quiet',
    '--message=test',
  );
});
afterAll(scratch.remove, INSTALL_MS);

async function install(name, spec) {
  const folder = join(scratch.path, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', spec);
  return folder;
}

async function expectWorking(options, env = {}) {
  const server = await startServer(env, options);
  onTestFinished(() => server.stop());
  expect((await client(server.url).filledForm([formula('f', '0.1 + 0.2')])).values.f).toBe(0.3);
  for (const page of ['/', '/explorer/']) expect((await fetch(server.url + page)).status).toBe(200);
  // The signal goes to npx alone.
  await server.stop();
  expect(server.output.stdout).toContain('"msg":"stopped"');
}

const SERVE = ['npx', '--no-install', 'benchform', 'serve'];

test('the packed tarball serves, as this user and as an ordinary one', { timeout: INSTALL_MS }, async () => {
  // Packing the checkout itself would run its build under the other tests.
  const staged = join(scratch.path, 'staged');
  for (const part of [repository, join(ROOT, 'dist')])
    cpSync(part, part === repository ? staged : join(staged, 'dist'), { recursive: true });
  await run(staged, 'npm', 'pkg', 'delete', 'scripts.prepare');
  await run(staged, 'npm', 'pack', '--pack-destination', scratch.path);
  const cwd = await install(
    'from-tarball',
    join(
      scratch.path,
      readdirSync(scratch.path).find((name) => name.endsWith('.tgz')),
    ),
  );
  await expectWorking({ cwd, command: SERVE });

  if (process.getuid() !== 0) return;
  chownSync(scratch.path, NOBODY, NOBODY);
  const command = [process.execPath, 'node_modules/.bin/benchform', 'serve'];
  await expectWorking(
    { cwd, command, uid: NOBODY, gid: NOBODY },
    { BENCHFORM_DATA_DIR: join(scratch.path, 'data-of-nobody') },
  );
});

test('a git URL installs, builds and serves', { tags: 'slow', timeout: INSTALL_MS }, async () => {
  await expectWorking({ cwd: await install('from-git', `git+file://${repository}`), command: SERVE });
});
