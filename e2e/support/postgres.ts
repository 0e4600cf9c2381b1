import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from './database';
import { scratchFolder } from './server';

export type Postgres = Awaited<ReturnType<typeof newPostgres>>;

const PASSWORD = 'test-database-password';

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid() !== 0) return undefined;
  const name = spawnSync('id', ['postgres']).status === 0 ? 'postgres' : 'nobody';
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, name])));
  return { uid, gid };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as any;
  await once(server.close(), 'close');
  return port as number;
}

/** Without /proc there are none, and they end by themselves when they miss their parent. */
function childrenOf(parent: number) {
  const isChild = (pid) => {
    try {
      return readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')[1] === String(parent);
    } catch {
      return false;
    }
  };
  return existsSync('/proc') ? readdirSync('/proc').map(Number).filter(Boolean).filter(isChild) : [];
}

function killUnlessEnded(pid: number) {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** A PostgreSQL of the test's own, not yet started: empty, or a copy of one that is stopped. */
export async function newPostgres(original?: { dir: string }) {
  // The shared server has put the embedded programs where this account can run them.
  const [{ setting: programs }] = await sql("SELECT setting FROM pg_config WHERE name = 'BINDIR'");
  const { path: dir, remove } = scratchFolder();
  const owner = account();
  if (owner) chownSync(dir, owner.uid, owner.gid);
  const PGDATA = owner && process.platform === 'linux' ? '/proc/self/cwd' : dir;
  const options = { ...owner, cwd: dir, env: { PATH: process.env.PATH, LC_ALL: 'C', PGDATA } };
  if (original) execFileSync('cp', ['-Rp', `${original.dir}/.`, dir]);
  else {
    const flags = '--username=lab --auth=scram-sha-256 --pwfile=/dev/stdin --encoding=UTF8 --no-sync';
    const script = `echo ${PASSWORD} | "$0" ${flags}`;
    execFileSync('/bin/sh', ['-c', script, join(programs, 'initdb')], { ...options, stdio: 'pipe' });
  }

  let running;
  const postgres = {
    dir,
    /** Set while it listens, which it does from before it has recovered. */
    port: undefined as number | undefined,
    urlAt: (port: number) => `postgresql://lab:${PASSWORD}@127.0.0.1:${port}/postgres`,
    sql: (text: string, values = []) => sql(text, values, postgres.urlAt(postgres.port)),

    /** Each start takes a new port, since another test may have been given the last one meanwhile. */
    async start(settings = {}) {
      for (let attempt = 1; ; attempt += 1) {
        const port = await freePort();
        const all = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', ...settings };
        const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
        const child = spawn(join(programs, 'postgres'), flags, { ...options, stdio: 'pipe' });
        running = { child, closed: once(child, 'close') };
        let log = '';
        const ready = new Promise((resolve) =>
          child.stderr.on('data', (chunk) => {
            log = (log + chunk).slice(-10_000);
            if (log.includes('listening on IPv4')) postgres.port = port;
            if (/ready to accept (read-only )?connections/.test(log)) resolve(true);
          }),
        );
        if (await Promise.race([ready, running.closed.then(() => false)])) return;
        if (attempt === 50) throw new Error(`PostgreSQL did not start:\n${log}`);
        await sleep(200);
      }
    },

    /** SIGKILL for every one of its processes. The first is held still, so that it starts no more. */
    async kill() {
      const { child, closed } = running;
      postgres.port = undefined;
      child.kill('SIGSTOP');
      childrenOf(child.pid).forEach(killUnlessEnded);
      child.kill('SIGKILL');
      await closed;
    },

    startAsStandby(settings = {}) {
      writeFileSync(join(dir, 'standby.signal'), '');
      return postgres.start(settings);
    },

    promote: () => postgres.sql('SELECT pg_promote(wait_seconds => 300)'),

    /** Whether a statement with this text has committed here, and waits for a standby to say the same. */
    async awaitsStandby(text: string) {
      const waiting = "SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND strpos(query, $1) > 0";
      return (await postgres.sql(waiting, [text])).length > 0;
    },

    async remove() {
      running?.child.kill('SIGQUIT');
      await running?.closed;
      remove();
    },
  };
  return postgres;
}
