import type { Database, Queries } from '../../platform/database/database';
import { addJob } from '../../platform/jobs/add-job';
import { DELIVER_DUE } from './deliver';

/** A webhook's one job must never run out of them. This is the most that the queue can count. */
const ATTEMPTS = 32_767;

/** Each webhook reads the feed as a poller would, so that a save does nothing for it. */
export async function makeUpDeliveries(db: Queries): Promise<void> {
  await db.$executeRaw`
    WITH behind AS (
      SELECT id, position, last, event_types, template_id
      FROM webhook, (SELECT max(position) AS last FROM event) AS feed
      WHERE enabled AND position < last
      FOR NO KEY UPDATE OF webhook SKIP LOCKED
    ), moved AS (
      UPDATE webhook SET position = last FROM behind WHERE webhook.id = behind.id
    )
    INSERT INTO webhook_delivery (webhook_id, event_seq)
    SELECT behind.id, event.seq
    FROM behind, LATERAL (SELECT * FROM event WHERE position > behind.position AND position <= last OFFSET 0) AS event
    WHERE (event_types = '{}' OR event.type = ANY (event_types))
      AND (behind.template_id IS NULL OR behind.template_id = event.template_id)
    ORDER BY event.position`;
}

/** A webhook has one job at a time, so a slow receiver holds one worker however much is waiting for it. */
export async function dispatchWebhooks(db: Database): Promise<void> {
  const [webhooks] = await db.$queryRaw<{ any_on: boolean }[]>`CALL place_events_for_webhooks(NULL)`;
  if (!webhooks?.any_on) return;
  await makeUpDeliveries(db);
  const due = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM webhook
    WHERE enabled AND (SELECT min(next_attempt_at) FROM webhook_delivery WHERE webhook_id = webhook.id) <= now()
      AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE key = webhook.id::text)`;
  for (const { id } of due) await addJob(db, DELIVER_DUE, { webhookId: id }, { key: id, attempts: ATTEMPTS });
}
