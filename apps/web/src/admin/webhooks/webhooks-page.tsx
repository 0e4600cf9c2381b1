import { Button } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { Plus, Webhook } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty } from '../../platform/widgets/states';
import { describeEvents, WEBHOOK_PARTS } from './webhook';
import { WebhookBadges } from './webhook-badges';
import { createWebhook } from './webhook-dialogs';
import './webhooks.css';

const WEBHOOKS = graphql(
  `
    query Webhooks($after: String) {
      webhooks(first: 100, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...WebhookParts
        }
      }
    }
  `,
  [WEBHOOK_PARTS],
);

export function WebhooksPage(): ReactNode {
  const pages = usePages(['webhooks'], async (after) => (await send(WEBHOOKS, { after })).webhooks);
  return (
    <>
      <PageHeader title="Webhooks">
        <Button leftSection={<Plus size={16} />} disabled={!pages.items} onClick={createWebhook}>
          New webhook
        </Button>
      </PageHeader>
      <ListCard
        pages={pages}
        columns={['URL', 'Events', 'Status']}
        empty={
          <Empty
            icon={Webhook}
            title="No webhooks yet"
            text="A webhook tells another system when something happens here, such as a form being submitted."
          />
        }
      >
        {(webhook) => (
          <tr key={webhook.id}>
            <td width="45%">
              <Link className="row-link" to="/admin/webhooks/$webhookId" params={{ webhookId: webhook.id }}>
                {webhook.url}
              </Link>
            </td>
            <td className="dimmed">{describeEvents(webhook)}</td>
            <td className="narrow">
              <WebhookBadges webhook={webhook} />
            </td>
          </tr>
        )}
      </ListCard>
    </>
  );
}
