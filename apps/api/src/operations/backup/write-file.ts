import { createHash, randomBytes } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { link, open, rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGzip } from 'node:zlib';
import { StartupError } from '../../platform/startup-error';
import { END_OF_PART, FIRST_LINE, lastLine } from './format';

export type Part = AsyncIterable<Buffer> | Iterable<Buffer>;

export function expectFreeName(path: string): void {
  if (existsSync(path))
    throw new StartupError(`${path} already exists, and a backup replaces nothing. Give a new file name.`);
}

/** The file gets its name only once all of it is on disk. Gives its size. */
export async function writeBackupFile(path: string, parts: Iterable<Part>): Promise<number> {
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const discard = (): void => rmSync(partial, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const size = await write(partial, parts);
    // Unlike renaming, linking never replaces a file. Some removable disks and network shares cannot do it.
    await link(partial, path).catch(() => {
      expectFreeName(path);
      return rename(partial, path);
    });
    await syncFolder(dirname(path));
    return size;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    discard();
  }
}

async function write(path: string, parts: Iterable<Part>): Promise<number> {
  const file = await open(path, 'wx', 0o600);
  try {
    const hash = createHash('sha256').update(FIRST_LINE);
    await file.writeFile(FIRST_LINE);
    const gzip = createGzip({ level: constants.Z_BEST_SPEED, chunkSize: 256 * 1024 });
    await pipeline(joined(parts), gzip, async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) {
        hash.update(chunk);
        await file.writeFile(chunk);
      }
    });
    await file.writeFile(lastLine(hash.digest('hex')));
    await file.sync();
    return (await file.stat()).size;
  } finally {
    await file.close();
  }
}

async function* joined(parts: Iterable<Part>): AsyncGenerator<Buffer> {
  for (const part of parts) {
    yield* part;
    yield END_OF_PART;
  }
}

/** Where the file system allows it. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
