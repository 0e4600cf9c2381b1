import { sha256 } from '../access/secrets';
import type { AuditAction } from '../audit/actions';
import { changesBetween } from '../audit/changes';
import { type Author, record, type Subject } from '../audit/record';
import type { Queries } from '../database/database';
import type { Webhook } from '../database/generated/client';

export const subjectOf = ({ id, url }: Webhook): Subject => ({ id, name: new URL(url).origin });

/** A receiver's key is often in the path or the query, so a short digest stands for those. */
function audited(webhook: Webhook | null): object {
  if (!webhook) return {};
  const { url, eventTypes, templateId, enabled } = webhook;
  return { url: `${new URL(url).origin}/… (${sha256(url).slice(0, 6)})`, eventTypes, templateId, enabled };
}

export async function recordWebhook(
  tx: Queries,
  author: Author,
  action: AuditAction,
  before: Webhook | null,
  after: Webhook | null,
): Promise<void> {
  const changes = changesBetween(audited(before), audited(after));
  const webhook = after ?? before;
  if (webhook && changes.length > 0) await record(tx, author, action, subjectOf(webhook), { changes });
}
