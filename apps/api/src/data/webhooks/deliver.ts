import { findActors } from '../../identity/access/actors';
import type { Database } from '../../platform/database/database';
import type { Webhook } from '../../platform/database/generated/client';
import type { Task } from '../../platform/jobs/task';
import type { Services } from '../../platform/services';
import { signedMessage } from './message';
import { type Outcome, post } from './post';

const HOUR = 3_600;
/** After each failure in turn. One more failure, nearly three days after the first, is final. */
const WAIT_SECONDS = [5, 30, 120, 600, HOUR / 2, 2 * HOUR, 5 * HOUR, 10 * HOUR, 24 * HOUR, 24 * HOUR];
/** Then the job ends and joins the back of the queue, so that even many slow receivers let others have a turn. */
const TURN_MS = 10_000;
/** For the attempt under way when the service stops. */
const GRACE_MS = 2_000;

interface Due {
  readonly id: string;
  readonly eventSeq: bigint;
  readonly failures: number;
  readonly dueAt: Date;
}

export const DELIVER_DUE: Task<{ readonly webhookId: string }> = { name: 'deliverDue', run: deliverDue };

/** Sends a webhook's deliveries that are due, one after another. */
async function deliverDue(
  services: Services,
  { webhookId }: { readonly webhookId: string },
  stopping: AbortSignal,
): Promise<void> {
  const { db, log } = services;
  const cutOff = new AbortController();
  const cutOffSoon = (): void => void setTimeout(() => cutOff.abort(), GRACE_MS).unref();
  stopping.addEventListener('abort', cutOffSoon);
  const endOfTurn = performance.now() + TURN_MS;
  try {
    while (!stopping.aborted && performance.now() < endOfTurn) {
      const webhook = await db.webhook.findUnique({ where: { id: webhookId, enabled: true } });
      const [due] = await db.$queryRaw<Due[]>`
        SELECT id, event_seq AS "eventSeq", failures, next_attempt_at AS "dueAt" FROM webhook_delivery
        WHERE webhook_id = ${webhookId}::uuid AND next_attempt_at <= now() ORDER BY next_attempt_at, seq LIMIT 1`;
      if (!webhook || !due) return;
      await attempt(services, webhook, due, cutOff.signal);
    }
  } catch (err) {
    // What is due gets a new job at once, whereas the queue's own back-off would hold up all of this webhook.
    log.warn({ err, webhook: webhookId }, 'deliveries were interrupted');
  } finally {
    stopping.removeEventListener('abort', cutOffSoon);
  }
}

async function attempt(
  { db, log, settings }: Services,
  webhook: Webhook,
  due: Due,
  cutOff: AbortSignal,
): Promise<void> {
  const event = await db.event.findUniqueOrThrow({ where: { seq: due.eventSeq } });
  const [actor = null] = event.actorId === null ? [] : await findActors(db, [event.actorId]);
  const message = signedMessage(due.id, event, actor, webhook.secret);
  const [at, start] = [new Date(), performance.now()];
  const outcome = await post(new URL(webhook.url), message, settings.webhooks, cutOff);
  // Our own stop is no failure of the receiver's. The delivery stays due.
  if (cutOff.aborted && outcome.statusCode === null) return;
  const ms = Math.round(performance.now() - start);
  await record(db, due, outcome, at, ms);
  log.info({ webhook: webhook.id, delivery: due.id, status: outcome.statusCode, ms }, 'webhook attempt');
}

async function record(db: Database, due: Due, outcome: Outcome, at: Date, ms: number): Promise<void> {
  const failed = outcome.error !== null;
  const wait = failed ? WAIT_SECONDS[due.failures] : undefined;
  const status = !failed ? 'DELIVERED' : wait === undefined ? 'FAILED' : 'PENDING';
  // Meanwhile it may have been deleted with its webhook, or resent, which makes it due at another time.
  await db.$executeRaw`
    WITH delivery AS (
      SELECT id FROM webhook_delivery WHERE id = ${due.id}::uuid FOR NO KEY UPDATE
    ), logged AS (
      INSERT INTO webhook_attempt (delivery_id, at, duration_ms, status_code, response, error)
      SELECT id, ${at}, ${ms}, ${outcome.statusCode}, ${outcome.response}, ${outcome.error} FROM delivery
    )
    UPDATE webhook_delivery
    SET status = ${status}::delivery_status, failures = failures + ${Number(failed)}, updated_at = now(),
        next_attempt_at = now() + ${wait ?? null}::int * interval '1 second'
    WHERE id = (SELECT id FROM delivery) AND next_attempt_at = ${due.dueAt}`;
}
