import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refused } from '../support/client';
import { number, table } from '../support/fields';
import { newPostgres, type Postgres } from '../support/postgres';
import { seeded } from '../support/random';
import { report, SEED, sized } from './run';
import { startSavers } from './savers';
import { PATIENTLY, type Service, startService } from './service';

const KILLS = sized(3, 100);
const VICTIMS = 'database process database database both database database process database database'.split(
  ' ',
);
// A server tuned for speed answers before a commit is in its log, unless Benchform asks for better.
const HASTY = { synchronous_commit: 'off', wal_writer_delay: '10s' };
const TIMEOUT = sized(300_000, 3_600_000);

let postgres: Postgres;
let service: Service;

beforeAll(async () => {
  postgres = await newPostgres();
  await postgres.start(HASTY);
  service = await startService(postgres);
}, TIMEOUT);

afterAll(async () => {
  await service?.stop();
  await postgres?.remove();
});

async function restartDatabase(settings) {
  await postgres.start(settings);
  await service.expectRecovery();
}

test(
  `no acknowledged save is lost or applied twice through ${KILLS} kills`,
  { timeout: TIMEOUT },
  async () => {
    const random = seeded(SEED, 'kills');
    const savers = await startSavers(service);
    const kills = { database: 0, process: 0, both: 0, aimed: 0 };

    for (let round = 0; round < KILLS; round += 1) {
      const victim = VICTIMS[round % VICTIMS.length];
      const member = random.pick(service.members);
      // Chance alone seldom hits the moment between a commit and its answer.
      const isAimed = round % 4 < 2;
      await savers.interrupt(
        10 + random.below(30),
        () => (isAimed ? member.line.withholdCommit() : sleep(random.below(50))),
        () => Promise.all([victim !== 'database' && member.kill(), victim !== 'process' && postgres.kill()]),
      );
      kills[victim] += 1;
      kills.aimed += Number(isAimed);
      if (victim !== 'process') {
        await service.expectUnavailable();
        await restartDatabase(HASTY);
      }
      if (victim !== 'database') await member.start();
      if (round % 10 === 9) report('Kills so far', kills);
    }

    const figures = await savers.finish();
    report('Kills', { ...kills, ...figures });
    expect(figures.inDoubtAndStored).toBeGreaterThanOrEqual(kills.aimed);
    await service.expectSound();
  },
);

test('a standby is not taken for the database until it is promoted', { timeout: TIMEOUT }, async () => {
  await postgres.kill();
  await postgres.startAsStandby();
  await service.expectUnavailable();
  await postgres.promote();
  await service.expectRecovery();
});

test(
  'a repeated call is not acknowledged before a synchronous standby has it',
  { timeout: TIMEOUT },
  async () => {
    const { api } = service.members[0].current;
    const { id: formId } = await api.filledForm([table('t', [number('n')])]);
    const save = () => api.saveForm({ formId, values: { t: [{ n: 1 }] }, idempotencyKey: 'repeated' });
    await save();
    await postgres.kill();
    await restartDatabase({ synchronous_standby_names: 'absent' });

    const repeat = refused('UNAVAILABLE', save());
    const waiting = expect.poll(() => postgres.awaitsStandby('idempotency_key'), PATIENTLY).toBe(true);
    await Promise.all([repeat, waiting.then(postgres.kill)]);
  },
);
