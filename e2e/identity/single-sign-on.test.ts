import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { invite, PASSWORD } from '../support/browser';
import { client, refused } from '../support/client';
import { runCommand } from '../support/command';
import { newDatabase, sql } from '../support/database';
import { number } from '../support/fields';
import { CLIENT_SECRET, identityProvider } from '../support/identity-provider';
import { changeUser } from '../support/people';
import { ADMIN_TOKEN, startServer } from '../support/server';
import { visitor } from '../support/visitor';

// Nothing is sent there: the test stands in for a proxy, and brings each callback to the second process.
const PUBLIC_URL = 'https://benchform.test';
let provider, databaseUrl, one, two, admin;

beforeAll(async () => {
  provider = await identityProvider(PUBLIC_URL);
  databaseUrl = await newDatabase();
  const env = { ...provider.settings, DATABASE_URL: databaseUrl };
  provider.state.isDown = true;
  one = await startServer({ ...env, BENCHFORM_AI_API_KEY: 'the-first-key', BENCHFORM_AI_TIMEOUT: '30' });
  two = await startServer({ ...env, BENCHFORM_AI_API_KEY: 'the-second-key', BENCHFORM_AI_TIMEOUT: '45' });
  provider.state.isDown = false;
  admin = client(one.url);
});
afterAll(() => Promise.all([one?.stop(), two?.stop(), provider.close()]));

const locationOf = (response) => new URL(response.headers.get('location'), response.url);
const outcomeOf = (response) => Object.fromEntries(new URLSearchParams(locationOf(response).hash.slice(1)));
const start = (browser, query = {}) =>
  browser.visit(`${one.url}/auth/sso/start?${new URLSearchParams(query)}`);

/** Goes through the provider's pages, and gives the callback's address. */
async function authorize(browser, url: URL, login) {
  while (url.origin === provider.issuer) {
    let response = await browser.visit(
      url.href,
      url.pathname.startsWith('/interaction/') ? { method: 'POST', body: new URLSearchParams(login) } : {},
    );
    // Where another account was signed in, the provider ends that through a form that sends itself.
    if (response.status === 200) {
      const page = await response.text();
      const inputs = [...page.matchAll(/name="(\w+)" value="([^"]*)"/g)].map(([, name, value]) => [
        name,
        value,
      ]);
      response = await browser.visit(/action="([^"]+)"/.exec(page)[1], {
        method: 'POST',
        body: new URLSearchParams(inputs),
      });
    }
    url = locationOf(response);
  }
  expect(url.origin).toBe(PUBLIC_URL);
  return two.url + url.pathname + url.search;
}

async function signIn(account, { browser = visitor(), query = {}, alter, secondsAgo = 0 }: any = {}) {
  const url = locationOf(await start(browser, query));
  alter?.(url.searchParams);
  const outcome = outcomeOf(await browser.visit(await authorize(browser, url, { account, secondsAgo })));
  const { user } = await (await browser.visit(`${one.url}/auth/session`)).json();
  return { ...outcome, browser, user } as any;
}

const newcomer = (account, roles = ['staff'], claims = {}) => (
  provider.setAccount(account, roles, claims),
  signIn(account)
);

const audit = async (filter) =>
  (
    await admin.query(
      'query($filter: AuditFilter) { auditEntries(filter: $filter) { nodes { action actor { id } subjectName details } } }',
      { filter },
    )
  ).auditEntries.nodes;

async function withPassword(role) {
  const [user, browser] = [await invite(admin, role), visitor()];
  await browser.post(`${one.url}/auth/redeem`, { secret: user.secret, password: PASSWORD });
  return { ...user, browser };
}

