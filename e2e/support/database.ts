import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import pg from 'pg';
import { inject } from 'vitest';

export async function sql(text: string, values: unknown[] = [], url: string = inject('databaseUrl')) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database in the shared server's PostgreSQL, as a DATABASE_URL. */
export async function newDatabase(options = '') {
  const url = new URL(inject('databaseUrl'));
  url.pathname = `/test_${randomUUID().replaceAll('-', '')}`;
  await sql(`CREATE DATABASE ${url.pathname.slice(1)} ${options}`);
  return url.href;
}

/**
 * Stands between a server and its database on loopback, to count statements and to cut the line.
 * Once the server sends the text `stallAt`, the database's answers are held back.
 */
export async function databaseProxy(databaseUrl: string, stallAt?: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  const state = { statements: 0, cut: false, stalled: false };
  const server = createServer((client) => {
    if (state.cut) return client.destroy();
    const upstream = connect(Number(target.port), target.hostname);
    for (const socket of [client, upstream]) {
      sockets.add(socket.setNoDelay());
      socket.on('error', () => {}).on('close', () => [client, upstream].forEach((end) => end.destroy()));
    }
    client.pipe(upstream).pipe(client);
    client.on('data', (chunk) => {
      if (stallAt === undefined || !chunk.includes(stallAt)) return;
      upstream.unpipe(client);
      state.stalled = true;
    });
    // PostgreSQL ends each statement that read rows with a CommandComplete message tagged SELECT.
    upstream.on(
      'data',
      (chunk) => (state.statements += chunk.toString('latin1').match(/C\0\0\0.SELECT \d+\0/gs)?.length ?? 0),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = new URL(databaseUrl);
  url.port = String((server.address() as any).port);
  const cut = (isCut: boolean) => {
    state.cut = isCut;
    if (isCut) for (const socket of sockets) socket.destroy();
  };
  return { url: url.href, state, cut, close: () => (cut(true), server.close()) };
}
