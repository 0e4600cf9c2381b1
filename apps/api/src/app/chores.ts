import { placeEvents } from '../data/events/feed';
import { pruneDeliveries } from '../data/webhooks/delivery-log';
import { dispatchWebhooks } from '../data/webhooks/dispatch';
import { sweepUploads } from '../lab/files/sweep';
import { repeat } from '../platform/jobs/repeat';
import type { Services } from '../platform/services';

const HOUR_MS = 60 * 60 * 1000;

/** Work that any process may do at any time, and so needs no queue. Gives the function that ends it. */
export function startChores(services: Services): () => Promise<void> {
  const { db, log } = services;
  const stops = [
    repeat(log, 'dispatching webhooks', 500, () => dispatchWebhooks(db)),
    repeat(log, 'pruning the delivery log', HOUR_MS, () => pruneDeliveries(db)),
    repeat(log, 'removing unused uploads', HOUR_MS, () => sweepUploads(services)),
    // So that the first poller ever does not wait for years of events to be placed.
    repeat(log, 'placing events', HOUR_MS, () => placeEvents(db)),
  ];
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
  };
}
