import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { plainEnvironment, ROOT } from './server';

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env: plainEnvironment(), maxBuffer: 1 << 26 })).stdout;

/** The files as they are now, committed or not. */
async function copySources(folder) {
  const listed = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0').filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(folder, file));
}

/** Gives the URL of a new repository in `scratch`. */
export async function commitSources(scratch) {
  const repository = join(scratch, 'repository');
  await copySources(repository);
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '.');
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  await run(repository, 'git', ...author, 'commit', '--quiet', '--message=test');
  return `git+file://${repository}`;
}

/** Packs a copy, since packing the checkout itself would run its build under the other tests. */
export async function packTarball(scratch) {
  const staged = join(scratch, 'staged');
  await copySources(staged);
  cpSync(join(ROOT, 'dist'), join(staged, 'dist'), { recursive: true });
  await run(staged, 'npm', 'pkg', 'delete', 'scripts.prepare');
  return join(scratch, (await run(staged, 'npm', 'pack', '--pack-destination', scratch)).trim());
}

export async function install(folder, spec) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', spec);
  return folder;
}
