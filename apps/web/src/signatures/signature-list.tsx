import './signatures.css';
import { Badge, Button, Group, Text } from '@mantine/core';
import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { useUser } from '../account/session';
import type { Autosave } from '../autosave/autosave';
import type { StoredForm } from '../autosave/stored-form';
import { formatInstant, sentenceCase } from '../shell/locale';
import { ErrorAlert } from '../shell/states';
import { askToSign } from './sign-dialog';
import { type Signature, useSignatures } from './signatures';

const standingOf = ({ revision, supersededBy }: Signature): string =>
  supersededBy === null
    ? `revision ${revision}`
    : `revision ${revision}, superseded by revision ${supersededBy}`;

/** The furthest that the form has come, by signatures that stand. */
export function SignedBadge({ form }: { readonly form: StoredForm }): ReactNode {
  const standing = useSignatures(form).data?.signatures.filter(({ supersededBy }) => supersededBy === null);
  const furthest = (['APPROVED', 'REVIEWED'] as const).find((wanted) =>
    standing?.some(({ meaning }) => meaning === wanted),
  );
  return (
    furthest && <Badge color={furthest === 'APPROVED' ? 'green' : 'gray'}>{sentenceCase(furthest)}</Badge>
  );
}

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

export function Signatures({
  autosave,
  isAmending,
}: {
  readonly autosave: Autosave;
  readonly isAmending: boolean;
}): ReactNode {
  const { data, error } = useSignatures(autosave.stored);
  const { name } = useUser();
  if (autosave.stored.status !== 'SUBMITTED') return null;
  return (
    <section className="signatures" aria-label="Signatures">
      <Group justify="space-between" mih={36}>
        <Text fw={600}>Signatures</Text>
        {data && data.signableAs.length > 0 && !isAmending && (
          <Button
            variant="default"
            leftSection={<PenLine size={16} />}
            onClick={() => askToSign(autosave, data.signableAs, name)}
          >
            Sign
          </Button>
        )}
      </Group>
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
