import { isObject, Refusal } from '@benchform/form-engine';
import { sha256 } from '../../identity/access/secrets';
import type { Queries } from '../../platform/database/database';
import { violates } from '../../platform/database/errors';
import { Prisma } from '../../platform/database/generated/client';
import { queryPrepared } from '../../platform/database/prepared';
import type { RequestContext } from '../../platform/graphql/request-context';
import { requiredText } from '../../platform/graphql/text-input';
import { readFullForms } from './find-forms';
import type { FullForm } from './form.model';

/** A call that must take effect once, however often it is sent. */
export interface KeyedCall {
  readonly actorId: string;
  readonly keyHash: string;
  readonly inputHash: string;
}

function sortedKeys(_: string, value: unknown): unknown {
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}

/** The hashes are stored for good, so how they are made must never change. */
export function keyedCall(
  { caller }: RequestContext,
  operation: string,
  input: { readonly idempotencyKey?: string | null },
): KeyedCall | undefined {
  const key = input.idempotencyKey;
  if (key == null) return undefined;
  requiredText('idempotencyKey', key);
  const given = Object.fromEntries(Object.entries(input).filter(([, value]) => value != null));
  return {
    actorId: caller.id,
    keyHash: sha256(key),
    inputHash: sha256(JSON.stringify([operation, given], sortedKeys)),
  };
}

/** The form as it is now, if this call has been made before. */
export async function repeatedCall(db: Queries, call: KeyedCall | undefined): Promise<FullForm | undefined> {
  if (!call) return undefined;
  // After a crash a primary shows commits that no standby has. Taking a lock is a write, so this waits
  // until a synchronous standby has it and all before it, and the answer holds through a failover.
  const [earlier] = await queryPrepared<{ inputHash: string; formId: string }>(
    db,
    Prisma.sql`
    SELECT input_hash AS "inputHash", form_id AS "formId" FROM idempotency_key
    WHERE actor_id = ${call.actorId}::uuid AND key_hash = ${call.keyHash} FOR KEY SHARE`,
  );
  if (!earlier) return undefined;
  if (earlier.inputHash !== call.inputHash)
    throw new Refusal('CONFLICT', 'This `idempotencyKey` was already used with other input.');
  return (await readFullForms(db, [earlier.formId]))[0];
}

/** Of two simultaneous calls with one key, the database lets one through. The other gets that one's form. */
export async function unlessRepeated(
  db: Queries,
  call: KeyedCall | undefined,
  act: () => Promise<FullForm>,
): Promise<FullForm> {
  try {
    return await act();
  } catch (error) {
    const form = violates(error, 'unique') && (await repeatedCall(db, call));
    if (form) return form;
    throw error;
  }
}
