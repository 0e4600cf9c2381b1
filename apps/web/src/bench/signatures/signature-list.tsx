import './signatures.css';
import { sameJson } from '@benchform/form-engine';
import { Text } from '@mantine/core';
import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatInstant, sentenceCase } from '../../platform/locale';
import { ErrorAlert } from '../../platform/widgets/states';
import type { StoredForm } from '../autosave/stored-form';
import { ChangedSince } from './changed-since';
import { type Signature, type Signed, useSignatures } from './signatures';
import { describeNamed, describeNow, leadingSignature } from './signed-names';

const standingOf = ({ revision, supersededBy }: Signature): string =>
  supersededBy === null
    ? `revision ${revision}`
    : `revision ${revision}, superseded by revision ${supersededBy}`;

/** Of signatures in a row since which the same has changed, only the last lists it. */
const listsChanges = (signatures: readonly Signature[], index: number): boolean =>
  Boolean(signatures[index]?.changedSince.length) &&
  !sameJson(signatures[index]?.changedSince, signatures[index + 1]?.changedSince);

/** Release 0.1.0 did not sign names, so what happened to them before the upgrade is not known. */
const changedNotice = ({ namedHash }: Signature): string =>
  `Something it names has changed since${namedHash === null ? ' Benchform was upgraded' : ''}`;

function UncoveredNames({ signed }: { readonly signed: Signed | null | undefined }): ReactNode {
  if (!signed?.named.length || leadingSignature(signed.signatures)?.namedHash !== null) return null;
  return (
    <p className="uncovered-names">
      This form was signed before signatures covered names. It shows them as they were when Benchform was
      upgraded.
    </p>
  );
}

export function SignatureLines({ signatures }: { readonly signatures: readonly Signature[] }): ReactNode {
  return signatures.map((signature, index) => (
    <SignatureLine key={signature.id} signature={signature}>
      {listsChanges(signatures, index) && <ChangedSince changes={signature.changedSince} />}
    </SignatureLine>
  ));
}

function SignatureLine({
  signature,
  children,
}: {
  readonly signature: Signature;
  readonly children: ReactNode;
}): ReactNode {
  const { meaning, signerName, signedAt, supersededBy, contentHash, changedSince } = signature;
  return (
    <li
      className="signature"
      data-superseded={supersededBy !== null || undefined}
      title={`SHA-256 of the fields and values: ${contentHash}`}
    >
      <span>
        <PenLine size={14} /> <b>{sentenceCase(meaning)}</b> by {signerName}
      </span>{' '}
      <span className="dimmed">
        {formatInstant(signedAt)} · {standingOf(signature)}
      </span>
      {changedSince.length > 0 && <span className="changed-mark"> {changedNotice(signature)}</span>}
      {children}
    </li>
  );
}

export function Signatures({ form }: { readonly form: StoredForm }): ReactNode {
  const { data, error } = useSignatures(form);
  if (form.status !== 'SUBMITTED') return null;
  return (
    <section className="signatures" aria-label="Signatures">
      <Text fw={600}>Signatures</Text>
      <ErrorAlert error={data ? undefined : error} />
      {data?.signatures.length === 0 && (
        <Text size="sm" c="dimmed">
          Nobody has signed it yet.
        </Text>
      )}
      {Boolean(data?.signatures.length) && (
        <ul>
          <SignatureLines signatures={data?.signatures ?? []} />
        </ul>
      )}
      <UncoveredNames signed={data} />
    </section>
  );
}

export function PrintedSignatures({ form }: { readonly form: StoredForm }): ReactNode {
  const { data } = useSignatures(form);
  if (form.status !== 'SUBMITTED') return null;
  return (
    <>
      <h2>Signatures</h2>
      {!data && <p className="report-warning">The signatures could not be read for this print.</p>}
      {data?.signatures.length === 0 && <p>Nobody has signed this form.</p>}
      {data?.signatures.map((signature, index) => (
        <p key={signature.id} className="printed-signature">
          {signature.supersededBy !== null && <b>SUPERSEDED: </b>}
          <b>{sentenceCase(signature.meaning)}</b> by {signature.signerName},{' '}
          {formatInstant(signature.signedAt, true)}, {standingOf(signature)}
          <small>SHA-256 {signature.contentHash}</small>
          {signature.changedSince.length > 0 && (
            <b>
              {changedNotice(signature)}
              {listsChanges(data.signatures, index) ? ':' : ', as below.'}
            </b>
          )}
          {listsChanges(data.signatures, index) &&
            signature.changedSince.map((change) => (
              <span key={change.signed.id} className="printed-change">
                {describeNamed(change.signed)} is now {describeNow(change)}
              </span>
            ))}
        </p>
      ))}
      <UncoveredNames signed={data} />
    </>
  );
}
