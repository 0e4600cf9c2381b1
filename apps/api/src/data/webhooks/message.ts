import { createHmac, randomBytes } from 'node:crypto';
import type { ActorModel } from '../../identity/access/actors';
import type { Event } from '../../platform/database/generated/client';

const PREFIX = 'whsec_';

export interface Message {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** Plain base64, as the libraries for Standard Webhooks expect. */
export function newSigningSecret(): string {
  return PREFIX + randomBytes(32).toString('base64');
}

export function signedMessage(
  deliveryId: string,
  event: Event,
  actor: ActorModel | null,
  secret: string,
): Message {
  const { id, type, at, subjectId, templateId, versionId, formId, revision } = event;
  const data = { id, subjectId, templateId, versionId, formId, revision, actor };
  const body = JSON.stringify({ type, timestamp: at, data });
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', Buffer.from(secret.slice(PREFIX.length), 'base64'))
    .update(`${deliveryId}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': 'Benchform',
    'webhook-id': deliveryId,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  return { headers, body };
}
