import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceCase } from '../shell/locale';
import type { Signature } from './signatures';

type Signatures = readonly Pick<Signature, 'meaning' | 'supersededBy'>[];

/** The furthest that a form has come, by signatures that stand. */
export function stageOf(signatures: Signatures = []): 'APPROVED' | 'REVIEWED' | undefined {
  return (['APPROVED', 'REVIEWED'] as const).find((stage) =>
    signatures.some(({ meaning, supersededBy }) => meaning === stage && supersededBy === null),
  );
}

export function SignedBadge({ signatures }: { readonly signatures: Signatures | undefined }): ReactNode {
  const stage = stageOf(signatures);
  return stage && <Badge color={stage === 'APPROVED' ? 'green' : 'gray'}>{sentenceCase(stage)}</Badge>;
}
