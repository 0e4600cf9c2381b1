// Runs the API and backup tests on Debian's PostgreSQL 15, in a cluster of its own. Arguments replace that choice of tests.
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PROGRAMS = '/usr/lib/postgresql/15/bin';
const AREAS = [
  'platform',
  'identity',
  'lab',
  'templates',
  'forms',
  'notes',
  'data',
  'operations',
  'releases',
];
const TESTS = [...AREAS.map((area) => `e2e/${area}/`), '--exclude=**/*.browser.test.ts'];

if (!existsSync(join(PROGRAMS, 'initdb'))) {
  process.stderr.write(
    `PostgreSQL 15 is not in ${PROGRAMS}. Install it with "apt-get install postgresql-15".\n`,
  );
  process.exit(1);
}

/** PostgreSQL refuses to run as root. Debian's package makes this account. */
function postgresAccount() {
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(spawnSync('id', [flag, 'postgres']).stdout));
  return { uid, gid };
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const account = process.getuid() === 0 ? postgresAccount() : undefined;
const folder = mkdtempSync(join(tmpdir(), 'benchform-postgres-15-'));
const log = join(folder, 'log');

function run(program, ...args) {
  const env = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', PGDATA: join(folder, 'data') };
  const { status, stderr, error } = spawnSync(join(PROGRAMS, program), args, {
    ...account,
    cwd: folder,
    env,
  });
  if (status !== 0)
    throw new Error(`${program} failed: ${error ?? stderr}${existsSync(log) ? readFileSync(log) : ''}`);
}

try {
  const password = randomBytes(24).toString('hex');
  writeFileSync(join(folder, 'password'), password);
  if (account)
    for (const path of [folder, join(folder, 'password')]) chownSync(path, account.uid, account.gid);
  run('initdb', '--username=benchform', '--auth=scram-sha-256', '--pwfile=password', '--encoding=UTF8');
  const port = await freePort();
  run('pg_ctl', 'start', '--log', log, '-o', `-p ${port} -h 127.0.0.1 -k ''`);

  const chosen = process.argv.slice(2);
  const url = `postgresql://benchform:${password}@127.0.0.1:${port}/postgres`;
  const tests = spawn('node_modules/.bin/vitest', ['run', ...(chosen.length > 0 ? chosen : TESTS)], {
    cwd: join(import.meta.dirname, '..'),
    env: { ...process.env, BENCHFORM_TEST_DATABASE_URL: url },
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => tests.kill(signal));
  process.exitCode = (await once(tests, 'exit'))[0] ?? 1;
} finally {
  if (existsSync(join(folder, 'data/postmaster.pid'))) run('pg_ctl', 'stop', '--mode=immediate');
  rmSync(folder, { recursive: true, force: true });
}
