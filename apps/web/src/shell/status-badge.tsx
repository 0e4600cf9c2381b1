import { Badge } from '@mantine/core';
import { Flag } from 'lucide-react';
import type { ReactNode } from 'react';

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

export function sentenceCase(name: string): string {
  return name.charAt(0) + name.slice(1).toLowerCase();
}

export function StatusBadge({
  status,
  prefix,
}: {
  readonly status: keyof typeof COLOURS;
  readonly prefix?: string;
}): ReactNode {
  return (
    <Badge variant="light" color={COLOURS[status]} component="span">
      {prefix ? `${prefix} ${status.toLowerCase()}` : sentenceCase(status)}
    </Badge>
  );
}

export function FlagBadge({ flag }: { readonly flag: 'ERROR' | 'WARNING' | null }): ReactNode {
  return (
    flag && (
      <Badge
        variant="light"
        color={flag === 'ERROR' ? 'red' : 'yellow'}
        component="span"
        leftSection={<Flag size={11} />}
      >
        {flag === 'ERROR' ? 'Check failed' : 'Warning'}
      </Badge>
    )
  );
}
