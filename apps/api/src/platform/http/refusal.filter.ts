import { limitExceeded, Refusal } from '@benchform/form-engine';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { once } from 'node:events';
import { type Log, requestLog } from '../log';
import { HTTP_STATUS, toPublicError } from './refusals';

export const GRAPHQL_PATH = '/graphql';

const DRAIN_MS = 5_000;

/** Answers for whatever fails outside a resolver: plain routes, and GraphQL requests that never get to run. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): unknown {
    if (host.getType() !== 'http') throw error;
    const http = host.switchToHttp();
    return sendRefusal(error, http.getRequest(), http.getResponse(), this.log);
  }
}

export async function sendRefusal(
  error: unknown,
  request: FastifyRequest,
  reply: FastifyReply,
  log: Log,
): Promise<void> {
  const { message, ...details } = toPublicError(fromFramework(error), requestLog(log, request));
  // A client that is cut off while it is still sending sees a broken pipe instead of this answer.
  if (!request.raw.complete && request.headers['content-type']) {
    await once(request.raw.resume(), 'end', { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => undefined);
  }
  if (details.code === 'UNAUTHENTICATED') reply.header('www-authenticate', 'Bearer');
  const isGraphql = /^\/graphql($|[/?])/.test(request.url);
  await reply
    .status(HTTP_STATUS[details.code])
    .send(isGraphql ? { errors: [{ message, extensions: details }] } : { ...details, message });
}

function fromFramework(error: unknown): unknown {
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : (error as { statusCode?: number } | null)?.statusCode;
  if (status === undefined || status >= 500) return error;
  if (status === 413) return limitExceeded('A request body is limited to 32 MB.');
  if (status === 415)
    return new Refusal('BAD_USER_INPUT', 'Send the body as JSON, with "Content-Type: application/json".');
  if (status === 404 || status === 403) return new Refusal('NOT_FOUND', 'There is nothing at this address.');
  return new Refusal('BAD_USER_INPUT', 'The request is malformed.');
}
