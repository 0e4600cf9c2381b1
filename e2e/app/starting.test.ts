import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { client, refused } from '../support/client';
import { databaseProxy, newDatabase, sql } from '../support/database';
import { number, table } from '../support/fields';
import { ADMIN_TOKEN, embeddedDatabase, launch, scratchFolder, startServer } from '../support/server';

// Closed to other accounts, as root's home is, and longer than a socket's path may be.
const scratch = scratchFolder();
const dataDir = join(scratch.path, 'a folder with spaces, ü and a long name '.repeat(3).trim(), 'data');
afterAll(scratch.remove);

async function started(env) {
  const server = await startServer(env);
  onTestFinished(() => server.stop());
  return server;
}

async function messageOfFailedStart(env) {
  const server = launch({ BENCHFORM_DATA_DIR: join(scratch.path, 'other'), ...env });
  expect(await Promise.race([server.exited, server.ready.then(() => server.stop())])).toBe(1);
  expect(server.output.stderr).not.toMatch(/^\s+at /m);
  return server.output.stderr;
}

describe('the embedded database', () => {
  test.for(['SIGINT', 'SIGTERM'] as const)(
    'stops cleanly on %s, after the save under way',
    async (signal) => {
      const server = await started({ BENCHFORM_DATA_DIR: dataDir });
      const { url, password } = embeddedDatabase(dataDir);
      const api = client(server.url);
      const { id } = await api.filledForm([number('a')]);

      const lock = sql(
        `BEGIN; SELECT FROM form WHERE id = '${id}' FOR UPDATE; SELECT pg_sleep(1.5); COMMIT`,
        [],
        url,
      );
      const waitsFor = (event) =>
        expect
          .poll(() => sql('SELECT FROM pg_stat_activity WHERE wait_event = $1', [event], url))
          .toHaveLength(1);
      await waitsFor('PgSleep');
      const saving = api.saveForm({ formId: id, values: { a: 1 } });
      await waitsFor('transactionid');
      expect(await server.stop(signal)).toBe(0);
      await lock;
      expect((await saving).revision).toBe(2);
      expect(existsSync(join(dataDir, 'postgres/postmaster.pid'))).toBe(false);

      const { stdout, stderr } = server.output;
      expect(stderr).toContain(server.url);
      expect(
        stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line).msg),
      ).toEqual(expect.arrayContaining(['ready', 'request', 'stopped']));
      for (const secret of [ADMIN_TOKEN, password]) expect(stdout + stderr).not.toContain(secret);
    },
  );

  test('is private, is not shared with a second server, is started again when it dies, and opens as a copy', async () => {
    const server = await started({ BENCHFORM_DATA_DIR: dataDir });
    const { url, password } = embeddedDatabase(dataDir);
    expect(await sql('SHOW listen_addresses', [], url)).toEqual([{ listen_addresses: '127.0.0.1' }]);
    await expect(sql('SELECT 1', [], url.replace(password, 'password'))).rejects.toThrow(
      /authentication failed/,
    );
    expect(statSync(join(dataDir, 'postgres-password')).mode & 0o077).toBe(0);

    expect(await messageOfFailedStart({ BENCHFORM_DATA_DIR: dataDir })).toContain(
      `The data folder ${dataDir} is in use`,
    );
    const form = await client(server.url).filledForm([number('a')], { a: 1 });
    const { pid } = embeddedDatabase(dataDir);
    process.kill(pid, 'SIGKILL');
    await expect.poll(() => embeddedDatabase(dataDir).pid).not.toBe(pid);
    await expect.poll(() => client(server.url).form({ id: form.id })).toEqual(form);
    await server.stop();

    const copy = join(scratch.path, 'copy');
    cpSync(dataDir, copy, { recursive: true });
    chmodSync(join(copy, 'postgres'), 0o755);
    expect(await client((await started({ BENCHFORM_DATA_DIR: copy })).url).form({ id: form.id })).toEqual(
      form,
    );
  });

  test.for([
    [
      'benchform-migrations',
      '99990101_later x\n',
      'is from a newer release (it has the migration 99990101_later)',
    ],
    ['PG_VERSION', '99\n', 'is from a newer release (it needs PostgreSQL 99'],
    ['PG_VERSION', '17\n', 'Run "benchform backup" with the release that made it'],
  ])('is refused untouched when its %s says %j', async ([name, content, expected]) => {
    const file = join(dataDir, 'postgres', name);
    const original = readFileSync(file);
    onTestFinished(() => writeFileSync(file, original));
    writeFileSync(file, content);
    const state = () =>
      ['.', ...readdirSync(dataDir, { recursive: true })].map(
        (path) => `${path} ${statSync(join(dataDir, path)).ctimeMs}`,
      );
    const before = state();
    expect(await messageOfFailedStart({ BENCHFORM_DATA_DIR: dataDir })).toContain(expected);
    expect(state()).toEqual(before);
  });

  test('keeps every acknowledged save through kill -9, of the server and of both', async () => {
    let server = await started({ BENCHFORM_DATA_DIR: dataDir });
    const { id: formId } = await client(server.url).filledForm([table('t', [number('n')])]);
    const acknowledged = [];
    let next = 0;

    for (const killDatabase of [false, true, false]) {
      const api = client(server.url);
      const killAt = acknowledged.length + 25;
      const { pid } = embeddedDatabase(dataDir);
      const saveUntilKilled = async () => {
        for (;;) {
          const n = next++;
          await api.saveForm({ formId, edits: [{ kind: 'ADD_ROW', key: 't', value: { n } }] });
          if (acknowledged.push(n) !== killAt) continue;
          if (killDatabase) process.kill(pid, 'SIGKILL');
          server.child.kill('SIGKILL');
        }
      };
      await Promise.allSettled([1, 2, 3, 4].map(saveUntilKilled));
      expect(await server.exited).toBe('SIGKILL');

      server = await started({ BENCHFORM_DATA_DIR: dataDir });
      const { values, revision } = await client(server.url).form({ id: formId });
      expect(values.t.map((row) => row.n)).toEqual(expect.arrayContaining(acknowledged));
      expect([revision, (await client(server.url).history(formId)).length]).toEqual([
        values.t.length + 1,
        values.t.length + 1,
      ]);
    }
  });
});

