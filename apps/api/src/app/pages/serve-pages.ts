import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../platform/package-path';

const LOCKED_DOWN =
  "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

// The explorer's editor writes its own styles, and carries its fonts inside them.
const EXPLORER_POLICY = `${LOCKED_DOWN}; style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:`;

/** The built pages hold no data, so they need no sign-in. */
export async function servePages(server: FastifyInstance): Promise<void> {
  await server.register(fastifyStatic, {
    root: packagePath('dist/explorer'),
    prefix: '/explorer',
    redirect: true,
    setHeaders: (reply) => void reply.header('content-security-policy', EXPLORER_POLICY),
  });
  // Their names hold a hash of their content.
  await server.register(fastifyStatic, {
    root: packagePath('dist/web/assets'),
    prefix: '/assets/',
    decorateReply: false,
    preCompressed: true,
    immutable: true,
    maxAge: '365d',
  });

  const page = readFileSync(packagePath('dist/web/index.html'), 'utf8');
  server.get('/*', (request, reply) => {
    // The app routes its own addresses; a program that asks for an unknown one gets a refusal, not a page.
    if (request.url !== '/' && !request.headers.accept?.includes('text/html')) return reply.callNotFound();
    // Scripts get no such exception. It lets the component library and the formula editor add their styles.
    const nonce = randomBytes(16).toString('base64');
    return reply
      .type('text/html; charset=utf-8')
      .header(
        'content-security-policy',
        `${LOCKED_DOWN}; style-src 'self' 'nonce-${nonce}'; img-src 'self' data:`,
      )
      .send(page.replace('STYLE_NONCE', nonce));
  });
}
