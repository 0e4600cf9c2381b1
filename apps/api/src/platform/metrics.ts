import type { FastifyReply } from 'fastify';
import type pg from 'pg';
import { collectDefaultMetrics, Counter, Gauge, Histogram, register } from 'prom-client';
import type { JobCount } from './jobs/backlog';

// No label takes a value that a caller chose, so no caller can make the set of series grow.

export const METRICS_TYPE: string = register.contentType;

const requests = new Counter({
  name: 'benchform_http_requests_total',
  help: 'Requests answered.',
  labelNames: ['method', 'route', 'status'],
});
const durations = new Histogram({
  name: 'benchform_http_request_duration_seconds',
  help: 'Time from the start of a request to the end of its answer.',
  labelNames: ['route'],
  buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 120],
});
const refusals = new Counter({
  name: 'benchform_refusals_total',
  help: 'Errors given to callers, also inside GraphQL answers with the status 200.',
  labelNames: ['code'],
});
const databaseUp = new Gauge({
  name: 'benchform_database_up',
  help: '1 if the database answered this scrape.',
});
const connections = new Gauge({
  name: 'benchform_database_connections',
  help: "Connections in this process's pool.",
  labelNames: ['state'],
});
const waiting = new Gauge({ name: 'benchform_database_waiting', help: 'Calls that wait for a connection.' });
const jobs = new Gauge({
  name: 'benchform_jobs',
  help: 'Jobs in the queue that all processes share.',
  labelNames: ['task', 'state'],
});
const jobWait = new Gauge({
  name: 'benchform_job_wait_seconds',
  help: 'How long the oldest due job has waited for a worker.',
});

/** Adds the processor, memory, garbage collection and the event loop's delay. */
export function watchProcess(): void {
  collectDefaultMetrics();
}

export function countRequest({ request, statusCode: status, elapsedTime }: FastifyReply): void {
  const route = request.routeOptions.url ?? 'none';
  requests.inc({ method: request.method, route, status });
  durations.observe({ route }, elapsedTime / 1_000);
}

export function countRefusal(code: string): void {
  refusals.inc({ code });
}

/** `backlog` is absent while the database is away, which is when the rest matters most. */
export function readMetrics(pool: pg.Pool, backlog: readonly JobCount[] | undefined): Promise<string> {
  databaseUp.set(backlog ? 1 : 0);
  connections.set({ state: 'idle' }, pool.idleCount);
  connections.set({ state: 'busy' }, pool.totalCount - pool.idleCount);
  waiting.set(pool.waitingCount);
  jobs.reset();
  for (const { task, state, jobs: count } of backlog ?? []) jobs.set({ task, state }, count);
  const due = (backlog ?? []).filter(({ state }) => state === 'due');
  jobWait.set(Math.max(0, ...due.map(({ seconds }) => seconds)));
  return register.metrics();
}
