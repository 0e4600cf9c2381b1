import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import pg from 'pg';
import { inject } from 'vitest';
import { databaseRelay } from './relay';

export async function sql(text: string, values: unknown[] = [], url: string = inject('databaseUrl')) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Holds the locks of `statement` until the function that it gives is called. */
export async function holding(url, statement) {
  const session = new pg.Client(url);
  await session.connect();
  await session.query(`BEGIN; ${statement}`);
  return () => session.end();
}

/** An empty database in the shared server's PostgreSQL, as a DATABASE_URL. */
export async function newDatabase(options = '') {
  const url = new URL(inject('databaseUrl'));
  url.pathname = `/test_${randomUUID().replaceAll('-', '')}`;
  await sql(`CREATE DATABASE ${url.pathname.slice(1)} ${options}`);
  return url.href;
}

/**
 * Stands between a server and its database on loopback, to cut the line.
 * Once the server sends the text `stallAt`, the database's answers are held back.
 */
export async function databaseProxy(databaseUrl: string, stallAt?: string) {
  const state = { cut: false, stalled: false };
  const join = (near: Socket, far: Socket) => {
    near.pipe(far).pipe(near);
    near.on('data', (chunk) => {
      if (stallAt === undefined || !chunk.includes(stallAt)) return;
      far.unpipe(near);
      state.stalled = true;
    });
  };
  const { url, hangUp, close } = await databaseRelay(databaseUrl, join, () => !state.cut);
  const cut = (isCut: boolean) => {
    state.cut = isCut;
    if (isCut) hangUp();
  };
  return { url, state, cut, close };
}
