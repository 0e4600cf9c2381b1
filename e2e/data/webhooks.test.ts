import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { number, times } from '../support/fields';
import { blocksOf, readPage } from '../support/files';
import {
  answering,
  attempted,
  createWebhook,
  hook,
  idsOf,
  LOOPBACK,
  never,
  receiver,
  resend,
  started,
  stopAll,
} from '../support/webhooks';

afterAll(stopAll);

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
    const guide = readPage('docs/reference/events.md');
    const blocks = (language) => blocksOf('docs/reference/events.md', language);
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
    const actor = {
      id: shift.id,
      name: 'Nachtschicht µ',
      isToken: true,
      label: 'API token “Nachtschicht µ” (made by Admin token)',
    };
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
    await refused('NOT_FOUND', createWebhook(api, { url: lims.url, templateId: webhook.templateId }));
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
        expect((await refused('BAD_USER_INPUT', createWebhook(api, { url }))).message).toContain(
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
