import { once } from 'node:events';
import { closeSync, openSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, StartupError } from '../../platform/startup-error';

/** The owner may be just stopping. */
const PATIENCE_MS = 2_000;

/**
 * Claims a data folder by listening on a socket inside it, and gives the function that lets go. Unlike
 * a file with a process id, a socket stops answering when its owner is killed, and is seen from other containers.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const { descriptor, path } = openLock(folder);
  const server = createServer((socket) => socket.destroy());
  const tryToListen = async (): Promise<boolean> => {
    try {
      await once(server.listen(path), 'listening');
      return true;
    } catch (error) {
      if (codeOf(error) === 'EADDRINUSE') return false;
      throw error;
    }
  };

  const deadline = Date.now() + PATIENCE_MS;
  while (!(await tryToListen())) {
    if (!(await answers(path))) {
      rmSync(path, { force: true });
    } else if (Date.now() < deadline) {
      await sleep(250);
    } else {
      const mend = 'Stop that one, or set BENCHFORM_DATA_DIR to another folder.';
      throw new StartupError(`The data folder ${folder} is in use by another Benchform. ${mend}`);
    }
  }
  return async () => {
    await once(server.close(), 'close');
    closeSync(descriptor);
  };
}

export function isLocked(folder: string): Promise<boolean> {
  const { descriptor, path } = openLock(folder);
  return answers(path).finally(() => closeSync(descriptor));
}

/** A socket's path is limited to about 100 bytes; through the open folder it is short wherever that is. */
function openLock(folder: string): { descriptor: number; path: string } {
  const descriptor = openSync(folder, 'r');
  return {
    descriptor,
    path: join(process.platform === 'linux' ? `/proc/self/fd/${descriptor}` : folder, 'benchform.lock'),
  };
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(codeOf(error) ?? '');
  } finally {
    socket.destroy();
  }
}
