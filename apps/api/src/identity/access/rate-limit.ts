import { Refusal } from '@benchform/form-engine';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { GRAPHQL_PATH } from '../../platform/http/refusal.filter';
import type { Services } from '../../platform/services';
import { callerIdOf } from './authenticate';
import { sha256 } from './secrets';

// A count that a crash loses does no harm, so its commit waits for neither the disk nor a standby.
const SPEND = `
  INSERT INTO throttle AS spent (key, attempts, ends_at) VALUES ($1, 1, now() + interval '1 minute')
  ON CONFLICT (key) DO UPDATE SET
    attempts = CASE WHEN spent.ends_at <= now() THEN 1 ELSE spent.attempts + 1 END,
    ends_at = CASE WHEN spent.ends_at <= now() THEN excluded.ends_at ELSE spent.ends_at END
  RETURNING attempts, least(60, ceil(extract(epoch FROM ends_at - now())))::int AS wait,
            set_config('synchronous_commit', 'off', true)`;

/** Counts an authenticated request in the database, so that all processes share one limit for its caller. */
export async function spendRequest(reply: FastifyReply, { pool, settings }: Services): Promise<void> {
  const limit = settings.requestsPerMinute;
  const callerId = callerIdOf(reply.request);
  if (limit === undefined || callerId === undefined) return;
  const { rows } = await pool.query<{ attempts: number; wait: number }>(SPEND, [
    sha256(`requests ${callerId}`),
  ]);
  const [spent] = rows;
  if (!spent || spent.attempts <= limit) return;
  reply.header('retry-after', spent.wait);
  throw new Refusal(
    'RATE_LIMITED',
    `Too many requests: the limit is ${limit} a minute. Try again in ${spent.wait} ${spent.wait === 1 ? 'second' : 'seconds'}.`,
  );
}

/** For plain routes, whose caller is known only once the role has been checked. */
export class RateGuard implements CanActivate {
  constructor(private readonly services: Services) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    if (execution.getType() !== 'http') return true;
    const reply = execution.switchToHttp().getResponse<FastifyReply>();
    const route = reply.request.routeOptions.url ?? '';
    // GraphQL was counted before its body was read. Metrics must answer while the database is away.
    if (!route.startsWith(GRAPHQL_PATH) && route !== '/metrics') await spendRequest(reply, this.services);
    return true;
  }
}
