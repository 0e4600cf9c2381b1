import { Button, Group, Menu } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { ActionMenu, PageHeader } from '../../platform/widgets/page-header';
import { Missing, Waiting } from '../../platform/widgets/states';
import { DeliveryLog, REFRESH_MS } from './delivery-log';
import { describeEvents, WEBHOOK_PARTS } from './webhook';
import { WebhookBadges } from './webhook-badges';
import { deleteWebhook, editWebhook, replaceSecret, setEnabled } from './webhook-dialogs';
import './webhooks.css';

const WEBHOOK = graphql(
  `
    query Webhook($id: ID!) {
      webhook(id: $id) {
        ...WebhookParts
      }
    }
  `,
  [WEBHOOK_PARTS],
);

export function WebhookPage(): ReactNode {
  const { webhookId: id } = useParams({ from: '/app/admin/webhooks/$webhookId' });
  const navigate = useNavigate();
  const query = useQuery({
    queryKey: ['webhook', id],
    queryFn: () => send(WEBHOOK, { id }),
    refetchInterval: ({ state }) => (state.data?.webhook ? REFRESH_MS : false),
  });
  const { data } = query;
  const turn = useAction((enabled: boolean) => setEnabled(id, enabled));
  if (!data) return <Waiting query={query} />;
  const { webhook } = data;
  if (!webhook) return <Missing what="webhook" />;

  return (
    <>
      <PageHeader title={`Webhook to ${new URL(webhook.url).host}`}>
        <Button variant="default" onClick={() => turn.mutate(!webhook.enabled)}>
          {webhook.enabled ? 'Turn off' : 'Turn on'}
        </Button>
        <Button variant="default" onClick={() => editWebhook(webhook)}>
          Edit
        </Button>
        <ActionMenu label="Webhook actions">
          <Menu.Item onClick={() => replaceSecret(id)}>Replace secret</Menu.Item>
          <Menu.Item color="red" onClick={() => deleteWebhook(id, () => navigate({ to: '/admin/webhooks' }))}>
            Delete
          </Menu.Item>
        </ActionMenu>
      </PageHeader>
      <dl className="card webhook-facts">
        <dt>URL</dt>
        <dd>{webhook.url}</dd>
        <dt>Events</dt>
        <dd>{describeEvents(webhook)}</dd>
        <dt>Status</dt>
        <Group component="dd" gap="xs">
          <WebhookBadges webhook={webhook} />
          {!webhook.enabled && <span className="dimmed">What happens while it is off is never sent.</span>}
        </Group>
      </dl>
      <DeliveryLog webhook={webhook} />
    </>
  );
}
