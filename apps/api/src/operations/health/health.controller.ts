import { Refusal } from '@benchform/form-engine';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { setTimeout as sleep } from 'node:timers/promises';
import { countJobs } from '../../platform/jobs/backlog';
import { METRICS_TYPE, readMetrics } from '../../platform/metrics';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';

const ANSWER_WITHIN_MS = 3_000;

/** Gives nothing when the database fails or is slow. */
function inTime<Result>(query: Promise<Result>): Promise<Result | undefined> {
  return Promise.race([query.catch(() => undefined), sleep(ANSWER_WITHIN_MS, undefined, { ref: false })]);
}

@Controller()
export class HealthController {
  constructor(private readonly services: Services) {}

  @Get('healthz')
  @Needs('NOTHING')
  alive(): { status: 'ok' } {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Needs('NOTHING')
  async ready(): Promise<{ status: 'ok' }> {
    if (await inTime(this.services.db.$queryRaw`SELECT 1`)) return { status: 'ok' };
    throw new Refusal('UNAVAILABLE', 'The database does not answer.');
  }

  @Get('metrics')
  @Needs('ADMIN')
  async metrics(@Res() reply: FastifyReply): Promise<void> {
    const { db, pool } = this.services;
    const text = await readMetrics(pool, await inTime(countJobs(db)));
    await reply.type(METRICS_TYPE).send(text);
  }
}
