import { Refusal } from '@benchform/form-engine';
import { Controller, Get } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { Needs } from '../access/roles';
import { Services } from '../services';

const READY_WITHIN_MS = 3_000;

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
    const answered = this.services.db.$queryRaw`SELECT 1`.then(
      () => true,
      () => false,
    );
    if (await Promise.race([answered, sleep(READY_WITHIN_MS, false, { ref: false })]))
      return { status: 'ok' };
    throw new Refusal('UNAVAILABLE', 'The database does not answer.');
  }
}
