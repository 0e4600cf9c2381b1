import { afterAll, beforeAll, expect, test } from 'vitest';
import { invite, PASSWORD } from '../support/browser';
import { client, refused } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { times } from '../support/fields';
import { changeUser } from '../support/people';
import { startServer } from '../support/server';

let server;
let databaseUrl;
let admin;

beforeAll(async () => {
  databaseUrl = await newDatabase();
  server = await startServer({ DATABASE_URL: databaseUrl });
  admin = client(server.url);
});
afterAll(() => server.stop());

async function post(path, body, headers = {}) {
  const response = await fetch(server.url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  const setCookie = response.headers.get('set-cookie');
  return {
    status: response.status,
    setCookie,
    cookie: setCookie?.split(';')[0],
    ...((await response.json()) as any),
  };
}

async function newUser(role = 'TECHNICIAN') {
  const user = await invite(admin, role);
  return {
    ...user,
    cookie: (await post('/auth/redeem', { secret: user.secret, password: PASSWORD })).cookie,
  };
}

const viewer = async (cookie, headers = {}) => {
  const { data, errors } = await post('/graphql', { query: '{ viewer { role } }' }, { cookie, ...headers });
  return data?.viewer.role ?? errors[0].extensions.code;
};

test('of simultaneous uses of the first link, one makes an admin, who cannot then be removed', async () => {
  await expect.poll(() => server.output.stderr).toContain('/welcome#');
  const [, secret] = /welcome#(\S+)/.exec(server.output.stderr);
  expect((await post('/auth/redeem', { secret, name: 'A', username: 'a', password: 'short' })).code).toBe(
    'BAD_USER_INPUT',
  );
  const answers = await Promise.all(
    times(5, (index) =>
      post('/auth/redeem', { secret, name: 'A', username: `a${index}`, password: PASSWORD }),
    ),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404, 404, 404, 404]);
  const { id } = answers.find(({ user }) => user).user;
  await refused('INVALID_STATE', changeUser(admin, 'deactivateUser', id));
  await refused('INVALID_STATE', changeUser(admin, 'resetUser', id));
  await refused('INVALID_STATE', changeUser(admin, 'setUserRole', id, 'role: READER'));
});

test('the cookie is HttpOnly and SameSite, and only hashes are stored', async () => {
  const { username, secret } = await newUser();
  const { setCookie, cookie } = await post('/auth/sign-in', { username, password: PASSWORD });
  expect(setCookie).toMatch(/; HttpOnly; SameSite=Strict$/);
  const overTls = await post(
    '/auth/sign-in',
    { username, password: PASSWORD },
    { origin: server.url.replace('http', 'https') },
  );
  expect(overTls.setCookie).toContain('; Secure');

  const [{ dump }] = await sql(
    "SELECT schema_to_xml('public', true, false, '')::text AS dump",
    [],
    databaseUrl,
  );
  expect(dump).toContain('$argon2id$');
  for (const hidden of [PASSWORD, secret, cookie.split('=')[1]])
    expect(dump + server.output.stdout).not.toContain(hidden);
});

test('a request from another origin is refused, even with the cookie', async () => {
  const { cookie, username } = await newUser();
  expect(await viewer(cookie, { origin: server.url })).toBe('TECHNICIAN');
  for (const headers of [
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
    { 'sec-fetch-site': 'cross-site' },
  ]) {
    expect(await viewer(cookie, headers)).toBe('FORBIDDEN');
    expect((await post('/auth/sign-in', { username, password: PASSWORD }, headers)).status).toBe(403);
  }
  expect(await viewer(cookie, { 'content-type': 'text/plain' })).toBe('BAD_USER_INPUT');
  const byLink = await fetch(`${server.url}/graphql?query=mutation{deleteVersion(id:"")}`, {
    headers: { cookie },
  });
  expect(byLink.status).toBe(400);
});

test('a sign-in ends on signing out, a password change elsewhere, a reset or deactivation, and follows the role', async () => {
  const { id, username, cookie: first } = await newUser();
  const signIn = async (password = PASSWORD) => (await post('/auth/sign-in', { username, password })).cookie;
  await changeUser(admin, 'setUserRole', id, 'role: READER');
  expect(await viewer(first)).toBe('READER');
  await post('/auth/sign-out', {}, { cookie: first });
  expect(await viewer(first)).toBe('UNAUTHENTICATED');

  const [here, elsewhere] = [await signIn(), await signIn()];
  const { cookie: renewed } = await post(
    '/auth/password',
    { currentPassword: PASSWORD, password: 'a longer password' },
    { cookie: here },
  );
  expect([await viewer(renewed), await viewer(elsewhere)]).toEqual(['READER', 'UNAUTHENTICATED']);

  await changeUser(admin, 'deactivateUser', id);
  await changeUser(admin, 'reactivateUser', id);
  expect(await viewer(renewed)).toBe('UNAUTHENTICATED');
  const again = await signIn('a longer password');
  await changeUser(admin, 'resetUser', id);
  expect([await viewer(again), await signIn('a longer password')]).toEqual(['UNAUTHENTICATED', undefined]);
});

test('a link works once, and not after it has expired or been replaced', async () => {
  const redeem = async ({ secret }) => (await post('/auth/redeem', { secret, password: PASSWORD })).status;
  const [expired, replaced] = [await invite(admin, 'READER'), await invite(admin, 'READER')];
  await sql('UPDATE account_link SET expires_at = now() WHERE user_id = $1', [expired.id], databaseUrl);
  await changeUser(admin, 'resetUser', replaced.id);
  expect([await redeem(await newUser()), await redeem(expired), await redeem(replaced)]).toEqual([
    404, 404, 404,
  ]);
});

test('sign-in is throttled, alike for usernames that exist and that do not', async () => {
  const { username } = await newUser();
  for (const name of [username, 'nobody']) {
    const answers = await Promise.all(
      times(8, () => post('/auth/sign-in', { username: name, password: 'wrong' })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
  }
  expect(await post('/auth/sign-in', { username, password: PASSWORD })).toMatchObject({
    code: 'RATE_LIMITED',
    message: expect.stringContaining('5 minutes'),
  });
  await sql('UPDATE throttle SET ends_at = now()', [], databaseUrl);
  expect((await post('/auth/sign-in', { username, password: PASSWORD })).status).toBe(200);
});

test.for(
  [
    null,
    [],
    { username: 1 },
    { username: 'a\u0000', password: 'x' },
    { username: 'a', password: 'x'.repeat(5_000) },
  ].map((body) => [body]),
)('a malformed sign-in is refused: %#', async ([body]) => {
  expect((await post('/auth/sign-in', body)).code).toBe('BAD_USER_INPUT');
});

test('a username is taken once, in any case', async () => {
  const { username } = await newUser();
  await refused(
    'BAD_USER_INPUT',
    admin.query(
      `mutation { inviteUser(input: { name: "B", username: "${username.toUpperCase()}", role: READER }) { path } }`,
    ),
  );
});

test('the page allows no inline script and no other origin', async () => {
  const policyOf = async () => (await fetch(`${server.url}/`)).headers.get('content-security-policy');
  const policy = await policyOf();
  expect(policy).toMatch(/^default-src 'self';.*frame-ancestors 'none'; style-src 'self' 'nonce-/);
  expect(policy).not.toMatch(/unsafe|script-src|\*/);
  expect(await policyOf()).not.toBe(policy);
});
