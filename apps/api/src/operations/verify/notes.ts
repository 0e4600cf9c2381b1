import { quote } from '@benchform/form-engine';
import type pg from 'pg';
import { hashOf } from '../../forms/signatures/hashes';
import { rowsOf } from './records';

interface Kept {
  readonly id: string;
  readonly noun: string;
  readonly name: string;
  readonly current: number;
  /** Null, with all below, for a note that has no revisions left. */
  readonly revision: number | null;
  readonly title: string;
  readonly content: string;
  readonly hash: string;
  /** The number of the next one that is kept. */
  readonly next: number | null;
  readonly isShown: boolean;
}

const REVISIONS = `
  SELECT id, noun, document.title AS name, document.revision AS current, kept.revision, kept.title, kept.content::text, hash,
         (SELECT min(revision) FROM note_revision WHERE document_id = id AND revision > kept.revision) AS next,
         kept.revision = document.revision AND kept.title = document.title AND kept.content::text = document.content::text AS "isShown"
  FROM (SELECT id, 'note' AS noun, title, content, revision FROM note
        UNION ALL SELECT id, 'note template', title, content, revision FROM note_template) AS document
       LEFT JOIN note_revision AS kept ON document_id = id
  ORDER BY id, kept.revision`;

function problemWith({ revision, current, title, content, hash, next, isShown }: Kept): string | undefined {
  if (revision === null) return `It lacks revision ${current}.`;
  if (hashOf(title, content) !== hash) return `Revision ${revision} is not as it was saved.`;
  if (next !== null) return next === revision + 1 ? undefined : `It lacks revision ${revision + 1}.`;
  return isShown ? undefined : 'Its title or text is not that of its last revision.';
}

/** The notes and note templates that differ from their revisions, each with its first problem. */
export async function* changedNotes(client: pg.Client): AsyncGenerator<{ name: string; problem: string }> {
  let reported: string | undefined;
  for await (const kept of rowsOf<Kept>(client, REVISIONS)) {
    const problem = kept.id === reported ? undefined : problemWith(kept);
    if (problem === undefined) continue;
    reported = kept.id;
    yield { name: `${kept.noun} ${kept.id} ${quote(kept.name)}`, problem };
  }
}