describe('single sign-on', () => {
  test('starts on one process, ends on another, and leads back to the page asked for', async () => {
    provider.setAccount('ada', ['staff', 'qa', 'choir'], {
      name: 'Ada Lovelace',
      preferred_username: 'Ada@Lab.example',
    });
    const browser = visitor();
    const started = await start(browser, { returnTo: '/forms?status=draft' });
    expect(started.headers.get('set-cookie')).toMatch(/HttpOnly; Secure; SameSite=Lax/);
    expect(Object.fromEntries(locationOf(started).searchParams)).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      state: expect.any(String),
      nonce: expect.any(String),
    });
    const finished = await browser.visit(await authorize(browser, locationOf(started), { account: 'ada' }));
    expect(outcomeOf(finished)).toEqual({ purpose: 'sign-in', returnTo: '/forms?status=draft' });
    expect(finished.headers.getSetCookie().at(-1)).toMatch(
      /^benchform_session=.*HttpOnly; Secure; SameSite=Strict/,
    );
    const { user } = await (await browser.visit(`${one.url}/auth/session`)).json();
    expect(user).toMatchObject({ name: 'Ada Lovelace', username: 'ada@lab.example', role: 'REVIEWER' });
    expect(await audit({ subjectId: user.id })).toMatchObject([
      { action: 'sign_in.succeeded', actor: { id: user.id }, details: { method: 'single sign-on' } },
      { action: 'user.created' },
    ]);
  });

  test('takes the role afresh each time, and refuses someone who has none', async () => {
    const first = await newcomer('bob', ['it']);
    const renamed = await newcomer('bob', ['staff'], { preferred_username: 'robert' });
    expect([renamed.user.id, await first.browser.role(one.url)]).toEqual([first.user.id, 'TECHNICIAN']);
    await refused('INVALID_STATE', changeUser(admin, 'setUserRole', first.user.id, 'role: ADMIN'));
    await refused('INVALID_STATE', changeUser(admin, 'resetUser', first.user.id));
    expect(await newcomer('bob', ['choir'])).toMatchObject({ problem: 'no-role', user: null });
    expect(await first.browser.role(one.url)).toBe('UNAUTHENTICATED');
    expect(await audit({ subjectId: first.user.id, action: 'user.changed' })).toMatchObject([
      { details: { changes: [{ what: 'role', from: 'ADMIN', to: 'TECHNICIAN' }] } },
    ]);

    expect(await newcomer('guest', [])).toMatchObject({ problem: 'no-role', user: null });
    expect(await audit({ search: 'guest' })).toMatchObject([{ action: 'sign_in.failed', actor: null }]);
  });

  test('never takes over an account that has the same username', async () => {
    const owner = await withPassword('ADMIN');
    const { user } = await newcomer('twin', ['staff'], { preferred_username: owner.username });
    expect(user).toMatchObject({ username: `${owner.username} (2)`, role: 'TECHNICIAN' });
    expect(await owner.browser.role(two.url)).toBe('ADMIN');
    expect(
      (await visitor().post(`${one.url}/auth/sign-in`, { username: user.username, password: '' })).code,
    ).toBe('UNAUTHENTICATED');
  });

  test('accepts a callback once, in time, and only from the browser that started it', async () => {
    provider.setAccount('cy', ['staff']);
    const browser = visitor();
    const callback = async () => {
      const started = await start(browser);
      const [cookie] = started.headers.get('set-cookie').split(';');
      const url = await authorize(browser, locationOf(started), { account: 'cy' });
      return async (headers: object = { cookie }) =>
        outcomeOf(await visitor().visit(url, { headers })).problem;
    };
    const [first, second] = [await callback(), await callback()];
    expect([await first({}), await first(), await first()]).toEqual(['stale', undefined, 'stale']);
    await sql("UPDATE sso_attempt SET started_at = started_at - interval '16 minutes'", [], databaseUrl);
    expect(await second()).toBe('stale');
  });

  test.for([
    ['nonce', 'failed'],
    ['code_challenge', 'failed'],
    ['state', 'stale'],
  ])('refuses an answer to another %s', async ([name, problem]) => {
    provider.setAccount('dee', ['staff']);
    expect(await signIn('dee', { alter: (sent) => sent.set(name, 'x'.repeat(43)) })).toMatchObject({
      problem,
      user: null,
    });
  });

  test('says when the provider refuses or is down, and passwords still work', async () => {
    expect(await signIn('nobody')).toMatchObject({ problem: 'denied', user: null });
    const { username } = await withPassword('READER');
    const browser = visitor();
    const callback = await authorize(browser, locationOf(await start(browser)), { account: 'ada' });
    provider.state.isDown = true;
    onTestFinished(() => void (provider.state.isDown = false));
    expect(outcomeOf(await start(browser)).problem).toBe('unreachable');
    expect(outcomeOf(await browser.visit(callback)).problem).toBe('failed');
    await browser.post(`${one.url}/auth/sign-in`, { username, password: PASSWORD });
    expect(await browser.role(two.url)).toBe('READER');
  });

  test('returns to no other site', async () => {
    for (const returnTo of [
      'https://other.test/',
      '//other.test',
      '/\\other.test',
      '/.//other.test',
      '/\t/other.test',
      'javascript:1',
    ])
      expect((await signIn('ada', { query: { returnTo } })).returnTo, returnTo).toBe('/');
  });

  test('renews a sign-in only for the person whose page is open', async () => {
    const { user } = await newcomer('eve');
    const query = { purpose: 'renew', user: user.id };
    expect(await signIn('ada', { query })).toMatchObject({ problem: 'someone-else', user: null });
    expect((await signIn('eve', { query })).user.id).toBe(user.id);
  });

  test('gives a proof for signing that is good once, briefly, and for that person alone', async () => {
    const submitted = async () =>
      admin.submitForm({ id: (await admin.filledForm([number('a')], { a: 1 })).id });
    const [form, other] = [await submitted(), await submitted()];
    const sign = async (browser, { id, revision }, proof) => {
      const query = 'mutation($input: SignFormInput!) { signForm(input: $input) { signerName } }';
      const variables = { input: { formId: id, revision, meaning: 'REVIEWED', proof } };
      const { data, errors } = await browser.post(`${one.url}/graphql`, { query, variables });
      return data?.signForm.signerName ?? errors[0].extensions.issues[0].code;
    };
    const [fay, gus] = [await newcomer('fay', ['qa']), await newcomer('gus', ['qa'])];
    const prove = (account, options = {}) =>
      signIn(account, { browser: fay.browser, query: { purpose: 'prove' }, ...options });

    const asked = locationOf(await start(fay.browser, { purpose: 'prove' })).searchParams;
    expect([asked.get('prompt'), asked.get('max_age')]).toEqual(['login', '0']);
    expect(outcomeOf(await start(visitor(), { purpose: 'prove' })).problem).toBe('signed-out');
    expect(await prove('gus')).toMatchObject({ problem: 'someone-else', user: { id: fay.user.id } });
    expect((await prove('fay', { secondsAgo: 25 })).problem).toBe('not-fresh');
    const unasked = (sent) => ['prompt', 'max_age'].forEach((name) => sent.delete(name));
    expect((await prove('fay', { alter: unasked })).problem).toBe('not-fresh');

    expect(await sign(fay.browser, form, '')).toBe('REQUIRED');
    const { proof } = await prove('fay');
    expect(await sign(gus.browser, form, proof)).toBe('STALE_PROOF');
    expect(await sign(fay.browser, form, proof)).toBe('fay');
    expect(await sign(fay.browser, other, proof)).toBe('STALE_PROOF');
    const late = await prove('fay');
    await sql("UPDATE sso_proof SET expires_at = expires_at - interval '2 minutes'", [], databaseUrl);
    expect(await sign(fay.browser, other, late.proof)).toBe('STALE_PROOF');
    expect(await audit({ action: 'proof.failed', actorId: fay.user.id })).toHaveLength(5);
  });
});

