import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/** The end of PostgreSQL's answer when no transaction is left open, and when one row or a transaction was done. */
const IDLE = 'Z\0\0\0\x05I';
const COMMITTED = [`SELECT 1\0${IDLE}`, `COMMIT\0${IDLE}`];

/** One address on loopback for whichever PostgreSQL is meant now, or for none. Open connections stay where they are. */
export async function forwarder(targetPort: () => number | undefined) {
  const sockets = new Set<Socket>();
  let onCommit: (() => void) | undefined;

  const server = createServer((near) => {
    const port = targetPort();
    if (port === undefined) return near.destroy();
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {});
      socket.on('close', () => (sockets.delete(socket), near.destroy(), far.destroy()));
    }
    let isSaving = false;
    near.on('data', (chunk) => (isSaving ||= chunk.includes('INSERT INTO history_entry'))).pipe(far);
    far.on('data', (chunk) => {
      if (onCommit && isSaving && COMMITTED.some((end) => chunk.includes(end))) {
        onCommit();
        onCommit = undefined;
      } else near.write(chunk);
      if (chunk.includes(IDLE)) isSaving = false;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: (server.address() as any).port as number,
    /** Resolves when a save has been committed, and never lets its process hear of it. */
    withholdCommit: () => new Promise<void>((resolve) => (onCommit = resolve)),
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}
