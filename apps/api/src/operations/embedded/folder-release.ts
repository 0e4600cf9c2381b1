import { chmodSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type AppliedMigration,
  shippedMigrations,
  splitMigrations,
} from '../../platform/database/shipped-migrations';
import { StartupError } from '../../platform/startup-error';
import { postgresMajor } from './binaries';

/** Among PostgreSQL's files, so that it is moved, replaced and removed with them. */
const noteIn = (dataDir: string): string => join(dataDir, 'postgres', 'benchform-migrations');

/** The database knows its migrations too, but starting PostgreSQL to ask would already write to the folder. */
export function expectKnownRelease(dataDir: string): void {
  const subject = `The data folder ${dataDir}`;
  const major = Number.parseInt(readIfThere(join(dataDir, 'postgres', 'PG_VERSION')));
  const ours = postgresMajor();
  if (major > ours)
    throw new StartupError(
      `${subject} is from a newer release (it needs PostgreSQL ${major}, and this one has ${ours}). Upgrade Benchform.`,
    );
  if (major < ours)
    throw new StartupError(
      `${subject} needs PostgreSQL ${major}, and this release has ${ours}. Run "benchform backup" with the release that made it, and restore that into a new folder.`,
    );
  const noted = [...readIfThere(noteIn(dataDir)).matchAll(/^(\S+) (\S+)$/gm)];
  splitMigrations(
    subject,
    noted.map(([, name = '', checksum = '']): AppliedMigration => ({ name, checksum })),
  );
}

/** Call it once the database has had all of this release's migrations. */
export function noteRelease(dataDir: string): void {
  const note = noteIn(dataDir);
  const lines = shippedMigrations().map(({ name, checksum }) => `${name} ${checksum}\n`);
  if (readIfThere(note) === lines.join('')) return;
  writeFileSync(`${note}.new`, lines.join(''), { flush: true });
  // After a crash PostgreSQL opens every file in its folder, and it may run under another account.
  chmodSync(`${note}.new`, 0o644);
  renameSync(`${note}.new`, note);
}

function readIfThere(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}
