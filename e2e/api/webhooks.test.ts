import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { client, refused } from '../support/client';
import { databaseProxy, newDatabase, sql } from '../support/database';
import { number, times } from '../support/fields';
import { ROOT, startServer } from '../support/server';

const LOOPBACK = { BENCHFORM_WEBHOOK_ALLOW_PRIVATE: '127.0.0.1' };
const DELIVERIES = `query($id: ID!, $status: DeliveryStatus) { webhookDeliveries(webhookId: $id, status: $status) {
  nodes { id status nextAttemptAt event { id type } attempts { at durationMs statusCode response error } } } }`;

const cleanUps = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

async function started(env) {
  const server = await startServer(env);
  cleanUps.push(() => server.stop());
  return { ...server, api: client(server.url) };
}

/** A server on loopback. Its `answer` can be replaced at any time. */
async function receiver(answer: (response) => unknown = (response) => response.end('ok')) {
  const state = { answer, requests: [], url: '' };
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    state.requests.push({ path: request.url, headers: request.headers, body, ...JSON.parse(String(body)) });
    state.answer(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return Object.assign(state, { url: `http://127.0.0.1:${(server.address() as any).port}/hook` });
}

const never = () => {};
const answering =
  (status, body = '', headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const idsOf = ({ requests }) => requests.map(({ headers }) => headers['webhook-id']);

const create = async (api, input) =>
  (
    await api.query(
      'mutation($input: CreateWebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }',
      { input },
    )
  ).createWebhook;

/** A webhook for one new template, so that tests can run side by side. */
async function hook(api, url, input = {}) {
  const { id: versionId, templateId } = await api.published([number('a')]);
  const { secret, webhook } = await create(api, { url, templateId, ...input });
  const { id } = webhook;
  return {
    id,
    secret,
    templateId,
    start: (caller = api) => caller.createForm({ versionId }),
    log: async (caller = api, status?) =>
      (await caller.query(DELIVERIES, { id, status })).webhookDeliveries.nodes,
    update: (changes) =>
      api.query(
        'mutation($id: ID!, $changes: UpdateWebhookInput!) { updateWebhook(id: $id, input: $changes) { id } }',
        { id, changes },
      ),
  };
}

const resend = (api, id) => api.query(`mutation { resendWebhookDelivery(id: "${id}") { status } }`);

/** The newest delivery, once it has had this many attempts. */
async function attempted(webhook, count = 1, caller?) {
  const newest = async () => (await webhook.log(caller))[0];
  await vi.waitUntil(async () => (await newest())?.attempts.length >= count, { timeout: 30_000 });
  // Read again, because that answer's status may be from just before its last attempt.
  return newest();
}

describe('two processes', () => {
  let DATABASE_URL;
  let servers;
  let api;

  beforeAll(async () => {
    DATABASE_URL = await newDatabase();
    servers = await Promise.all(
      [1, 2].map(() => started({ DATABASE_URL, ...LOOPBACK, BENCHFORM_WEBHOOK_TIMEOUT: '4' })),
    );
    ({ api } = servers[0]);
  });

  test("do as the guide says, whose code agrees with the standard's library", async () => {
    const guide = readFileSync(join(ROOT, 'docs/events.md'), 'utf8');
    const blocks = (language) =>
      [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
    const [latest, poll, creation, log, resending, ...others] = blocks('graphql');
    expect(others).toEqual([]);
    for (const type of (await api.query('{ eventTypes }')).eventTypes) {
      const [kind, happened] = type.split('.');
      expect(guide).toMatch(new RegExp(`^\\| \`${type}\`|^\\| \`${kind}\\.[^|]*\`\\.${happened}\``, 'm'));
    }

    const lims = await receiver();
    const { id } = await api.filledForm([number('a')]);
    const { latestEventCursor: after } = await api.query(latest);
    const { secret, webhook } = (await api.query(creation, { url: lims.url })).createWebhook;
    await api.saveForm({ formId: id, values: { a: 1 } });
    const shift = await api.createApiToken({ name: 'Nachtschicht µ', role: 'TECHNICIAN' });
    await client(api.url, shift.secret).submitForm({ id });
    const { nodes } = (await api.query(poll, { after })).events;
    expect(nodes).toMatchObject([{ type: 'form.submitted', formId: id, revision: 3 }]);

    await expect.poll(() => lims.requests).toHaveLength(1);
    const [{ headers, body }] = lims.requests;
    const message: any = new Webhook(secret).verify(body, headers);
    const actor = { id: shift.id, name: 'Nachtschicht µ' };
    expect(message).toMatchObject({
      timestamp: nodes[0].at,
      data: { id: nodes[0].id, formId: id, revision: 3, actor },
    });
    const shape = (value) =>
      JSON.stringify(value, (_, part) => (typeof part === 'object' ? part : typeof part));
    expect(shape(message)).toBe(shape(JSON.parse(blocks('json')[0])));

    const { isGenuine } = await import(`data:text/javascript,${encodeURIComponent(blocks('js')[0])}`);
    const signedAt = (ms) => ({
      ...headers,
      'webhook-timestamp': String(Math.floor(ms / 1000)),
      'webhook-signature': new Webhook(secret).sign(headers['webhook-id'], new Date(ms), body),
    });
    expect(
      [headers, signedAt(Date.now()), signedAt(Date.now() - 600_000), {}].map((sent) =>
        isGenuine(secret, sent, body),
      ),
    ).toEqual([true, true, false, false]);
    expect(isGenuine(secret, headers, `${body} `)).toBe(false);

    const [deliveryId] = idsOf(lims);
    await expect
      .poll(async () => (await api.query(log, { webhookId: webhook.id })).webhookDeliveries.nodes)
      .toMatchObject([
        { id: deliveryId, status: 'DELIVERED', attempts: [{ statusCode: 200, response: 'ok', error: null }] },
      ]);
    await api.query(resending, { deliveryId });
    await expect.poll(() => idsOf(lims)).toEqual([deliveryId, deliveryId]);
    expect(lims.requests[1].body).toEqual(body);
    await api.query(`mutation { deleteWebhook(id: "${webhook.id}") }`);
    expect(await api.query(`{ webhook(id: "${webhook.id}") { id } }`)).toEqual({ webhook: null });
    await refused('NOT_FOUND', resend(api, deliveryId));
  });

  test('send each event once and in order, and a receiver that hangs holds up no other', async () => {
    const [stuck, lims] = [await receiver(never), await receiver()];
    const slow = await hook(api, stuck.url);
    await Promise.all(times(60, () => slow.start()));
    const webhook = await hook(api, lims.url);
    const { id: formId } = await webhook.start();
    for (let a = 0; a < 20; a += 1) await servers[a % 2].api.saveForm({ formId, values: { a } });
    await expect
      .poll(() => lims.requests.map(({ data }) => data.revision))
      .toEqual(times(21, (index) => index + 1));
    // Sixteen workers that took the deliveries as they came would have had to begin all sixty by now.
    expect(stuck.requests.length).toBeLessThan(30);

    await expect.poll(() => stuck.requests.length).toBeGreaterThan(1);
    const [{ duration_ms, ...attempt }] = await sql(
      'SELECT * FROM webhook_attempt WHERE delivery_id = $1',
      [idsOf(stuck)[0]],
      DATABASE_URL,
    );
    expect(attempt).toMatchObject({ status_code: null, error: 'No answer came within 4 s.' });
    expect(duration_ms).toBeGreaterThan(3900);
    await api.query(`mutation { deleteWebhook(id: "${slow.id}") }`);
  });

  test('retry with back-off under one id, give up, and resend', async () => {
    const lims = await receiver((response) =>
      answering(lims.requests.length < 13 ? 503 : 204, 'busy')(response),
    );
    const webhook = await hook(api, lims.url);
    const skipWaits = `
      CREATE TABLE skipped (n serial, seconds int);
      CREATE FUNCTION skip_wait() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO skipped (seconds) VALUES (extract(epoch FROM NEW.next_attempt_at - now()));
        NEW.next_attempt_at := now();
        RETURN NEW;
      END $$;
      CREATE TRIGGER skip_wait BEFORE UPDATE ON webhook_delivery FOR EACH ROW
        WHEN (NEW.webhook_id = '${webhook.id}' AND NEW.status = 'PENDING') EXECUTE FUNCTION skip_wait()`;
    await sql(skipWaits, [], DATABASE_URL);
    await webhook.start();
    const failed = await attempted(webhook, 11);
    const [{ waits }] = await sql(
      'SELECT array_agg(seconds ORDER BY n) AS waits FROM skipped',
      [],
      DATABASE_URL,
    );
    await sql('DROP FUNCTION skip_wait CASCADE', [], DATABASE_URL);
    expect(waits).toEqual([5, 30, 120, 600, 1800, 7200, 18_000, 36_000, 86_400, 86_400]);
    expect(failed).toMatchObject({ status: 'FAILED', nextAttemptAt: null });
    expect(failed.attempts[10]).toMatchObject({
      statusCode: 503,
      response: 'busy',
      error: 'The receiver answered 503.',
    });
    expect([await webhook.log(api, 'FAILED'), await webhook.log(api, 'PENDING')]).toEqual([[failed], []]);
    const counts = async () =>
      (await api.query(`{ webhook(id: "${webhook.id}") { pendingCount failedCount } }`)).webhook;
    expect(await counts()).toEqual({ pendingCount: 0, failedCount: 1 });

    const resent = await api.query(
      `mutation { count: resendFailedWebhookDeliveries(webhookId: "${webhook.id}") }`,
    );
    expect([resent.count, await counts()]).toEqual([1, { pendingCount: 1, failedCount: 0 }]);
    const { status, attempts } = await attempted(webhook, 13);
    expect(status).toBe('DELIVERED');
    expect(Date.parse(attempts[12].at) - Date.parse(attempts[11].at)).toBeGreaterThan(4900);
    expect(idsOf(lims)).toEqual(times(13, () => failed.id));
  });

  test('log whatever comes back as text, and follow no redirect', async () => {
    const elsewhere = await receiver();
    const endless = (response) => {
      const writing = setInterval(() => response.write('x'.repeat(700)), 5);
      response.on('close', () => clearInterval(writing));
    };
    const cases = [
      [
        answering(307, '', { location: elsewhere.url }),
        { statusCode: 307, error: expect.stringContaining('not followed') },
      ],
      [
        (response) => response.end(Buffer.from([0, 0xff, ...Buffer.from("<b>µ'")])),
        { response: "\uFFFD\uFFFD<b>µ'", error: null },
      ],
      [endless, { response: 'x'.repeat(1024), error: null }],
      [(response) => response.write('half'), { statusCode: 200, response: 'half', error: null }],
      [(response) => response.destroy(), { statusCode: null, error: 'socket hang up' }],
      [
        (response) => response.socket.end('\0not http'),
        { statusCode: null, error: expect.stringContaining('Parse Error') },
      ],
      [answering(101, '', { connection: 'upgrade', upgrade: 'x' }), { error: expect.any(String) }],
    ] as const;
    await Promise.all(
      cases.map(async ([answer, expected]) => {
        const webhook = await hook(api, (await receiver(answer)).url);
        await webhook.start();
        expect((await attempted(webhook)).attempts[0]).toMatchObject(expected);
        await webhook.update({ enabled: false });
      }),
    );
    expect(elsewhere.requests).toEqual([]);
  });

  test('send only what was chosen at the time, and nothing from while it was off', async () => {
    const lims = await receiver();
    const webhook = await hook(api, lims.url, { eventTypes: ['form.saved'] });
    const { id } = await webhook.start();
    const elsewhere = await api.filledForm([number('a')]);
    for (const formId of [elsewhere.id, id]) await api.saveForm({ formId, values: { a: 1 } });
    await webhook.update({ eventTypes: ['form.renamed'] });
    await api.saveForm({ formId: id, values: { a: 2 } });
    await api.renameForm({ id, name: 'Sent' });
    await webhook.update({ enabled: false });
    await api.renameForm({ id, name: 'Passed over' });
    await refused('INVALID_STATE', resend(api, (await webhook.log())[0].id));
    await webhook.update({ enabled: true, eventTypes: null });
    await api.archiveForm({ id });
    await expect
      .poll(() => lims.requests.map(({ type, data }) => `${type} ${data.revision}`))
      .toEqual(['form.saved 2', 'form.renamed 4', 'form.archived 6']);
  });

  test("send a template's deletion, after which its webhook gets no other template's events", async () => {
    const lims = await receiver();
    const webhook = await hook(api, lims.url, { eventTypes: ['template.deleted', 'template.created'] });
    await api.deleteFormTemplate({ id: webhook.templateId });
    await api.draft([]);
    await webhook.update({ templateId: webhook.templateId });
    expect(await webhook.log()).toMatchObject([{ event: { type: 'template.deleted' } }]);
    await refused('NOT_FOUND', create(api, { url: lims.url, templateId: webhook.templateId }));
    await refused('BAD_USER_INPUT', webhook.update({ eventTypes: ['form'] }));
  });

  test('sign with a replaced secret at once, and log neither secret nor URL', async () => {
    const lims = await receiver();
    const webhook = await hook(api, `${lims.url}?key=hunter2`);
    const { secret } = (
      await api.query(`mutation { new: replaceWebhookSecret(id: "${webhook.id}") { secret } }`)
    ).new;
    await webhook.start();
    await attempted(webhook);
    const [{ path, body, headers }] = lims.requests;
    expect(path).toBe('/hook?key=hunter2');
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'form.created' });
    expect(() => new Webhook(webhook.secret).verify(body, headers)).toThrow('No matching signature');
    const output = JSON.stringify(servers.map((server) => server.output));
    for (const hidden of [secret.slice(6), webhook.secret.slice(6), 'hunter2'])
      expect(output).not.toContain(hidden);
    for (const server of servers) expect(server.output.stdout).not.toMatch(/"level":"(warn|error)"/);
  });

  describe('followed by one without the setting', () => {
    let lims;
    let urls;
    let webhooks;
    let aged;
    let kept;

    beforeAll(async () => {
      lims = await receiver();
      urls = [lims.url, lims.url.replace('127.0.0.1', 'localhost')];
      webhooks = await Promise.all(urls.map((url) => hook(api, url)));
      for (const webhook of webhooks) await webhook.start();
      for (const webhook of webhooks) await attempted(webhook);

      const busy = await receiver((response) => answering(busy.requests.length < 3 ? 200 : 503)(response));
      aged = await hook(api, busy.url);
      await Promise.all(times(3, () => aged.start()));
      await attempted(aged);
      await aged.update({ enabled: false });
      const [pending, recent] = await aged.log();
      kept = [pending.id, recent.id];
      await Promise.all(servers.map((server) => server.stop()));
      await sql(
        "UPDATE webhook_delivery SET updated_at = now() - interval '1 day' * CASE id WHEN $1 THEN 29 ELSE 31 END WHERE webhook_id = $2",
        [recent.id, aged.id],
        DATABASE_URL,
      );
      ({ api } = await started({ DATABASE_URL }));
    }, 120_000);

    test('which refuses loopback when it is set and when it is sent to, by address or by name', async () => {
      for (const url of urls)
        expect((await refused('BAD_USER_INPUT', create(api, { url }))).message).toContain(
          'BENCHFORM_WEBHOOK_ALLOW_PRIVATE',
        );
      for (const webhook of webhooks) {
        await resend(api, (await webhook.log(api))[0].id);
        const [allowed, notAllowed] = (await attempted(webhook, 2, api)).attempts;
        expect([allowed.error, notAllowed.error]).toEqual([
          null,
          expect.stringContaining('is not a public address'),
        ]);
      }
      expect(lims.requests).toHaveLength(2);
    });

    test('which prunes old deliveries, unless they are pending', async () => {
      await expect.poll(async () => (await aged.log(api)).map(({ id }) => id)).toEqual(kept);
    });
  });
});

test('a delivery outlives a stop, a kill and an outage', { tags: 'slow', timeout: 120_000 }, async () => {
  const direct = await newDatabase();
  const proxy = await databaseProxy(direct);
  cleanUps.push(proxy.close);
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
