import { Badge } from '@mantine/core';
import { Flag } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentenceCase } from '../locale';

const COLOURS = {
  DRAFT: 'yellow',
  PUBLISHED: 'green',
  SUBMITTED: 'green',
  ARCHIVED: 'gray',
  ACTIVE: 'green',
  INVITED: 'yellow',
  DEACTIVATED: 'gray',
  REVOKED: 'gray',
  EXPIRED: 'gray',
} as const;

export function StatusBadge({
  status,
  prefix,
}: {
  readonly status: keyof typeof COLOURS;
  readonly prefix?: string;
}): ReactNode {
  return (
    <Badge color={COLOURS[status]}>
      {prefix ? `${prefix} ${status.toLowerCase()}` : sentenceCase(status)}
    </Badge>
  );
}

export function FlagBadge({ flag }: { readonly flag: 'ERROR' | 'WARNING' | null }): ReactNode {
  return (
    flag && (
      <Badge color={flag === 'ERROR' ? 'red' : 'yellow'} leftSection={<Flag size={11} />}>
        {flag === 'ERROR' ? 'Check failed' : 'Warning'}
      </Badge>
    )
  );
}
