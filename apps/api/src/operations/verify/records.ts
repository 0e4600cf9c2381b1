import type { Cells, Issue } from '@benchform/form-engine';
import { randomBytes } from 'node:crypto';
import type pg from 'pg';
import type { Form } from '../../forms/forms/form.model';
import { EARLIER_CALCULATIONS, type EarlierCalculation } from '../../forms/history/earlier-calculation';
import type { Signature } from '../../forms/signatures/signature.model';
import { SIGNED_NAMES, type SignedNames } from './signed-names';

export interface StoredForm extends Pick<
  Form,
  'id' | 'name' | 'status' | 'archived' | 'revision' | 'versionId' | 'flag' | 'createdAt' | 'createdById'
> {
  readonly values: Cells;
  readonly issues: readonly Issue[];
  readonly earlier: EarlierCalculation | null;
  /** The hash and name of each file that it has ever held, by id. */
  readonly files: Readonly<Record<string, readonly string[]>> | null;
  readonly upgrades: readonly {
    readonly revision: number;
    readonly fromVersionId: string;
    readonly values: Cells;
  }[];
  /** Oldest first. */
  readonly signatures: readonly (Omit<Signature, 'signedAt' | 'supersededBy' | 'id' | 'formId'> &
    SignedNames & {
      readonly signedAt: string;
      readonly previous: string | null;
    })[];
}

export interface StoredEntry {
  readonly formId: string;
  readonly revision: number;
  readonly at: Date;
  readonly actorId: string;
  readonly reason: string | null;
  /** As it was written, since that is what is hashed. */
  readonly changes: string;
  readonly changeCount: number;
  readonly kind: string | null;
  readonly hash: string | null;
  readonly previous: string | null;
}

/** Few at a time, since one row can hold megabytes. It must be called in a transaction. */
export async function* rowsOf<Row extends object>(
  client: pg.Client,
  query: string,
  atATime = 50,
): AsyncGenerator<Row, undefined> {
  const cursor = `rows_${randomBytes(4).toString('hex')}`;
  await client.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${query}`);
  for (;;) {
    const { rows } = await client.query<Row>(`FETCH ${atATime} FROM ${cursor}`);
    yield* rows;
    if (rows.length < atATime) return;
  }
}

/** Both this and `ENTRIES` go down the forms' ids, so that they can be read side by side. */
export const FORMS = `
  SELECT id, name, status, archived, revision, version_id AS "versionId", flag, cells AS values, issues,
         created_at AS "createdAt", created_by_id AS "createdById",
         (SELECT to_json(earlier) FROM (${EARLIER_CALCULATIONS} WHERE form_id = form.id) AS earlier) AS earlier,
         (SELECT json_object_agg(file.id, ARRAY[sha256, file.name]) FROM reference JOIN file ON file.id = target_id WHERE form_id = form.id) AS files,
         (SELECT coalesce(json_agg(upgrade), '[]') FROM (
            SELECT revision, from_version_id AS "fromVersionId", cells AS values FROM form_upgrade WHERE form_id = form.id) AS upgrade) AS upgrades,
         (SELECT coalesce(json_agg(signed), '[]') FROM (
            SELECT revision, meaning, signer_id AS "signerId", signer_name AS "signerName", signed_at AS "signedAt",
                   content_hash AS "contentHash", hash, lag(hash) OVER (ORDER BY seq) AS previous, ${SIGNED_NAMES}
            FROM signature WHERE form_id = form.id ORDER BY seq) AS signed) AS signatures
  FROM form ORDER BY id DESC`;

export const ENTRIES = `
  SELECT form_id AS "formId", revision, at, actor_id AS "actorId", reason, changes::text, change_count AS "changeCount", kind, hash,
         (SELECT hash FROM history_entry WHERE form_id = entry.form_id AND revision = entry.revision - 1) AS previous
  FROM history_entry AS entry ORDER BY form_id DESC, revision DESC`;

export const AUDIT = `
  SELECT at, ARRAY[seq::text, actor_id::text, action, subject_id, subject_name, details::text, address] AS parts
  FROM audit_entry ORDER BY seq`;
