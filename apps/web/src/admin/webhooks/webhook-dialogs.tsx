import { Input, MultiSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { TemplateFilter } from '../../bench/forms/template-filter';
import { graphql, send } from '../../platform/api/graphql';
import { ask } from '../../platform/widgets/dialogs';
import { showOnce } from '../show-once';
import type { Webhook } from './webhook';

const EVENT_TYPES = graphql(`
  query EventTypes {
    eventTypes
  }
`);
const CREATE = graphql(`
  mutation CreateWebhook($input: CreateWebhookInput!) {
    createWebhook(input: $input) {
      secret
    }
  }
`);
const UPDATE = graphql(`
  mutation UpdateWebhook($id: ID!, $input: UpdateWebhookInput!) {
    updateWebhook(id: $id, input: $input) {
      id
    }
  }
`);
const REPLACE_SECRET = graphql(`
  mutation ReplaceWebhookSecret($id: ID!) {
    replaceWebhookSecret(id: $id) {
      secret
    }
  }
`);
const DELETE = graphql(`
  mutation DeleteWebhook($id: ID!) {
    deleteWebhook(id: $id)
  }
`);

function WebhookInputs({ webhook }: { readonly webhook?: Webhook }): ReactNode {
  const { data } = useQuery({ queryKey: ['event-types'], queryFn: () => send(EVENT_TYPES, {}) });
  const [types, setTypes] = useState(webhook?.eventTypes ?? []);
  const [templateId, setTemplateId] = useState(webhook?.templateId ?? '');
  return (
    <>
      <TextInput
        name="url"
        label="URL"
        description="Each event is posted here as JSON."
        placeholder="https://lims.example.org/hooks/benchform"
        defaultValue={webhook?.url}
        inputMode="url"
        autoComplete="off"
        required
        data-autofocus
      />
      <MultiSelect
        name="types"
        label="Events"
        placeholder={types.length === 0 ? 'All events' : undefined}
        data={data?.eventTypes ?? types}
        value={types}
        onChange={setTypes}
        searchable
      />
      <Input.Wrapper
        label="Template"
        labelElement="div"
        descriptionProps={{ mt: 5 }}
        description="With one chosen, only events of it, its versions and its forms are sent."
      >
        <TemplateFilter chosen={templateId} onChoose={setTemplateId} width="100%" />
        <input type="hidden" name="templateId" value={templateId} />
      </Input.Wrapper>
    </>
  );
}

function inputOf(sent: (name: string) => string): Pick<Webhook, 'url' | 'eventTypes' | 'templateId'> {
  return {
    url: sent('url'),
    eventTypes: sent('types').split(',').filter(Boolean),
    templateId: sent('templateId') || null,
  };
}

function showSecret(value: string): void {
  const text = 'The receiver checks the signature of each delivery with it, as Standard Webhooks describes.';
  showOnce({ title: 'Signing secret', text, label: 'Secret', value });
}

export function createWebhook(): void {
  ask({
    title: 'Create a webhook',
    submitLabel: 'Create webhook',
    inputs: <WebhookInputs />,
    act: async (sent) => showSecret((await send(CREATE, { input: inputOf(sent) })).createWebhook.secret),
  });
}

export function editWebhook(webhook: Webhook): void {
  ask({
    title: 'Edit the webhook',
    submitLabel: 'Save',
    inputs: <WebhookInputs webhook={webhook} />,
    act: (sent) => send(UPDATE, { id: webhook.id, input: inputOf(sent) }),
  });
}

export function setEnabled(id: string, enabled: boolean): Promise<unknown> {
  return send(UPDATE, { id, input: { enabled } });
}

export function replaceSecret(id: string): void {
  ask({
    title: 'Replace the secret?',
    text: 'The old one stops signing at once. What the receiver refuses until it has the new one is tried again.',
    submitLabel: 'Replace secret',
    danger: true,
    act: async () => showSecret((await send(REPLACE_SECRET, { id })).replaceWebhookSecret.secret),
  });
}

export function deleteWebhook(id: string, onDeleted: () => Promise<void>): void {
  ask({
    title: 'Delete the webhook?',
    text: 'Its log goes with it, and pending deliveries are never sent. This cannot be undone.',
    submitLabel: 'Delete webhook',
    danger: true,
    act: () => send(DELETE, { id }).then(onDeleted),
  });
}
