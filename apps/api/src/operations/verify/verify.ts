import { quote } from '@benchform/form-engine';
import type pg from 'pg';
import { expectMigrated } from '../../platform/database/migrate';
import { withSession } from '../../platform/database/session';
import type { Settings } from '../../platform/settings/settings';
import { messageOf, StartupError } from '../../platform/startup-error';
import { withDatabase } from '../with-database';
import { Digest } from './digest';
import { changedFiles } from './files';
import { FormCheck } from './form-check';
import { changedNotes } from './notes';
import { AUDIT, ENTRIES, FORMS, rowsOf, type StoredEntry, type StoredForm } from './records';
import { versionsOf } from './versions';

const MOST_PROBLEMS = 5;
const MOST_CORRECTIONS = 100;
const PROGRESS_MS = 5_000;

/** A transaction that is under way can still commit records with a time since its start, so a digest ends before that. */
const SETTLED = `
  SELECT date_trunc('milliseconds', least(now(), min(xact_start))) - interval '1 millisecond' AS until FROM pg_stat_activity
  WHERE datname = current_database() AND backend_type = 'client backend'`;

const say = (line: string): void => void process.stdout.write(`${line}\n`);

function sayList(heading: string, lines: readonly string[], most: number): void {
  const more = lines.length > most ? [`And ${lines.length - most} more.`] : [];
  say([heading, ...lines.slice(0, most), ...more].join('\n  '));
}

/** Gives the exit code. */
export function verify(settings: Settings, kept: string | undefined): Promise<number> {
  const earlier = kept === undefined ? undefined : Digest.like(kept);
  return withDatabase(settings, async (connection) => {
    await expectMigrated(connection);
    return withSession(connection, (client) => checkSnapshot(client, kept, earlier)).catch(
      (error: unknown) => {
        if (error instanceof StartupError) throw error;
        throw new StartupError(`The database could not be read to the end: ${messageOf(error)}.`);
      },
    );
  });
}

async function checkSnapshot(
  client: pg.Client,
  kept: string | undefined,
  earlier: Digest | undefined,
): Promise<number> {
  const digest = new Digest((await client.query<{ until: Date }>(SETTLED)).rows[0]?.until ?? new Date(0));
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const differing = await checkAll(client, earlier ? [digest, earlier] : [digest]);
  const isKept = String(earlier) === String(kept);
  if (earlier)
    say(
      `What was recorded up to ${earlier.until.toISOString()} ${isKept ? 'matches' : 'DOES NOT MATCH'} the digest that you kept.`,
    );
  say(`Digest: ${String(digest)}`);
  return differing === 0 && isKept ? 0 : 1;
}

/** Gives how many forms and files differ. */
async function checkAll(client: pg.Client, digests: readonly Digest[]): Promise<number> {
  const counts = { forms: 0, revisions: 0, signatures: 0, differing: 0, corrected: 0 };
  const report = (name: string, problems: readonly string[]): void => {
    if (problems.length === 0) return;
    counts.differing += 1;
    sayList(`DIFFERS: ${name}`, problems, MOST_PROBLEMS);
  };

  const entries = rowsOf<StoredEntry>(client, ENTRIES);
  let entry = (await entries.next()).value;
  const passOrphans = async (downTo: string): Promise<void> => {
    for (let last = ''; entry && entry.formId > downTo; entry = (await entries.next()).value) {
      if (entry.formId !== last) report(`form ${(last = entry.formId)}`, ['It has a history, and is gone.']);
    }
  };

  const findVersion = versionsOf(client);
  let shownAt = Date.now();
  for await (const form of rowsOf<StoredForm>(client, FORMS)) {
    await passOrphans(form.id);
    const check = new FormCheck(form, findVersion, digests);
    await check.begin();
    for (; entry?.formId === form.id; entry = (await entries.next()).value) {
      await check.step(entry);
      counts.revisions += 1;
    }
    check.end();
    const name = `form ${form.id} ${quote(form.name)}`;
    report(name, check.problems);
    if (check.corrections.length > 0) {
      counts.corrected += 1;
      sayList(
        `CORRECTED: ${name} was calculated by an earlier release, now corrected`,
        check.corrections,
        MOST_CORRECTIONS,
      );
    }
    counts.forms += 1;
    counts.signatures += form.signatures.length;
    if (Date.now() - shownAt < PROGRESS_MS) continue;
    process.stderr.write(`${counts.forms} forms so far\n`);
    shownAt = Date.now();
  }
  await passOrphans('');

  for await (const { id, name } of changedFiles(client))
    report(`file ${id} ${quote(name)}`, ['Its bytes are not those that were uploaded.']);
  for await (const { name, problem } of changedNotes(client)) report(name, [problem]);
  for await (const { at, parts } of rowsOf<{ at: Date; parts: (string | null)[] }>(client, AUDIT, 500))
    for (const digest of digests) digest.add(at, at.getTime(), ...parts);

  const { forms, revisions, signatures, differing, corrected } = counts;
  say(
    `Checked: forms ${forms}, revisions ${revisions}, signatures ${signatures}. ${differing === 0 ? 'Nothing differs.' : `Differing: ${differing}.`}`,
  );
  if (corrected > 0)
    say(`Calculated by an earlier release, now corrected: ${corrected}. That is no sign of tampering.`);
  return differing;
}
