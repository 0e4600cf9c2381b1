import { Button, Group, NativeSelect, Title, VisuallyHidden } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../api/graphql';
import { queryClient } from '../api/query-client';
import { useAction } from '../api/use-action';
import { usePages } from '../api/use-pages';
import { Empty, Paged } from '../shell/states';
import { sentenceCase } from '../shell/status-badge';
import { type Delivery, DELIVERY_PARTS, DeliveryRow } from './delivery-row';
import type { Webhook } from './webhook';
import { DELIVERY_COLOURS } from './webhook-badges';

export const REFRESH_MS = 3_000;

const DELIVERIES = graphql(
  `
    query Deliveries($webhookId: ID!, $status: DeliveryStatus, $after: String) {
      webhookDeliveries(webhookId: $webhookId, status: $status, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...DeliveryParts
        }
      }
    }
  `,
  [DELIVERY_PARTS],
);
const RESEND_FAILED = graphql(`
  mutation ResendFailed($webhookId: ID!) {
    resendFailedWebhookDeliveries(webhookId: $webhookId)
  }
`);

const STATUSES = [
  { value: '', label: 'Any status' },
  ...Object.keys(DELIVERY_COLOURS).map((value) => ({ value, label: sentenceCase(value) })),
];

export function DeliveryLog({ webhook }: { readonly webhook: Webhook }): ReactNode {
  const { id: webhookId, enabled, failedCount } = webhook;
  const [status, setStatus] = useState<Delivery['status'] | null>(null);
  const queryKey = ['deliveries', webhookId, status];
  const pages = usePages(
    queryKey,
    async (after) => (await send(DELIVERIES, { webhookId, status, after })).webhookDeliveries,
  );
  useInterval(
    () => document.hidden || void queryClient.refetchQueries({ queryKey }, { cancelRefetch: false }),
    REFRESH_MS,
    { autoInvoke: true },
  );
  const resendFailed = useAction(() => send(RESEND_FAILED, { webhookId }));

  return (
    <>
      <Group gap="xs" mt="xl" mb="sm">
        <Title order={2} flex={1}>
          Deliveries
        </Title>
        {enabled && failedCount > 0 && (
          <Button variant="default" onClick={() => resendFailed.mutate()}>
            Resend all failed
          </Button>
        )}
        <NativeSelect
          aria-label="Status"
          data={STATUSES}
          value={status ?? ''}
          onChange={({ target }) => setStatus((target.value || null) as typeof status)}
        />
      </Group>
      <div className="card">
        <Paged
          pages={pages}
          empty={
            <Empty
              icon={Send}
              title={status ? `No ${status.toLowerCase()} deliveries` : 'No deliveries'}
              text="Each event that is sent shows here with its attempts, and stays for 30 days."
            />
          }
        >
          {(deliveries) => (
            <table className="list">
              <thead>
                <tr>
                  <th>Event</th>
                  <th>Happened</th>
                  <th>Status</th>
                  <th>Last answer</th>
                  <th>
                    <VisuallyHidden>Actions</VisuallyHidden>
                  </th>
                </tr>
              </thead>
              <tbody>
                {deliveries.map((delivery) => (
                  <DeliveryRow key={delivery.id} delivery={delivery} enabled={enabled} />
                ))}
              </tbody>
            </table>
          )}
        </Paged>
      </div>
    </>
  );
}
