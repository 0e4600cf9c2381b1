import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { client } from '../support/client';
import { newDatabase, sql } from '../support/database';
import { field } from '../support/fields';
import { resident } from '../support/memory';
import { ROOT, startServer } from '../support/server';

const MB = 1 << 20;
let server;
let api;
let DATABASE_URL;

beforeAll(async () => {
  DATABASE_URL = await newDatabase();
  server = await startServer({ DATABASE_URL });
  api = client(server.url);
});
afterAll(() => server.stop());

const bytesOf = async (id) => Buffer.from(await (await api.download(id)).arrayBuffer());
const stored = async (table) => (await sql(`SELECT count(*)::int FROM ${table}`, [], DATABASE_URL))[0].count;

async function* randomMegabytes(count, hash = createHash('sha256')) {
  for (let sent = 0; sent < count; sent += 1) {
    const piece = randomBytes(MB);
    hash.update(piece);
    yield piece;
  }
}

test.for([0, 1, 256 * 1024, 700_001])(
  'a file of %i bytes comes back byte for byte, and equal content is stored once',
  async (size) => {
    const content = randomBytes(size);
    const first = await api.upload('a.bin', content, { 'content-type': 'application/json' });
    const blobs = await stored('blob');
    const second = await api.upload('b.bin', content, { 'content-type': 'nonsense' });
    expect(first).toMatchObject({
      status: 201,
      name: 'a.bin',
      size,
      sha256: createHash('sha256').update(content).digest('hex'),
    });
    expect([
      (await bytesOf(first.id)).equals(content),
      (await bytesOf(second.id)).equals(content),
      await stored('blob'),
    ]).toEqual([true, true, blobs]);
  },
);

test('reading needs a sign-in, and uploading a technician', async () => {
  const { id } = await api.upload('a.txt', 'x');
  const [stranger, reader] = [
    client(server.url, null),
    client(server.url, (await api.createApiToken({ name: 'R', role: 'READER' })).secret),
  ];
  const statuses = [
    stranger.download(id),
    stranger.upload('a', 'x'),
    reader.download(id),
    reader.upload('a', 'x'),
    api.download('nonsense'),
    api.upload(' ', 'x'),
  ];
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([401, 401, 200, 403, 404, 400]);
});

test('only a plain picture gets a type, whatever the file claims', async () => {
  const headersOf = async (name, content, type) =>
    Object.fromEntries(
      (await api.download((await api.upload(name, content, { 'content-type': type })).id)).headers,
    );
  for (const [name, type] of [
    ['a.html', 'text/html'],
    ['a.svg', 'image/svg+xml'],
    ['a.png', 'image/png'],
  ]) {
    expect(
      await headersOf(name, '<svg onload="alert(1)"><script>alert(1)</script></svg>', type),
    ).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename="${name}"`,
      'content-security-policy': "sandbox; default-src 'none'",
      'x-content-type-options': 'nosniff',
    });
  }
  expect(
    (await headersOf('a', readFileSync(join(ROOT, 'docs/guide/pictures/form.png')), 'text/html'))[
      'content-type'
    ],
  ).toBe('image/png');
});

test.for([
  ['a\r\nSet-Cookie: x=1.txt', 'attachment; filename="a  Set-Cookie: x=1.txt"'],
  ['a"; b="c.txt', 'attachment; filename="a\\"; b=\\"c.txt"'],
  ['..\\..\\up/µg 测.csv', 'attachment; filename="_g _.csv"; filename*=UTF-8\'\'%C2%B5g%20%E6%B5%8B.csv'],
  ['a\u0000\u202etxt.exe', 'attachment; filename="a  txt.exe"'],
])('the name %j cannot break a header', async ([name, expected]) => {
  const { headers } = await api.download((await api.upload(name, 'x')).id);
  expect([headers.get('content-disposition'), headers.get('set-cookie')]).toEqual([expected, null]);
});

test('an upload that is cut off leaves nothing', async () => {
  const before = [await stored('blob'), await stored('blob_chunk')];
  const breaking = async function* () {
    yield* randomMegabytes(2);
    await expect.poll(() => stored('blob_chunk')).toBeGreaterThan(before[1]);
    throw new Error('The cable is pulled');
  };
  await expect(api.upload('a.bin', breaking())).rejects.toThrow();
  await expect.poll(async () => [await stored('blob'), await stored('blob_chunk')]).toEqual(before);
});

test.skipIf(process.platform !== 'linux')(
  'memory stays flat while 100 MB pass up and down, and a byte more is refused',
  { timeout: 180_000 },
  async () => {
    const peakWhilePassing = async (megabytes) => {
      let peak = 0;
      const sampling = setInterval(() => (peak = Math.max(peak, resident(server.child.pid))), 10);
      const [up, down] = [createHash('sha256'), createHash('sha256')];
      const { id } = await api.upload('large.bin', randomMegabytes(megabytes, up));
      for await (const piece of (await api.download(id)).body) down.update(piece);
      clearInterval(sampling);
      expect(down.digest('hex')).toBe(up.digest('hex'));
      return peak;
    };
    // As many bytes on both sides, so that each leaves as much garbage to collect.
    let small = 0;
    for (let count = 0; count < 5; count++) small = Math.max(small, await peakWhilePassing(20));
    const large = await peakWhilePassing(100);
    process.stdout.write(
      `peak memory: ${small.toFixed(0)} MB with five 20 MB files, ${large.toFixed(0)} MB with a 100 MB file\n`,
    );
    // Holding the file even once would add 80 MB.
    expect(large - small).toBeLessThan(40);

    const tooLarge = async function* () {
      yield* randomMegabytes(100);
      yield Buffer.from('x');
    };
    expect(await api.upload('a.bin', tooLarge())).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED' });
  },
);

test('a replaced file stays reachable from history, and uploads that nothing ever used are swept', async () => {
  const [replaced, current, unused, asDefault] = await Promise.all(
    ['old', 'new', 'unused', 'default'].map((text) => api.upload(`${text}.txt`, text)),
  );
  const { id: formId } = await api.filledForm([field('f', 'FILE')], { f: replaced.id });
  await api.saveForm({ formId, values: { f: current.id } });
  await api.draft([field('f', 'FILE', { defaultValue: asDefault.id })]);
  await sql(
    "UPDATE file SET created_at = now() - interval '8 days'; UPDATE blob SET created_at = now() - interval '8 days'",
    [],
    DATABASE_URL,
  );
  const recent = await api.upload('recent.txt', 'recent');

  await (await startServer({ DATABASE_URL })).stop();
  const [{ changes }] = await api.history(formId);
  expect(String(await bytesOf(changes[0].oldValue))).toBe('old');
  const statuses = await Promise.all(
    [current, asDefault, recent, unused].map(async ({ id }) => (await api.download(id)).status),
  );
  expect([statuses, await stored('blob'), await stored('blob_chunk')]).toEqual([[200, 200, 200, 404], 4, 4]);
});

test('a multipart form is refused, rather than stored with its boundaries', async () => {
  const form = new FormData();
  form.append('file', new Blob(['1,2']), 'a.csv');
  expect(await api.upload('a.csv', form)).toMatchObject({
    status: 400,
    message: expect.stringContaining('multipart'),
  });
});
