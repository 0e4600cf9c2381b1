import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '..', '..');
export const ADMIN_TOKEN = 'test-admin-token-0123456789abcdefghij';

export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'benchform-test-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 20 }) };
}

/** The environment of a user's shell: without what npm and Vitest add, and without our own settings. */
export function plainEnvironment() {
  const added = /^(npm_|VITEST|NODE_ENV$|BENCHFORM_|DATABASE_URL$|PORT$|HOST$)/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !added.test(name)));
}

/** Runs the built product as a process of its own. `ready` rejects if it ends first. */
export function launch(
  env,
  { command = [process.execPath, join(ROOT, 'bin/benchform.js'), 'serve'], ...options }: any = {},
) {
  const child = spawn(command[0], command.slice(1), {
    env: { ...plainEnvironment(), PORT: '0', BENCHFORM_ADMIN_TOKEN: ADMIN_TOKEN, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal);
  const ready = new Promise<string>((resolve, reject) => {
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (line.includes('"msg":"ready"')) resolve(JSON.parse(line).address);
    });
    exited.then((code) => reject(new Error(`The server ended with ${code}:\n${output.stderr}`)));
  });
  ready.catch(() => {});
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => (child.kill(signal), exited);
  return { child, output, ready, exited, stop };
}

export async function startServer(env, options?) {
  const server = launch(env, options);
  return { ...server, url: await server.ready };
}

/** How to reach the PostgreSQL that is running in a data folder. */
export function embeddedDatabase(dataDir: string) {
  const [pid, , , port] = readFileSync(join(dataDir, 'postgres/postmaster.pid'), 'utf8').split('\n');
  const password = readFileSync(join(dataDir, 'postgres-password'), 'utf8');
  return { pid: Number(pid), password, url: `postgresql://benchform:${password}@127.0.0.1:${port}/postgres` };
}
