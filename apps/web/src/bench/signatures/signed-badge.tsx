import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceCase } from '../../platform/locale';
import { leadingSignature, type Weighed } from './signed-names';

type Signatures = readonly Weighed[];

/** The furthest that a form has come, by signatures that stand. */
export function stageOf(signatures: Signatures = []): 'APPROVED' | 'REVIEWED' | undefined {
  const meaning = leadingSignature(signatures)?.meaning;
  return meaning === 'PERFORMED' ? undefined : meaning;
}

export function SignedBadge({ signatures }: { readonly signatures: Signatures | undefined }): ReactNode {
  const stage = stageOf(signatures);
  return (
    <>
      {stage && <Badge color={stage === 'APPROVED' ? 'green' : 'gray'}>{sentenceCase(stage)}</Badge>}{' '}
      {Boolean(leadingSignature(signatures)?.changedSince.length) && (
        <Badge color="yellow" title="Something that the form names has changed since it was signed.">
          Changed since
        </Badge>
      )}
    </>
  );
}
