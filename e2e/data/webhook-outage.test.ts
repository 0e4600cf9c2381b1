import { afterAll, expect, onTestFinished, test } from 'vitest';
import { databaseProxy, newDatabase, sql } from '../support/database';
import { times } from '../support/fields';
import {
  answering,
  attempted,
  hook,
  idsOf,
  LOOPBACK,
  never,
  receiver,
  started,
  stopAll,
} from '../support/webhooks';

afterAll(stopAll);

test('a delivery outlives a stop, a kill and an outage', { timeout: 120_000 }, async () => {
  const direct = await newDatabase();
  const proxy = await databaseProxy(direct);
  onTestFinished(proxy.close);
  const env = { DATABASE_URL: proxy.url, ...LOOPBACK, BENCHFORM_WEBHOOK_TIMEOUT: '600' };
  const lims = await receiver(never);
  const locks = () =>
    sql('SELECT locked_at, locked_by FROM graphile_worker.jobs WHERE locked_at IS NOT NULL', [], direct);
  const sent = (count) => expect.poll(() => lims.requests, { timeout: 30_000 }).toHaveLength(count);

  let server = await started(env);
  const webhook = await hook(server.api, lims.url);
  await webhook.start();
  await sent(1);
  expect([await server.stop(), await locks()]).toEqual([0, []]);

  server = await started(env);
  await sent(2);
  const [killed] = await locks();
  await expect.poll(async () => (await locks())[0].locked_at > killed.locked_at).toBe(true);
  await server.stop('SIGKILL');
  const aMinutePasses = ({ locked_by }) =>
    sql(
      "UPDATE graphile_worker._private_jobs SET locked_at = now() - interval '61 seconds' WHERE locked_by = $1",
      [locked_by],
      direct,
    );
  await aMinutePasses(killed);

  // The database goes away between the receiver's answer and its being recorded.
  const held = new Promise<any>((resolve) => (lims.answer = resolve));
  server = await started(env);
  await sent(3);
  await expect.poll(() => server.output.stderr).toContain(server.url);
  const [stranded] = await locks();
  proxy.cut(true);
  (await held).end();
  await expect.poll(() => server.output.stdout).toContain('Failed to complete jobs');
  lims.answer = answering(200);
  proxy.cut(false);
  await expect
    .poll(() => aMinutePasses(stranded).then(() => lims.requests), { timeout: 30_000, interval: 250 })
    .toHaveLength(4);
  const delivery = await attempted(webhook, 1, server.api);
  expect(delivery).toMatchObject({ status: 'DELIVERED', attempts: [{ statusCode: 200 }] });
  expect(idsOf(lims)).toEqual(times(4, () => delivery.id));

  proxy.cut(true);
  expect(await server.stop()).toBe(0);
  expect(server.output.stdout).not.toContain('"level":"error"');
});
