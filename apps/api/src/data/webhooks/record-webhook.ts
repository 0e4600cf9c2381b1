import { sha256 } from '../../identity/access/secrets';
import { changeRecorder, type Subject } from '../../identity/audit/record';
import type { Webhook } from '../../platform/database/generated/client';

export const subjectOf = ({ id, url }: Webhook): Subject => ({ id, name: new URL(url).origin });

/** A receiver's key is often in the path or the query, so a short digest stands for those. */
function audited({ url, eventTypes, templateId, enabled }: Webhook): object {
  return { url: `${new URL(url).origin}/… (${sha256(url).slice(0, 6)})`, eventTypes, templateId, enabled };
}

export const recordWebhook = changeRecorder(subjectOf, audited);
