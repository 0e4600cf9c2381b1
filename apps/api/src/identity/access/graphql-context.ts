import type { FastifyRequest } from 'fastify';
import { beforeExecution } from '../../platform/graphql/apollo-options';
import { expectModestDocument } from '../../platform/graphql/document-size';
import { createRequestContext, type RequestContext } from '../../platform/graphql/request-context';
import { requestLog } from '../../platform/log';
import type { Services } from '../../platform/services';
import { authenticate } from './authenticate';

export async function graphqlContext(request: FastifyRequest, services: Services): Promise<RequestContext> {
  const { query } = (request.body ?? request.query) as { query?: unknown };
  if (typeof query === 'string') beforeExecution(() => expectModestDocument(query));
  const log = requestLog(services.log, request);
  return createRequestContext({ ...services, log }, await authenticate(request, services));
}
