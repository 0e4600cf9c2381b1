import { Button, Group, Title } from '@mantine/core';
import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { usePages } from '../../platform/api/use-pages';
import { sentenceCase } from '../../platform/locale';
import { SelectFilter } from '../../platform/widgets/filters';
import { ListCard } from '../../platform/widgets/list-card';
import { Empty } from '../../platform/widgets/states';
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
  const pages = usePages(
    ['deliveries', webhookId, status],
    async (after) => (await send(DELIVERIES, { webhookId, status, after })).webhookDeliveries,
    REFRESH_MS,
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
        <SelectFilter
          label="Status"
          data={STATUSES}
          value={status ?? ''}
          onChange={(value) => setStatus((value || null) as typeof status)}
        />
      </Group>
      <ListCard
        pages={pages}
        columns={['Event', 'Happened', 'Status', 'Last answer']}
        hasActions
        empty={
          <Empty
            icon={Send}
            title={status ? `No ${status.toLowerCase()} deliveries` : 'No deliveries'}
            text="Each event that is sent shows here with its attempts, and stays for 30 days."
          />
        }
      >
        {(delivery) => <DeliveryRow key={delivery.id} delivery={delivery} enabled={enabled} />}
      </ListCard>
    </>
  );
}
