import { createHash } from 'node:crypto';
import { createReadStream, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { buffer, json } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { messageOf, StartupError } from '../../platform/startup-error';
import { ANY_FIRST_LINE, END_OF_PART, FIRST_LINE, FORMAT, LAST_LINE_BYTES, lastLine } from './format';
import { manifest, type Manifest } from './manifest';

export interface BackupFile {
  readonly manifest: Manifest;
  /** The rows of the manifest's next table. Each must be read to its end. */
  readonly nextPart: () => AsyncGenerator<Buffer>;
}

/** Reads the whole file once before it gives anything, so that a damaged one never reaches a database. */
export async function readBackupFile(path: string): Promise<BackupFile> {
  try {
    const end = await expectSound(path);
    const packed = createReadStream(path, { start: FIRST_LINE.length, end });
    // A failure destroys the last stream, and so reaches its reader.
    const unpacked = pipeline(packed, createGunzip({ chunkSize: 256 * 1024 }), () => undefined);
    const nextPart = partsOf(unpacked[Symbol.asyncIterator]());
    const { data } = manifest.safeParse(await json(nextPart()));
    if (!data) throw new Error('its list of contents is malformed');
    return { manifest: data, nextPart };
  } catch (error) {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`${path} cannot be read: ${messageOf(error)}.`);
  }
}

/** Gives the place of the last byte that the checksum covers. */
async function expectSound(path: string): Promise<number> {
  const stats = statSync(path);
  if (!stats.isFile()) throw new StartupError(`${path} is not a file.`);
  const textAt = async (start: number, length: number): Promise<string> =>
    (await buffer(createReadStream(path, { start, end: start + length - 1 }))).toString('latin1');

  const [, format] = ANY_FIRST_LINE.exec(await textAt(0, 64)) ?? [];
  if (format === undefined)
    throw new StartupError(
      `${path} is not a Benchform backup, or its start is damaged. If it was packed or encrypted, undo that first.`,
    );
  if (Number(format) > FORMAT)
    throw new StartupError(`${path} is from a newer release (it has format ${format}). Upgrade Benchform.`);

  const end = Math.max(0, stats.size - LAST_LINE_BYTES - 1);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { end })) hash.update(chunk as Buffer);
  if ((await textAt(end + 1, LAST_LINE_BYTES)) !== lastLine(hash.digest('hex')))
    throw new StartupError(
      `${path} is damaged or cut off: it does not match its checksum. Use another copy.`,
    );
  return end;
}

function partsOf(chunks: AsyncIterator<Buffer>): () => AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  return async function* () {
    for (;;) {
      const end = rest.indexOf(END_OF_PART);
      const piece = end < 0 ? rest : rest.subarray(0, end);
      if (piece.length > 0) yield piece;
      if (end >= 0) {
        rest = rest.subarray(end + 1);
        return;
      }
      const next = await chunks.next();
      if (next.done) throw new Error('the backup ends early');
      rest = next.value;
    }
  };
}
