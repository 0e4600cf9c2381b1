import { type Cells, type Change, type Evaluation, flagOf, type Reference } from '@benchform/form-engine';
import { refuseVanishedReference } from '../../lab/references/check-references';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { queryPrepared } from '../../platform/database/prepared';
import { indexing, type ValuesChange } from '../query/cell-index';
import { type Form, FORM_COLUMNS } from './form.model';
import type { KeyedCall } from './idempotency';

/** What goes into history, and with it, when a form gets a new revision. */
export interface RevisionRecord {
  readonly actorId: string;
  readonly reason: string | null;
  readonly changes: readonly Change[];
  readonly removedRowIds?: readonly string[];
  /** All that the form refers to now. Absent when that has not changed. */
  readonly references?: readonly Reference[];
  /** Absent when the values stay. */
  readonly values?: ValuesChange;
  /** What an upgrade leaves behind. */
  readonly left?: { readonly versionId: string; readonly values: Cells };
  readonly call?: KeyedCall;
}

export interface StoredContent {
  readonly cells: string;
  readonly issues: string;
  readonly byteSize: number;
  readonly flag: Form['flag'];
}

export function serialise({ values, issues }: Evaluation): StoredContent {
  const text = { cells: JSON.stringify(values), issues: JSON.stringify(issues) };
  return {
    ...text,
    flag: flagOf(issues),
    byteSize: Buffer.byteLength(text.cells) + Buffer.byteLength(text.issues),
  };
}

/**
 * Runs `write`, an INSERT or UPDATE of one form, in one statement with its history and its cells: all of it happens or
 * none, with no transaction held open. Gives nothing when `write` matched no row.
 */
export async function storeRevision(
  db: Queries,
  write: Prisma.Sql,
  record: RevisionRecord,
): Promise<Form | undefined> {
  const { actorId, reason, changes, removedRowIds = [], references, values, left, call } = record;
  const changesText = JSON.stringify(changes);
  const removals = Prisma.sql`, removals AS (
    INSERT INTO removed_row SELECT id, unnest(${removedRowIds}::uuid[]) FROM written ON CONFLICT DO NOTHING)`;
  const key = Prisma.sql`, key AS (
    INSERT INTO idempotency_key (actor_id, key_hash, input_hash, form_id)
    SELECT ${actorId}::uuid, ${call?.keyHash}, ${call?.inputHash}, id FROM written)`;

  const [form] = await queryPrepared<Form>(
    db,
    Prisma.sql`
    WITH written AS (
      ${write} RETURNING ${FORM_COLUMNS}
    ), entry AS (
      INSERT INTO history_entry (form_id, revision, at, actor_id, reason, changes, change_count, byte_size)
      SELECT id, revision, "updatedAt", ${actorId}::uuid, ${reason}, ${changesText}::json, ${changes.length},
             ${Buffer.byteLength(changesText)}
      FROM written
    )${removedRowIds.length > 0 ? removals : Prisma.empty}${references ? referring(references) : Prisma.empty}${call ? key : Prisma.empty}
    ${values ? indexing(values) : Prisma.empty}${left ? leaving(left) : Prisma.empty}
    SELECT * FROM written`,
  ).catch(refuseVanishedReference);
  return form;
}

function leaving({ versionId, values }: NonNullable<RevisionRecord['left']>): Prisma.Sql {
  return Prisma.sql`, left_behind AS (
    INSERT INTO form_upgrade (form_id, revision, from_version_id, cells)
    SELECT id, revision, ${versionId}::uuid, ${JSON.stringify(values)}::json FROM written)`;
}

function referring(references: readonly Reference[]): Prisma.Sql {
  const types = new Map(references.map(({ id, type }) => [id, type]));
  const ids = [...types.keys()];
  return Prisma.sql`, dropped AS (
      UPDATE reference SET is_current = false FROM written
      WHERE form_id = written.id AND is_current AND target_id <> ALL (${ids}::uuid[])
    ), referred AS (
      INSERT INTO reference (form_id, target_id, type)
      SELECT id, target_id, type FROM written, unnest(${ids}::uuid[], ${[...types.values()]}::text[]) AS target (target_id, type)
      ON CONFLICT (form_id, target_id) DO UPDATE SET is_current = true WHERE NOT reference.is_current)`;
}
