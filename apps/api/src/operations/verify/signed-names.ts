import { type Cells, type CompiledVersion, quote, referencesIn, sameJson } from '@benchform/form-engine';
import { namedHashOf } from '../../forms/signatures/hashes';
import type { NamedThing } from '../../forms/signatures/named';

export interface SignedNames {
  readonly named: readonly NamedThing[];
  readonly namedHash: string | null;
  /** The hashes that the named files, and the signed revisions of the named notes, are stored under now, by id. */
  readonly keptHashes: Readonly<Record<string, string | null>> | null;
}

/** The columns of `SignedNames`, for a query of `signature`. No shape of `named` may make it fail. */
export const SIGNED_NAMES = `
  named, named_hash AS "namedHash",
  (SELECT json_object_agg(target, coalesce(
            (SELECT hash FROM note_revision WHERE document_id = target AND revision = signed_revision),
            (SELECT sha256 FROM file WHERE id = target)))
   FROM (SELECT substring(thing ->> 'id' FROM '^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$')::uuid AS target,
                substring(thing ->> 'revision' FROM '^[0-9]{1,9}$')::integer AS signed_revision
         FROM jsonb_path_query(named, '$[*] ? (@.contentHash != null)') AS thing) AS signed
   WHERE target IS NOT NULL) AS "keptHashes"`;

/**
 * What is wrong with the things that a signature says the form named. That they are called something else now is no
 * fault. `values` are those of the signed revision, if history leads back to it.
 */
export function namedProblems(
  signature: SignedNames & { readonly signerName: string; readonly revision: number },
  { top }: CompiledVersion,
  values: Cells | undefined,
): string[] {
  const { named, namedHash, keptHashes, signerName, revision } = signature;
  if (namedHash === null) return [];
  const which = `The signature of ${quote(signerName)} on revision ${revision}`;
  const idsOf = (all: readonly { id: string }[]): string[] => [...new Set(all.map(({ id }) => id))].sort();
  if (
    namedHashOf(named) !== namedHash ||
    (values && !sameJson(idsOf(named), idsOf(referencesIn(top, values))))
  )
    return [`${which} does not match what the form names.`];
  return named
    .filter(({ id, contentHash }) => contentHash !== null && contentHash !== keptHashes?.[id])
    .map(({ name, revision: signed }) => {
      const what = signed === null ? `the file ${quote(name)}` : `revision ${signed} of ${quote(name)}`;
      return `${which} covers ${what}, which is changed or gone.`;
    });
}
