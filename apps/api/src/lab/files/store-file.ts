import { createHash } from 'node:crypto';
import type { File } from '../../platform/database/generated/client';
import type { Services } from '../../platform/services';

const CHUNK_BYTES = 256 * 1024;

// By content, never by name or by the type that was claimed. SVG is absent because it can hold script.
const IMAGE_SIGNATURES: readonly (readonly [type: string, firstBytesInHex: RegExp])[] = [
  ['image/png', /^89504e470d0a1a0a/],
  ['image/jpeg', /^ffd8ff/],
  ['image/gif', /^474946383[79]61/],
  ['image/webp', /^52494646.{8}57454250/],
];

/** Fills one buffer again and again, so each chunk must be used before the next is asked for. */
async function* inChunks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const chunk = Buffer.alloc(CHUNK_BYTES);
  let filled = 0;
  for await (const piece of pieces) {
    for (let taken = 0; taken < piece.length;) {
      const copied = piece.copy(chunk, filled, taken);
      taken += copied;
      filled = (filled + copied) % CHUNK_BYTES;
      if (filled === 0) yield chunk;
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled);
}

/** No transaction waits on the network: chunks are written as they come, and count only once the file's row exists. */
export async function storeFile(
  { db, pool }: Services,
  name: string,
  createdById: string,
  body: AsyncIterable<Buffer>,
): Promise<File> {
  const { id } = await db.blob.create({ data: {} });
  try {
    const hash = createHash('sha256');
    let [size, firstBytes] = [0, ''];
    for await (const chunk of inChunks(body)) {
      firstBytes ||= chunk.toString('hex', 0, 12);
      hash.update(chunk);
      await pool.query('INSERT INTO blob_chunk (blob_id, position, data) VALUES ($1, $2, $3)', [
        id,
        size,
        chunk,
      ]);
      size += chunk.length;
    }
    const sha256 = hash.digest('hex');
    const imageType = IMAGE_SIGNATURES.find(([, signature]) => signature.test(firstBytes))?.[0];
    return await db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${sha256}, 0))`;
      const stored = await tx.$queryRaw<unknown[]>`SELECT 1 FROM blob WHERE sha256 = ${sha256} FOR KEY SHARE`;
      if (stored.length === 0) await tx.blob.update({ where: { id }, data: { sha256 } });
      return tx.file.create({ data: { name, sha256, size, imageType, createdById } });
    });
  } finally {
    // Still without a hash if the upload failed or its content was already there.
    await db.blob.deleteMany({ where: { id, sha256: null } });
  }
}
