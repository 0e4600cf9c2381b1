import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

/**
 * Listens on loopback, and connects each caller to what `target` gives then, or hangs up if it gives nothing.
 * `join` passes on the bytes between the two.
 */
export async function relay(
  target: () => { host: string; port: number } | undefined,
  join: (near: Socket, far: Socket) => void,
) {
  const sockets = new Set<Socket>();
  const server = createServer((near) => {
    const address = target();
    if (!address) return near.destroy();
    const far = connect(address);
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {});
      socket.on('close', () => (sockets.delete(socket), near.destroy(), far.destroy()));
    }
    join(near, far);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const hangUp = () => sockets.forEach((socket) => socket.destroy());

  return {
    port: (server.address() as any).port as number,
    hangUp,
    close() {
      hangUp();
      server.close();
    },
  };
}

/** A relay to one database, with the `url` that leads through it. */
export async function databaseRelay(
  databaseUrl: string,
  join: (near: Socket, far: Socket) => void,
  isOpen = () => true,
) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  const line = await relay(() => (isOpen() ? target : undefined), join);
  url.host = `127.0.0.1:${line.port}`;
  return { ...line, url: url.href };
}
