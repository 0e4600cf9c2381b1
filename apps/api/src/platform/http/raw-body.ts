import { limitExceeded, Refusal } from '@benchform/form-engine';
import type { FastifyInstance, FastifyRequest } from 'fastify';

const RAW_ROUTES = ['/files', '/ai/transcribe', '/forms/:id/tables/:key/import', '/forms/:id/import'];
const UNPARSED = 'application/x-benchform-unparsed';
const UNPARSED_FORM = 'multipart/x-benchform-unparsed';

/** These routes take the body's bytes whatever its content type, and read it themselves once the role is checked. */
export function passRawBodies(server: FastifyInstance): void {
  server.addContentTypeParser([UNPARSED, UNPARSED_FORM], (_request, _payload, done) => done(null));
  server.addHook('onRequest', ({ routeOptions, headers }, _reply, done) => {
    if (!RAW_ROUTES.includes(routeOptions.url ?? '')) return done();
    const isMultipart = /^\s*multipart\/form-data/i.test(headers['content-type'] ?? '');
    headers['content-type'] = isMultipart ? UNPARSED_FORM : UNPARSED;
    done();
  });
}

export async function* rawBody({ raw, headers }: FastifyRequest, megabytes: number): AsyncGenerator<Buffer> {
  // Its boundaries and headers would be kept as part of the file.
  if (headers['content-type'] === UNPARSED_FORM)
    throw new Refusal('BAD_USER_INPUT', "Send the file's bytes as the body, not a multipart form.");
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
