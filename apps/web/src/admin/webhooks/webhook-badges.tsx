import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Webhook } from './webhook';

export const DELIVERY_COLOURS = { PENDING: 'yellow', DELIVERED: 'green', FAILED: 'red' } as const;

export function WebhookBadges({ webhook }: { readonly webhook: Webhook }): ReactNode {
  const { enabled, pendingCount, failedCount } = webhook;
  return (
    <span className="webhook-badges">
      <Badge color={enabled ? 'green' : 'gray'}>{enabled ? 'On' : 'Off'}</Badge>
      {pendingCount > 0 && (
        <Badge color={DELIVERY_COLOURS.PENDING}>{pendingCount.toLocaleString()} pending</Badge>
      )}
      {failedCount > 0 && (
        <Badge color={DELIVERY_COLOURS.FAILED}>{failedCount.toLocaleString()} failed</Badge>
      )}
    </span>
  );
}
