import type { Change, Evaluation } from '@benchform/form-engine';
import type { Queries } from '../database/database';
import { Prisma } from '../database/generated/client';
import type { Form } from './form.model';
import type { KeyedCall } from './idempotency';

/** What goes into history, and with it, when a form gets a new revision. */
export interface RevisionRecord {
  readonly actorId: string;
  readonly reason: string | null;
  readonly changes: readonly Change[];
  readonly removedRowIds?: readonly string[];
  readonly call?: KeyedCall;
}

export interface StoredContent {
  readonly cells: string;
  readonly issues: string;
  readonly byteSize: number;
}

export function serialise({ values, issues }: Evaluation): StoredContent {
  const text = { cells: JSON.stringify(values), issues: JSON.stringify(issues) };
  return { ...text, byteSize: Buffer.byteLength(text.cells) + Buffer.byteLength(text.issues) };
}

/**
 * Runs `write`, an INSERT or UPDATE of one form, in one statement with its history: all of it happens or
 * none, with no transaction held open. Gives nothing when `write` matched no row.
 */
export async function storeRevision(
  db: Queries,
  write: Prisma.Sql,
  record: RevisionRecord,
): Promise<Form | undefined> {
  const { actorId, reason, changes, removedRowIds = [], call } = record;
  const changesText = JSON.stringify(changes);
  const removals = Prisma.sql`, removals AS (
    INSERT INTO removed_row SELECT id, unnest(${removedRowIds}::uuid[]) FROM written ON CONFLICT DO NOTHING)`;
  const key = Prisma.sql`, key AS (
    INSERT INTO idempotency_key (actor_id, key_hash, input_hash, form_id)
    SELECT ${actorId}::uuid, ${call?.keyHash}, ${call?.inputHash}, id FROM written)`;

  const [form] = await db.$queryRaw<Form[]>`
    WITH written AS (
      ${write}
      RETURNING id, seq, template_id AS "templateId", version_id AS "versionId", name, status::text, archived, revision,
                byte_size AS "byteSize", created_at AS "createdAt", created_by_id AS "createdById", updated_at AS "updatedAt"
    ), entry AS (
      INSERT INTO history_entry (form_id, revision, at, actor_id, reason, changes, change_count, byte_size)
      SELECT id, revision, "updatedAt", ${actorId}::uuid, ${reason}, ${changesText}::json, ${changes.length},
             ${Buffer.byteLength(changesText)}
      FROM written
    )${removedRowIds.length > 0 ? removals : Prisma.empty}${call ? key : Prisma.empty}
    SELECT * FROM written`;
  return form;
}
