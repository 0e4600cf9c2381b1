import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../../platform/startup-error';
import { type Account, databaseAccount } from './account';
import { postgresBinaries } from './binaries';

export const DATABASE_USER = 'benchform';

/** PostgreSQL's files in the data folder, and how to run its programs on them. */
export interface Cluster {
  readonly dir: string;
  readonly binaries: string;
  readonly account: Account | undefined;
  readonly password: string;
}

/**
 * Under root, the account that runs PostgreSQL may have no way down to the data folder, as in `/root`.
 * Its programs are started inside their folder, and on Linux can name it without passing its parents.
 */
export function launchOptions(
  { account }: Cluster,
  dir: string,
): { cwd: string; env: NodeJS.ProcessEnv } & Partial<Account> {
  const PGDATA = account && process.platform === 'linux' ? '/proc/self/cwd' : dir;
  return { ...account, cwd: dir, env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC', PGDATA } };
}

export function openCluster(dataDir: string): Cluster {
  const dir = join(dataDir, 'postgres');
  const passwordFile = join(dataDir, 'postgres-password');
  const account = databaseAccount(dir);
  if (!existsSync(passwordFile) && existsSync(dir)) {
    throw new StartupError(`${passwordFile} is missing. Put it back from where the data folder was copied.`);
  }
  if (!existsSync(dir))
    writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });

  const cluster = {
    dir,
    account,
    binaries: postgresBinaries(account),
    password: readFileSync(passwordFile, 'utf8').trim(),
  };
  if (!existsSync(dir)) create(cluster);
  // Copying a data folder tends to change both its owner and its mode, and PostgreSQL insists on each.
  if (account && statSync(dir).uid !== account.uid) handOver(dir, account);
  chmodSync(dir, 0o700);
  return cluster;
}

function handOver(dir: string, { uid, gid }: Account): void {
  spawnSync('chown', ['-hR', `${uid}:${gid}`, dir]);
}

/** Built aside and renamed, so that a start cut short leaves no half of a database behind. */
function create(cluster: Cluster): void {
  const staging = `${cluster.dir}.new`;
  rmSync(staging, { recursive: true, force: true, maxRetries: 10 });
  mkdirSync(staging, { mode: 0o700 });
  if (cluster.account) handOver(staging, cluster.account);

  const flags = [
    `--username=${DATABASE_USER}`,
    '--auth=scram-sha-256',
    '--pwfile=/dev/stdin',
    '--encoding=UTF8',
  ];
  // The built-in locale folds case beyond ASCII, and does not change when the system's libraries do.
  flags.push('--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8');
  // initdb reopens its input, which works on a pipe that its own account made but not on Node's socket.
  const { status, stderr, error } = spawnSync(
    '/bin/sh',
    ['-c', 'cat | "$@"', 'sh', join(cluster.binaries, 'initdb'), ...flags],
    {
      ...launchOptions(cluster, staging),
      input: `${cluster.password}\n`,
      encoding: 'utf8',
    },
  );
  if (status !== 0)
    throw new StartupError(`The embedded PostgreSQL could not be set up: ${error?.message ?? stderr}`);
  renameSync(staging, cluster.dir);
}
