import { chownSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { client } from '../support/client';
import { ASSAY, assayRows, formula } from '../support/fields';
import { commitSources, install, packTarball } from '../support/package';
import { scratchFolder, startServer } from '../support/server';

const INSTALL_MS = 420_000;
const NOBODY = 65_534;
const scratch = scratchFolder();
afterAll(scratch.remove, INSTALL_MS);

async function expectWorking(options, env = {}) {
  const server = await startServer(env, options);
  onTestFinished(() => server.stop());
  expect((await client(server.url).filledForm([formula('f', '0.1 + 0.2')])).values.f).toBe(0.3);
  // Large enough for the other thread, which loads its code apart.
  const large = await client(server.url).filledForm(ASSAY, { samples: assayRows(400) });
  expect(large.values.samples).toHaveLength(400);
  for (const page of ['/', '/explorer/']) expect((await fetch(server.url + page)).status).toBe(200);
  // The signal goes to npx alone.
  await server.stop();
  expect(server.output.stdout).toContain('"msg":"stopped"');
}

const SERVE = ['npx', '--no-install', 'benchform', 'serve'];

test('the packed tarball serves, as this user and as an ordinary one', { timeout: INSTALL_MS }, async () => {
  const cwd = await install(join(scratch.path, 'from-tarball'), await packTarball(scratch.path));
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
  const cwd = await install(join(scratch.path, 'from-git'), await commitSources(scratch.path));
  await expectWorking({ cwd, command: SERVE });
});
