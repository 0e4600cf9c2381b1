import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../start/package-path';

// The explorer's editor writes its own styles, and carries its fonts inside them.
const EXPLORER_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** The built pages hold no data, so they need no token. */
export async function servePages(server: FastifyInstance): Promise<void> {
  await server.register(fastifyStatic, {
    root: packagePath('dist/explorer'),
    prefix: '/explorer',
    redirect: true,
    setHeaders: (reply) => {
      reply.header('content-security-policy', EXPLORER_POLICY);
    },
  });
}
