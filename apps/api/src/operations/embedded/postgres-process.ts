import { spawn } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../../platform/log';
import { StartupError } from '../../platform/startup-error';
import { type Cluster, launchOptions } from './cluster';

export interface PostgresProcess {
  readonly exited: Promise<void>;
  readonly stop: () => Promise<void>;
}

// The shell becomes PostgreSQL, leaving a watcher that shuts it down when our end of its input closes.
// So even `kill -9` of the server leaves no database running behind it.
const STOP_WITH_PARENT =
  'exec 3<&0; (read -r _ <&3; kill -INT $$) >/dev/null 2>&1 & exec "$@" </dev/null 3<&-';

const STILL_STOPPING = /lock file .* already exists|pre-existing shared memory block/;
const PATIENCE_MS = 60_000;

/** Resolves once PostgreSQL takes connections, which after a crash includes replaying its log. */
export async function startPostgres(cluster: Cluster, port: number, log: Log): Promise<PostgresProcess> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    removeStalePidFile(cluster);
    const started = await launch(cluster, port, log);
    if (typeof started !== 'string') return started;
    if (!STILL_STOPPING.test(started) || Date.now() > deadline) {
      throw new StartupError(`The embedded PostgreSQL did not start:\n${started}`);
    }
    await sleep(200);
  }
}

/** Gives the running process, or the last that it printed before it gave up. */
function launch(cluster: Cluster, port: number, log: Log): Promise<PostgresProcess | string> {
  const settings = {
    port,
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    // A failed statement and its details can hold form values.
    log_min_error_statement: 'panic',
    log_error_verbosity: 'terse',
    log_line_prefix: '',
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  // Detached, so that Ctrl-C reaches only the server, which stops the database last.
  const child = spawn(
    '/bin/sh',
    ['-c', STOP_WITH_PARENT, 'sh', join(cluster.binaries, 'postgres'), ...flags],
    {
      ...launchOptions(cluster, cluster.dir),
      detached: true,
      stdio: ['pipe', 'ignore', 'pipe'],
    },
  );
  const exited = new Promise<void>((resolve) => child.once('exit', resolve));
  const stop = (): Promise<void> => {
    child.stdin.end();
    return exited;
  };

  return new Promise((resolve, reject) => {
    let lastLines: string[] = [];
    createInterface({ input: child.stderr }).on('line', (line) => {
      log[/^(WARNING|PANIC)/.test(line) ? 'warn' : 'debug']({ source: 'postgres' }, line);
      lastLines = [...lastLines.slice(-9), line];
      if (line.includes('ready to accept connections')) resolve({ exited, stop });
    });
    child.once('error', reject).once('close', () => {
      resolve(lastLines.join('\n'));
    });
  });
}

/**
 * PostgreSQL takes any process with its old id for itself still running. In a container that is often
 * an unreaped corpse, or another program after a restart.
 */
function removeStalePidFile({ dir }: Cluster): void {
  const pidFile = join(dir, 'postmaster.pid');
  try {
    const status = readFileSync(`/proc/${Number.parseInt(readFileSync(pidFile, 'utf8'))}/stat`, 'utf8');
    if (!/^\d+ \(postgres\) [^Z]/.test(status)) rmSync(pidFile);
  } catch {
    // No such file or no such process: PostgreSQL deals with both.
  }
}