describe('on two processes', () => {
  const onBoth = (ask) => Promise.all([one, two].map(({ url }) => ask(url)));

  test('a deactivated user is out at once, and stays out', async () => {
    const [local, sso] = [await withPassword('TECHNICIAN'), await newcomer('hal')];
    for (const [id, { role }] of [
      [local.id, local.browser],
      [sso.user.id, sso.browser],
    ]) {
      expect(await onBoth(role)).toEqual(['TECHNICIAN', 'TECHNICIAN']);
      await changeUser(admin, 'deactivateUser', id);
      expect(await onBoth(role)).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
    }
    expect(await signIn('hal')).toMatchObject({ problem: 'deactivated', user: null });
    await changeUser(admin, 'reactivateUser', sso.user.id);
    expect(await sso.browser.role(two.url)).toBe('UNAUTHENTICATED');
    expect((await signIn('hal')).user.id).toBe(sso.user.id);
  });

  test('a revoked token is out at once', async () => {
    const { id, secret } = await admin.createApiToken({ name: 'LIMS', role: 'READER' });
    const status = async (url) => (await client(url, secret).post('{"query": "{ viewer { id } }"}')).status;
    expect(await onBoth(status)).toEqual([200, 200]);
    await admin.revokeApiToken({ id });
    expect(await onBoth(status)).toEqual([401, 401]);
  });

  test('a start records how its settings differ from the last, and no secret', async () => {
    const [second, first] = await audit({ action: 'settings' });
    expect(first.details.changes).toContainEqual({ what: 'BENCHFORM_OIDC_ISSUER', to: provider.issuer });
    expect(second.details.changes).toEqual([
      { what: 'BENCHFORM_AI_API_KEY', from: '(a secret)', to: '(another secret)' },
      { what: 'BENCHFORM_AI_TIMEOUT', from: '30', to: '45' },
    ]);
    const stored = await sql("SELECT schema_to_xml('public', true, false, '')", [], databaseUrl);
    for (const secret of [CLIENT_SECRET.slice(0, 15), ADMIN_TOKEN, 'the-first-key', 'the-second-key'])
      expect(JSON.stringify([stored, one.output, two.output])).not.toContain(secret);
  });
});

