import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import type { ClientConfig } from 'pg';
import { startEmbeddedDatabase } from '../../operations/embedded/embedded-database';
import { migrate } from '../../platform/database/migrate';
import { startQueue } from '../../platform/jobs/queue';
import { createLog } from '../../platform/log';
import { createServices } from '../../platform/services';
import { addressOf } from '../../platform/settings/address';
import type { Settings } from '../../platform/settings/settings';
import { codeOf, messageOf, StartupError } from '../../platform/startup-error';
import { startChores } from '../chores';
import { createApp } from '../create-app';
import { TASKS } from '../tasks';
import { stopRequest } from './stop-request';
import { welcome } from './welcome';

/** How long requests under way may take to finish once a stop is asked for. */
const GRACE_MS = 10_000;

/** Runs until SIGINT or SIGTERM. Whatever was started is stopped in reverse order, after a failed start too. */
export async function serve(settings: Settings): Promise<void> {
  // V8 otherwise lets garbage grow to several times what is in use, so a long export would hold 200 MB more than a short one.
  setFlagsFromString('--heap-growing-percent=50');
  const log = createLog(settings);
  const stopped = stopRequest();
  const stops: (() => Promise<void>)[] = [];
  try {
    let connection: ClientConfig = { connectionString: settings.databaseUrl };
    if (settings.databaseUrl === undefined) {
      const embedded = await startEmbeddedDatabase(settings.dataDir, log);
      stops.push(embedded.stop);
      connection = embedded.connection;
    } else {
      await migrate(connection, log);
    }
    const services = createServices(connection, settings, log);
    stops.push(() => services.db.$disconnect().then(() => services.pool.end()));
    stops.push(() => services.largeWork.destroy());
    stops.push(await startQueue(services, TASKS));
    stops.push(startChores(services));

    const app = await createApp(services);
    stops.push(closer(app));
    const address = await listen(app, settings);
    const greeting = await welcome(address, services);
    log.info({ address }, 'ready');
    process.stderr.write(greeting);

    log.info({ reason: await stopped }, 'stopping');
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
  log.info('stopped');
}

async function listen(app: NestFastifyApplication, { port, host }: Settings): Promise<string> {
  try {
    await app.getHttpAdapter().getInstance().listen({ port, host });
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EADDRINUSE')
      throw new StartupError(`Port ${port} is already in use. Stop what uses it, or set PORT to another.`);
    if (code === 'EACCES')
      throw new StartupError(`This user may not listen on port ${port}. Set PORT to 1024 or above.`);
    throw new StartupError(
      `HOST must be an address of this machine, but ${host} is not (${messageOf(error)}).`,
    );
  }
  return addressOf({ host, port: (app.getHttpServer().address() as AddressInfo).port });
}

/** Gives the function that stops the server once the requests under way are done. */
function closer(app: NestFastifyApplication): () => Promise<void> {
  // A request whose client has gone holds no connection, and is still at work in the database.
  const working = new Set<object>();
  const fastify = app.getHttpAdapter().getInstance();
  fastify.addHook('preHandler', (request, _reply, done) => {
    if (request.method === 'POST') working.add(request);
    done();
  });
  fastify.addHook('onSend', (request, _reply, _payload, done) => {
    working.delete(request);
    done();
  });

  return async () => {
    const server = app.getHttpServer();
    const deadline = Date.now() + GRACE_MS;
    // A kept-alive connection that was busy when the stop began would otherwise hold it up once idle.
    const sweep = setInterval(() => {
      if (Date.now() < deadline) server.closeIdleConnections();
      else server.closeAllConnections();
    }, 50);
    await app.close();
    clearInterval(sweep);
    while (working.size > 0 && Date.now() < deadline) await sleep(20);
  };
}
