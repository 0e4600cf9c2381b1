import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../package-path';
import { StartupError } from '../startup-error';

export interface AppliedMigration {
  readonly name: string;
  readonly checksum: string;
}

export interface Migration extends AppliedMigration {
  readonly sql: string;
}

/** This release's migrations, as those that `subject` has had and the rest. Refuses one that has had others. */
export function splitMigrations(
  subject: string,
  had: readonly AppliedMigration[],
): { applied: Migration[]; pending: Migration[] } {
  const shipped = shippedMigrations();
  for (const { name, checksum } of had) {
    const known = shipped.find((migration) => migration.name === name);
    if (!known)
      throw new StartupError(
        `${subject} is from a newer release (it has the migration ${name}). Upgrade Benchform.`,
      );
    if (known.checksum !== checksum)
      throw new StartupError(`The migration ${name} has changed since it was applied.`);
  }
  const names = new Set(had.map(({ name }) => name));
  return {
    applied: shipped.filter(({ name }) => names.has(name)),
    pending: shipped.filter(({ name }) => !names.has(name)),
  };
}

export function shippedMigrations(): Migration[] {
  const folder = packagePath('prisma/migrations');
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}
