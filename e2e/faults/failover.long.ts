import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refused } from '../support/client';
import { number, table } from '../support/fields';
import { newPostgres, type Postgres } from '../support/postgres';
import { seeded } from '../support/random';
import { report, SEED } from './run';
import { startSavers } from './savers';
import { PATIENTLY, type Service, startService } from './service';

const FAILOVERS = 6;
const REPLICATED = { synchronous_standby_names: '*', wal_keep_size: '512MB', shared_buffers: '16MB' };
const following = (upstream: Postgres) => ({
  ...REPLICATED,
  primary_conninfo: upstream.urlAt(upstream.port),
});

// Each follows the one before it, so a promoted standby has a synchronous standby of its own at once.
const chain: Postgres[] = [];
let primary = 0;
let service: Service;

beforeAll(async () => {
  chain.push(await newPostgres());
  while (chain.length < FAILOVERS + 2) chain.push(await newPostgres(chain[0]));
  await chain[0].start(REPLICATED);
  for (let at = 1; at < chain.length; at += 1) await chain[at].startAsStandby(following(chain[at - 1]));
  service = await startService(chain[0]);
});

afterAll(async () => {
  await service?.stop();
  await Promise.all(chain.map((postgres) => postgres.remove()));
});

test(`no acknowledged save is lost or applied twice through ${FAILOVERS} failovers`, async () => {
  const random = seeded(SEED, 'failover');
  const savers = await startSavers(service);

  for (let round = 0; round < FAILOVERS; round += 1) {
    const replicas = () => chain[primary].sql('SELECT sync_state FROM pg_stat_replication');
    await expect.poll(replicas, PATIENTLY).toEqual([{ sync_state: 'sync' }]);
    const { line } = random.pick(service.members);
    const moment = () => (round % 2 === 0 ? line.withholdCommit() : sleep(random.below(50)));
    await savers.interrupt(50 + random.below(100), moment, chain[primary].kill);
    await service.expectUnavailable();

    // The address moves first, so for a while it leads to a server that is read-only.
    const promoted = chain[++primary];
    service.pointAt(promoted);
    await service.expectUnavailable();
    await promoted.promote();
    await service.expectRecovery();
  }

  const figures = await savers.finish();
  report('Failovers', { failovers: FAILOVERS, ...figures });
  expect(figures.inDoubtAndStored).toBeGreaterThanOrEqual(FAILOVERS / 2);
  await service.expectSound();
});

test('a save that only the primary has is not acknowledged, and is made again on the standby', async () => {
  const [old, standby] = chain.slice(primary);
  const { api } = service.members[0].current;
  const { id: formId } = await api.filledForm([table('t', [number('n')])]);
  const edits = [{ kind: 'ADD_ROW', key: 't', value: { n: 1 } }];
  const save = () => api.saveForm({ formId, edits, idempotencyKey: 'unreplicated' });
  const saveAndKill = (statement) =>
    Promise.all([
      refused('UNAVAILABLE', save()),
      expect
        .poll(() => old.awaitsStandby(statement), PATIENTLY)
        .toBe(true)
        .then(old.kill),
    ]);

  await standby.kill();
  await saveAndKill('UPDATE form');
  // After a restart PostgreSQL shows such a commit to everyone, although no standby has it.
  await old.start(REPLICATED);
  await expect.poll(() => api.form({ id: formId }), PATIENTLY).toMatchObject({ revision: 2 });
  await saveAndKill('idempotency_key');

  await standby.startAsStandby();
  await standby.promote();
  service.pointAt(standby);
  await expect.poll(() => api.form({ id: formId }), PATIENTLY).toMatchObject({ revision: 1 });
  expect(await save()).toMatchObject({ revision: 2, values: { t: [{ n: 1 }] } });
  await service.expectSound();
});