describe('an outside database', () => {
  test('is migrated once by two servers at once, starts nothing embedded, and may be in any time zone', async () => {
    const DATABASE_URL = await newDatabase();
    await sql(`ALTER DATABASE ${new URL(DATABASE_URL).pathname.slice(1)} SET TimeZone = 'Asia/Kathmandu'`);
    const BENCHFORM_DATA_DIR = join(scratch.path, 'unused');
    const servers = await Promise.all([1, 2].map(() => started({ DATABASE_URL, BENCHFORM_DATA_DIR })));
    expect(servers.filter(({ output }) => output.stdout.includes('database migrated'))).toHaveLength(1);
    expect(existsSync(BENCHFORM_DATA_DIR)).toBe(false);

    const { id } = await client(servers[0].url).filledForm([number('a')]);
    const { form } = await client(servers[1].url).query(
      `{ form(id: "${id}") { createdAt version { publishedAt } } }`,
    );
    for (const time of [form.createdAt, form.version.publishedAt])
      expect(Math.abs(Date.parse(time) - Date.now())).toBeLessThan(600_000);
  });

  test('gives UNAVAILABLE while it is away, and the service recovers by itself', async () => {
    const proxy = await databaseProxy(await newDatabase());
    onTestFinished(() => void proxy.close());
    const server = await started({ DATABASE_URL: proxy.url });
    const api = client(server.url);
    const reader = client(server.url, (await api.createApiToken({ name: 'Reader', role: 'READER' })).secret);
    const form = await api.filledForm([number('a')]);
    const statuses = () =>
      Promise.all(['healthz', 'readyz'].map(async (path) => (await fetch(`${server.url}/${path}`)).status));

    proxy.cut(true);
    expect(await statuses()).toEqual([200, 503]);
    await refused('UNAVAILABLE', api.form({ id: form.id }));
    await refused('UNAVAILABLE', api.saveForm({ formId: form.id, values: { a: 1 } }));
    await refused('UNAVAILABLE', api.createFormTemplate({ name: 'x' }));
    await refused('UNAVAILABLE', reader.form({ id: form.id }));
    proxy.cut(false);
    expect(await statuses()).toEqual([200, 200]);
    expect(await reader.form({ id: form.id })).toEqual(form);
    expect(server.output.stdout).not.toContain(new URL(proxy.url).password);
  });

  test('is refused when it is from a newer release, or not UTF-8', async () => {
    const DATABASE_URL = await newDatabase();
    await sql(
      "SELECT 'x' AS checksum, '99990101_later' AS migration_name, now() AS finished_at, NULL AS rolled_back_at INTO _prisma_migrations",
      [],
      DATABASE_URL,
    );
    expect(await messageOfFailedStart({ DATABASE_URL })).toContain('newer release');
    const latin = await newDatabase("ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C' TEMPLATE template0");
    expect(await messageOfFailedStart({ DATABASE_URL: latin })).toContain('encoding is LATIN1');
  });
});