describe('recover-admin', () => {
  const recover = (username, env: object = { BENCHFORM_PUBLIC_URL: PUBLIC_URL }) =>
    runCommand({ DATABASE_URL: databaseUrl, ...env }, 'recover-admin', username);

  async function redeem({ stdout }) {
    const [, secret] = /https:\/\/benchform.test\/welcome#(\S+)/.exec(stdout);
    return (await visitor().post(`${two.url}/auth/redeem`, { secret, password: 'a brand new password' }))
      .user;
  }

  test('lets in a user who is demoted, deactivated and throttled, and is audited', async () => {
    const { id, username } = await withPassword('READER');
    await changeUser(admin, 'deactivateUser', id);
    const signInWith = (password) => visitor().post(`${one.url}/auth/sign-in`, { username, password });
    for (let attempt = 0; attempt < 5; attempt += 1) await signInWith('wrong');
    expect((await signInWith(PASSWORD)).code).toBe('RATE_LIMITED');

    expect(await redeem(await recover(username.toUpperCase()))).toMatchObject({ id, role: 'ADMIN' });
    expect((await signInWith('a brand new password')).user.id).toBe(id);
    const changes = [
      { what: 'role', from: 'READER', to: 'ADMIN' },
      { what: 'active', from: false, to: true },
    ];
    expect(await audit({ action: 'user.recovered', subjectId: id })).toMatchObject([
      { actor: null, details: { changes } },
    ]);
  });

  test('makes a new admin where the old one depends on the provider', async () => {
    await newcomer('ivy', ['it']);
    const [refusal, made] = await Promise.all([recover('ivy'), recover('rescue')]);
    expect(refusal).toMatchObject({ code: 1, stderr: expect.stringContaining('Give a new username') });
    expect(await redeem(made)).toMatchObject({ username: 'rescue', role: 'ADMIN' });
  });

  test('gives the path alone where the settings do not tell the port', async () => {
    const [anyPort, known] = await Promise.all([
      recover('any', { PORT: '0' }),
      recover('known', { PORT: '4100' }),
    ]);
    expect(anyPort.stdout).toMatch(/after its address.*:\n {2}\/welcome#\S+\n$/);
    expect(known.stdout).toContain('\n  http://127.0.0.1:4100/welcome#');
  });
});
