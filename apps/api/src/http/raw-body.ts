import { limitExceeded, Refusal } from '@benchform/form-engine';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const RAW_ROUTES = ['/files', '/ai/transcribe'];
const UNPARSED = 'application/x-benchform-unparsed';

/** These routes take the body's bytes whatever its content type, and read it themselves once the role is checked. */
export function passRawBodies(server: FastifyInstance): void {
  server.addContentTypeParser(UNPARSED, (_request, _payload, done) => done(null));
  server.addHook('onRequest', ({ routeOptions, headers }, _reply, done) => {
    if (RAW_ROUTES.includes(routeOptions.url ?? '')) headers['content-type'] = UNPARSED;
    done();
  });
}

export async function* rawBody({ raw, headers }: FastifyRequest, megabytes: number): AsyncGenerator<Buffer> {
  const expectWithin = (size: number): void => {
    if (size > megabytes * 1024 * 1024) throw limitExceeded(`The file is larger than ${megabytes} MB.`);
  };
  expectWithin(Number(headers['content-length'] ?? 0));
  let size = 0;
  try {
    // The connection must outlive a refusal, so that the refusal can be sent.
    for await (const piece of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      expectWithin((size += piece.length));
      yield piece;
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('BAD_USER_INPUT', 'The upload was cut off.');
  }
}
