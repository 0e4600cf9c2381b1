import './signatures.css';
import { Text } from '@mantine/core';
import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import type { StoredForm } from '../autosave/stored-form';
import { formatInstant, sentenceCase } from '../shell/locale';
import { ErrorAlert } from '../shell/states';
import { type Signature, useSignatures } from './signatures';

const standingOf = ({ revision, supersededBy }: Signature): string =>
  supersededBy === null
    ? `revision ${revision}`
    : `revision ${revision}, superseded by revision ${supersededBy}`;

export function SignatureLine({ signature }: { readonly signature: Signature }): ReactNode {
  const { meaning, signerName, signedAt, supersededBy, contentHash } = signature;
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
          {data?.signatures.map((signature) => (
            <SignatureLine key={signature.id} signature={signature} />
          ))}
        </ul>
      )}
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
      {data?.signatures.map((signature) => (
        <p key={signature.id} className="printed-signature">
          {signature.supersededBy !== null && <b>SUPERSEDED: </b>}
          <b>{sentenceCase(signature.meaning)}</b> by {signature.signerName},{' '}
          {formatInstant(signature.signedAt, true)}, {standingOf(signature)}
          <small>SHA-256 {signature.contentHash}</small>
        </p>
      ))}
    </>
  );
}