describe('a start that cannot work says why', () => {
  test.for([
    [{ PORT: 'eighty' }, 'PORT must be a whole number'],
    [{ PORT: '70000' }, 'PORT must be a whole number'],
    [{ BENCHFORM_ADMIN_TOKEN: 'hunter2' }, 'BENCHFORM_ADMIN_TOKEN must have 32 characters'],
    [{ BENCHFORM_WEBHOOK_ALLOW_PRIVATE: 'hunter2' }, 'BENCHFORM_WEBHOOK_ALLOW_PRIVATE must be true, false'],
    [{ DATABASE_URL: 'mysql://me:hunter2@localhost/lab' }, 'DATABASE_URL must look like'],
  ] as const)('%j', async ([env, expected]) => {
    const message = await messageOfFailedStart(env);
    expect(message).toContain(expected);
    expect(message).not.toContain('hunter2');
  });

  test('a wrong database password', async () => {
    const url = Object.assign(new URL(await newDatabase()), { password: 'hunter2' });
    const message = await messageOfFailedStart({ DATABASE_URL: url.href });
    expect(message).toMatch(/DATABASE_URL cannot be reached: password authentication failed/);
    expect(message).not.toContain('hunter2');
  });

  test('a user who may not create the schema of the job queue', async () => {
    const url = new URL(await newDatabase());
    const user = url.pathname.slice(1);
    await sql(`CREATE USER ${user} PASSWORD 'hunter2'; GRANT ALL ON SCHEMA public TO ${user}`, [], url.href);
    Object.assign(url, { username: user, password: 'hunter2' });
    expect(await messageOfFailedStart({ DATABASE_URL: url.href })).toMatch(
      /graphile_worker: permission denied for database/,
    );
  });

  test('a taken port, and leaves no database running', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    onTestFinished(() => void other.close());
    const PORT = String((other.address() as any).port);
    expect(await messageOfFailedStart({ PORT, BENCHFORM_DATA_DIR: dataDir })).toContain(
      `Port ${PORT} is already in use`,
    );
    expect(existsSync(join(dataDir, 'postgres/postmaster.pid'))).toBe(false);
  });

  test('a data folder that is a file', async () => {
    const file = join(scratch.path, 'file');
    writeFileSync(file, 'mine');
    expect(await messageOfFailedStart({ BENCHFORM_DATA_DIR: file })).toContain(
      `The data folder ${file} cannot be used`,
    );
    expect(readFileSync(file, 'utf8')).toBe('mine');
  });
});
