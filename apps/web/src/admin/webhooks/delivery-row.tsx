import { Anchor, Badge, Button, Group } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { counted, formatInstant, sentenceCase } from '../../platform/locale';
import { DELIVERY_COLOURS } from './webhook-badges';

export const DELIVERY_PARTS = graphql(`
  fragment DeliveryParts on WebhookDelivery {
    id
    status
    nextAttemptAt
    event {
      type
      at
      formId
    }
    attempts {
      at
      durationMs
      statusCode
      response
      error
    }
  }
`);
const RESEND = graphql(`
  mutation Resend($id: ID!) {
    resendWebhookDelivery(id: $id) {
      id
    }
  }
`);

export type Delivery = ResultOf<typeof DELIVERY_PARTS>;

interface DeliveryProps {
  readonly delivery: Delivery;
  readonly enabled: boolean;
}

export function DeliveryRow({ delivery, enabled }: DeliveryProps): ReactNode {
  const { id, event, status, attempts } = delivery;
  const [isOpen, setOpen] = useState(false);
  const resend = useAction(() => send(RESEND, { id }));
  const last = attempts.at(-1);
  return (
    <>
      <tr>
        <td>{event.type}</td>
        <td className="dimmed">{formatInstant(event.at)}</td>
        <td className="narrow">
          <Badge color={DELIVERY_COLOURS[status]}>{sentenceCase(status)}</Badge>
        </td>
        <td className="dimmed">{last && (last.statusCode ?? 'None')}</td>
        <td className="narrow">
          <Group gap="xs" wrap="nowrap" justify="flex-end" w="max-content" ml="auto">
            <Button
              variant="subtle"
              color="gray"
              size="xs"
              aria-expanded={isOpen}
              rightSection={isOpen ? <ChevronUp size={14} /> : <ChevronDown size={14} />}
              onClick={() => setOpen(!isOpen)}
            >
              {counted(attempts.length, 'attempt')}
            </Button>
            <Button variant="default" size="xs" disabled={!enabled} onClick={() => resend.mutate()}>
              Resend
            </Button>
          </Group>
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={5} className="attempts">
            <Attempts delivery={delivery} enabled={enabled} />
          </td>
        </tr>
      )}
    </>
  );
}

function Attempts({ delivery: { id, event, attempts, nextAttemptAt }, enabled }: DeliveryProps): ReactNode {
  return (
    <>
      <Group justify="space-between" gap="xs">
        <span>
          Sent with the webhook-id <code>{id}</code>
        </span>
        {event.formId && (
          <Anchor size="sm" renderRoot={(props) => <Link {...props} to={`/forms/${event.formId}`} />}>
            Open the form
          </Anchor>
        )}
      </Group>
      <ol>
        {attempts.map(({ at, durationMs, statusCode, response, error }, index) => (
          <li key={index}>
            {error ?? `The receiver answered ${statusCode}.`}{' '}
            <span className="dimmed">
              {formatInstant(at, true)}, {durationMs.toLocaleString()} ms
            </span>
            {response && <pre>{response}</pre>}
          </li>
        ))}
      </ol>
      {nextAttemptAt && (
        <p>Next attempt: {enabled ? formatInstant(nextAttemptAt, true) : 'once the webhook is on'}</p>
      )}
    </>
  );
}
