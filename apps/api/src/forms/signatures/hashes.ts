// Stored records are checked against these for ever, so none of them may change. docs/reference/records.md gives the formats.
import { type Cells, type Field, isObject } from '@benchform/form-engine';
import { createHash } from 'node:crypto';
import type { NamedThing } from './named';
import type { Signature } from './signature.model';

export type Part = string | number | null;

/** The twin of `hash_of` in the database. */
export function hashOf(...parts: readonly Part[]): string {
  const hash = createHash('sha256');
  for (const part of parts) {
    if (part === null) hash.update('-');
    else hash.update(`${Buffer.byteLength(String(part))}:`).update(String(part));
  }
  return hash.digest('hex');
}

/** As RFC 8785 writes it, so that anyone can work a hash out again. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)
    .join()}}`;
}

export function contentHashOf(fields: readonly Field[], values: Cells): string {
  return createHash('sha256').update(canonical({ fields, values })).digest('hex');
}

export function namedHashOf(named: readonly NamedThing[]): string {
  return createHash('sha256').update(canonical(named)).digest('hex');
}

interface SignedState {
  /** The hash of the form's signature before this one. */
  readonly previous: string | null;
  /** The hash of the history entry that made the signed revision. */
  readonly entryHash: string | null;
  readonly formName: string;
}

export function signatureHashOf(
  { previous, entryHash, formName }: SignedState,
  {
    meaning,
    signerId,
    signerName,
    signedAt,
    contentHash,
    namedHash,
  }: Pick<Signature, 'meaning' | 'signerId' | 'signerName' | 'signedAt' | 'contentHash' | 'namedHash'>,
): string {
  return hashOf(
    previous,
    entryHash,
    formName,
    meaning,
    signerId,
    signerName,
    signedAt.getTime(),
    contentHash,
    // A signature of release 0.1.0 has none, and its list ends here.
    ...(namedHash === null ? [] : [namedHash]),
  );
}
