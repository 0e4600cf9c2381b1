import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { client, refused } from '../support/client';
import { databaseProxy, newDatabase, sql } from '../support/database';
import { number, times } from '../support/fields';
import { ADMIN_TOKEN, startServer } from '../support/server';

const LIMIT = 40;
const PASSWORD = 'a long enough password';
const UUID = /^[\da-f-]{36}$/;
let databaseUrl;
let proxy;
let servers;
let admin;

// Only the first believes X-Forwarded-For from this machine.
beforeAll(async () => {
  databaseUrl = await newDatabase();
  proxy = await databaseProxy(databaseUrl);
  servers = await Promise.all(
    ['127.0.0.1,::1', '10.0.0.0/8'].map((BENCHFORM_TRUST_PROXY) =>
      startServer({ DATABASE_URL: proxy.url, BENCHFORM_RATE_LIMIT: String(LIMIT), BENCHFORM_TRUST_PROXY }),
    ),
  );
  admin = client(servers[0].url);
});
afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  proxy.close();
});

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const newToken = async (role = 'READER') => (await admin.createApiToken({ name: 'Token', role })).secret;
const get = (index, path, headers = {}) => fetch(servers[index].url + path, { headers });
const post = (index, path, body, headers = {}) =>
  fetch(servers[index].url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
const viewer = (index, headers) => post(index, '/graphql', { query: '{ viewer { role } }' }, headers);

describe('two processes', () => {
  test("share one limit for a caller, over every kind of route, and leave other callers' alone", async () => {
    const { id } = await admin.upload('a.txt', 'a');
    const { templateId } = await admin.published([number('a')]);
    const headers = bearer(await newToken());
    const calls = [
      (index) => viewer(index, headers),
      (index) => get(index, `/files/${id}`, headers),
      (index) => post(index, `/graphql/templates/${templateId}`, { query: '{ __typename }' }, headers),
    ];
    const answers = await Promise.all(times(LIMIT + 5, (n) => calls[n % 3](n % 2)));
    expect(answers.map(({ status }) => status).sort()).toEqual([
      ...times(LIMIT, () => 200),
      ...times(5, () => 429),
    ]);

    for (const call of calls) {
      const answer = await call(1);
      const body: any = await answer.json();
      expect((body.errors?.[0].extensions ?? body).code).toBe('RATE_LIMITED');
      expect(answer.headers.get('retry-after')).toMatch(/^([1-9]|[1-5]\d|60)$/);
    }
    expect((await viewer(0, bearer(await newToken()))).status).toBe(200);
    expect((await get(0, '/readyz', headers)).status).toBe(200);
    await sql("UPDATE throttle SET ends_at = ends_at - interval '1 minute'", [], databaseUrl);
    expect((await viewer(1, headers)).status).toBe(200);
  });

  test('share sign-ins, sign-outs and the count of wrong passwords', async () => {
    const { inviteUser } = await admin.query(
      'mutation { inviteUser(input: { name: "Reader", username: "reader", role: READER }) { path } }',
    );
    const redeemed = await post(0, '/auth/redeem', {
      secret: inviteUser.path.split('#')[1],
      password: PASSWORD,
    });
    const cookie = redeemed.headers.get('set-cookie').split(';')[0];
    expect((await viewer(1, { cookie })).status).toBe(200);
    await post(1, '/auth/sign-out', {}, { cookie });
    expect((await viewer(0, { cookie })).status).toBe(401);

    const statuses = [];
    for (const index of [0, 1, 0, 1, 0, 1])
      statuses.push((await post(index, '/auth/sign-in', { username: 'reader', password: 'wrong' })).status);
    expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
  });
});

test("a caller's address is taken from a trusted proxy only, and not from the caller", async () => {
  await sql(
    "INSERT INTO throttle VALUES (encode(sha256('address 192.0.2.7'), 'hex'), 100, now() + interval '5 minutes')",
    [],
    databaseUrl,
  );
  const signIn = async (index, forwarded) =>
    (
      await post(
        index,
        '/auth/sign-in',
        { username: 'nobody', password: 'x' },
        { 'x-forwarded-for': forwarded },
      )
    ).status;
  expect(await signIn(0, '192.0.2.8, 192.0.2.7')).toBe(429);
  expect(await signIn(0, '192.0.2.7, 192.0.2.8')).toBe(401);
  expect(await signIn(1, '192.0.2.7')).toBe(401);
});

describe('a request id', () => {
  test.for([
    ['/healthz', 'trace-1.a_b', /^trace-1\.a_b$/],
    ['/%zz', 'bad-address', /^bad-address$/],
    ['/nothing', '', UUID],
    ['/graphql', 'a "b"', UUID],
    ['/', 'x'.repeat(129), UUID],
  ] as const)('is in the answer to %s', async ([path, sent, expected]) => {
    expect((await get(0, path, { 'x-request-id': sent })).headers.get('x-request-id')).toMatch(expected);
  });

  test('leads from an unexpected error to its lines in the log', async () => {
    const { id } = await admin.upload('a.txt', 'a');
    const rename = (from, to) =>
      sql(
        `ALTER TABLE file RENAME ${from} TO ${to}; ALTER TABLE note RENAME ${from} TO ${to}`,
        [],
        databaseUrl,
      );
    await rename('id', 'gone');
    onTestFinished(() => rename('gone', 'id'));
    const headers = bearer(ADMIN_TOKEN);
    const answers = await Promise.all([
      get(0, `/files/${id}`, headers),
      post(0, '/graphql', { query: `{ note(id: "${id}") { id } }` }, headers),
    ]);
    for (const answer of answers) {
      const requestId = answer.headers.get('x-request-id');
      expect(await answer.text()).toContain(`under the request id ${requestId}.`);
      const lines = () =>
        servers[0].output.stdout
          .split('\n')
          .slice(0, -1)
          .map((line) => JSON.parse(line));
      await expect
        .poll(() => lines().filter((line) => line.requestId === requestId))
        .toMatchObject([{ msg: 'a request failed' }, { msg: 'request' }]);
    }
  });
});

describe('metrics', () => {
  async function scrape() {
    const answer = await get(1, '/metrics', bearer(ADMIN_TOKEN));
    expect(answer.headers.get('content-type')).toContain('text/plain; version=0.0.4');
    const samples = [...(await answer.text()).matchAll(/^([a-z].*) (\S+)$/gm)];
    return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
  }

  test('need an admin', async () => {
    const answers = [await get(1, '/metrics'), await get(1, '/metrics', bearer(await newToken('DESIGNER')))];
    expect(answers.map(({ status }) => status)).toEqual([401, 403]);
  });

  test('count requests, refusals and jobs, under no label that a caller chose', async () => {
    const api = client(servers[1].url);
    const before = await scrape();
    for (const id of ['chosen-1', 'chosen-2']) await api.download(id);
    await post(1, '/chosen', {});
    await refused('NOT_FOUND', api.submitForm({ id: 'chosen' }));
    await refused('GRAPHQL_VALIDATION_FAILED', api.query('query chosen { chosen }'));
    await sql(
      "SELECT graphile_worker.add_job('waiting', run_at => now() - interval '1 hour')",
      [],
      databaseUrl,
    );

    const after = await scrape();
    const rise = (name) => after[`benchform_${name}`] - (before[`benchform_${name}`] ?? 0);
    expect(rise('http_requests_total{method="GET",route="/files/:id",status="404"}')).toBe(2);
    expect(rise('http_request_duration_seconds_count{route="/files/:id"}')).toBe(2);
    expect(rise('refusals_total{code="NOT_FOUND"}')).toBe(4);
    expect(rise('refusals_total{code="GRAPHQL_VALIDATION_FAILED"}')).toBe(1);
    expect(rise('jobs{task="waiting",state="due"}')).toBe(1);
    expect(after.benchform_job_wait_seconds).toBeGreaterThanOrEqual(3_600);
    expect(after['benchform_database_connections{state="idle"}']).toBeGreaterThan(0);
    expect(after).toMatchObject({
      benchform_database_up: 1,
      nodejs_eventloop_lag_p99_seconds: expect.any(Number),
    });
    expect(Object.keys(after).join()).not.toContain('chosen');
  });

  test('answer while the database is away', async () => {
    proxy.cut(true);
    onTestFinished(() => proxy.cut(false));
    expect((await scrape()).benchform_database_up).toBe(0);
  });
});
