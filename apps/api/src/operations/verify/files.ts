import { createHash } from 'node:crypto';
import type pg from 'pg';
import { rowsOf } from './records';

const CHUNKS = `
  SELECT sha256, data FROM blob LEFT JOIN blob_chunk ON blob_id = blob.id WHERE sha256 IS NOT NULL ORDER BY blob.id, position`;

/** The files whose bytes no longer give the hash that they were stored under. */
export async function* changedFiles(client: pg.Client): AsyncGenerator<{ id: string; name: string }> {
  const changed: string[] = [];
  let [expected, hash] = ['', createHash('sha256')];
  const finishBlob = (): void => {
    if (expected && hash.digest('hex') !== expected) changed.push(expected);
  };
  for await (const { sha256, data } of rowsOf<{ sha256: string; data: Buffer | null }>(client, CHUNKS, 16)) {
    if (sha256 !== expected) {
      finishBlob();
      [expected, hash] = [sha256, createHash('sha256')];
    }
    if (data) hash.update(data);
  }
  finishBlob();
  const { rows } = await client.query<{ id: string; name: string }>(
    'SELECT id, name FROM file WHERE sha256 = ANY ($1) OR NOT EXISTS (SELECT FROM blob WHERE blob.sha256 = file.sha256)',
    [changed],
  );
  yield* rows;
}
