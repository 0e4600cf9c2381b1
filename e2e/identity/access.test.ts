import { expect, test } from 'vitest';
import { client, codesAndPaths, refused } from '../support/client';
import { sql } from '../support/database';

const admin = client();

test('a token works until it expires, and then says so', async () => {
  const expiresAt = new Date(Date.now() + 3_600_000).toISOString();
  const { id, secret } = await admin.createApiToken({ name: 'For an hour', role: 'READER', expiresAt });
  const viewer = () => client(admin.url, secret).query('{ viewer { id } }');
  expect(await viewer()).toEqual({ viewer: { id } });
  await sql("UPDATE api_token SET expires_at = expires_at - interval '1 hour' WHERE id = $1", [id]);
  expect((await refused('UNAUTHENTICATED', viewer())).message).toContain('expired');
});

test('a token cannot be made already expired', async () => {
  const made = admin.createApiToken({ name: 'Late', role: 'READER', expiresAt: '2020-01-01T00:00:00Z' });
  expect(codesAndPaths((await refused('BAD_USER_INPUT', made)).issues)).toEqual(['OUT_OF_RANGE expiresAt']);
});
