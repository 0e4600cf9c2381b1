import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { batched, groupBy, type Loader } from '../../platform/graphql/loaders';
import type { Signature } from './signature.model';

/** Oldest first. */
export function readSignatures(db: Queries, formIds: readonly string[]): Promise<Signature[]> {
  return db.$queryRaw<Signature[]>`
    SELECT id, form_id AS "formId", revision, meaning::text, signer_id AS "signerId", signer_name AS "signerName",
           signed_at AS "signedAt", content_hash AS "contentHash", named_hash AS "namedHash", hash,
           superseded_by(signature) AS "supersededBy"
    FROM signature WHERE form_id = ANY (${formIds}::uuid[]) ORDER BY seq`;
}

export const loadSignatures: Loader<string, Signature[]> = batched(async ({ db }, formIds: string[]) =>
  formIds.map(groupBy(await readSignatures(db, formIds), ({ formId }) => formId)),
);

/** Whether the user ever entered a value in the `form` of the query around it, or signed it as performed. Submitting and upgrading enter none. */
export function didTheWork(userId: string): Prisma.Sql {
  return Prisma.sql`(
    EXISTS (SELECT FROM history_entry WHERE form_id = form.id AND actor_id = ${userId}::uuid
                                        AND kind IN ('VALUE', 'ROW_ADDED', 'ROW_REMOVED', 'ROW_MOVED'))
    OR EXISTS (SELECT FROM signature WHERE form_id = form.id AND signer_id = ${userId}::uuid AND meaning = 'PERFORMED'))`;
}
