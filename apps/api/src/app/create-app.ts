import 'reflect-metadata';
import { LIMITS, readUuid } from '@benchform/form-engine';
import fastifyCookie from '@fastify/cookie';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { authenticate, callerIdOf } from '../identity/access/authenticate';
import { RateGuard, spendRequest } from '../identity/access/rate-limit';
import { expectSameOrigin } from '../platform/http/cross-site';
import { parseJsonBody } from '../platform/http/json-body';
import { passRawBodies } from '../platform/http/raw-body';
import { GRAPHQL_PATH, RefusalFilter, sendRefusal } from '../platform/http/refusal.filter';
import { REQUEST_ID, requestIdOf } from '../platform/http/request-id';
import { trustIn } from '../platform/http/trusted-proxies';
import { nestLogger } from '../platform/log';
import { countRequest, watchProcess } from '../platform/metrics';
import type { Services } from '../platform/services';
import { AppModule } from './app.module';
import { servePages } from './pages/serve-pages';

export async function createApp(services: Services): Promise<NestFastifyApplication> {
  const { log, settings } = services;
  const adapter = new FastifyAdapter({
    bodyLimit: LIMITS.bytes,
    return503OnClosing: false,
    genReqId: requestIdOf,
    trustProxy: trustIn(settings.trustedProxies),
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      void sendRefusal(error, request, reply.header(REQUEST_ID, request.id), log),
  });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.with(services), adapter, {
    logger: nestLogger(log),
    bodyParser: false,
    abortOnError: false,
  });
  app.useGlobalFilters(new RefusalFilter(log));
  if (settings.requestsPerMinute !== undefined) app.useGlobalGuards(new RateGuard(services));
  watchProcess();
  await app.register(fastifyCookie);
  addHooks(adapter.getInstance(), services);
  await servePages(adapter.getInstance());
  return app.init();
}

function addHooks(server: FastifyInstance, services: Services): void {
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_: FastifyRequest, body: Buffer) =>
    Promise.resolve(body).then(parseJsonBody),
  );

  passRawBodies(server);

  server.addHook('onRequest', async (request, reply) => {
    reply.headers({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
      'cache-control': 'no-store',
      [REQUEST_ID]: request.id,
    });
    expectSameOrigin(request);
    if (!request.routeOptions.url?.startsWith(GRAPHQL_PATH)) return;
    if (request.method === 'OPTIONS') return reply.status(204).header('allow', 'GET, POST, OPTIONS').send();
    if (request.method === 'GET' && request.headers.accept?.includes('text/html')) {
      const template = readUuid((request.params as { id?: string }).id);
      return reply.redirect(template ? `/explorer/?template=${template}` : '/explorer/');
    }
    // Before the body is read, so that a stranger can make the server parse nothing, and introspect nothing.
    await authenticate(request, services);
    await spendRequest(reply, services);
  });

  server.addHook('onResponse', (request, reply, done) => {
    const route = request.routeOptions.url;
    const entry = {
      requestId: request.id,
      method: request.method,
      route,
      status: reply.statusCode,
      ms: Math.round(reply.elapsedTime),
    };
    countRequest(reply);
    const isRoutine = request.method === 'GET' && route !== GRAPHQL_PATH && reply.statusCode < 400;
    services.log[isRoutine ? 'debug' : 'info']({ ...entry, actor: callerIdOf(request) }, 'request');
    done();
  });
}
