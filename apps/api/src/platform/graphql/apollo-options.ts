import type { ApolloServerOptions, BaseContext } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { Refusal } from '@benchform/form-engine';
import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { FastifyRequest } from 'fastify';
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema } from 'graphql';
import { authenticate } from '../../identity/access/authenticate';
import { GRAPHQL_PATH } from '../http/refusal.filter';
import { toPublicError } from '../http/refusals';
import { type Log, requestLog } from '../log';
import { countRefusal } from '../metrics';
import type { Services } from '../services';
import { expectModestDocument } from './document-size';
import { expectAffordable } from './query-cost';
import { createRequestContext, type RequestContext } from './request-context';

const LONGEST_MESSAGE = 1_000;

/** Apollo gives `formatError` nothing of the request but the error. */
const logsOfErrors = new WeakMap<object, Log>();

export function graphqlOptions(services: Services): ApolloDriverConfig {
  return {
    ...apolloOptions(services.log),
    path: GRAPHQL_PATH,
    autoSchemaFile: true,
    sortSchema: true,
    transformSchema: describeRoots,
    graphiql: false,
    autoTransformHttpErrors: false,
    context: (request: FastifyRequest) => graphqlContext(request, services),
  };
}

export async function graphqlContext(request: FastifyRequest, services: Services): Promise<RequestContext> {
  const { query } = (request.body ?? request.query) as { query?: unknown };
  if (typeof query === 'string') beforeExecution(() => expectModestDocument(query));
  const log = requestLog(services.log, request);
  return createRequestContext({ ...services, log }, await authenticate(request, services));
}

type ApolloOptions = Pick<
  ApolloServerOptions<BaseContext>,
  | 'introspection'
  | 'persistedQueries'
  | 'includeStacktraceInErrorResponses'
  | 'logger'
  | 'formatError'
  | 'plugins'
>;

/** The limits and the wording of errors, which every schema shares. */
export function apolloOptions(log: Log): ApolloOptions {
  return {
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    logger: log,
    formatError: (formatted, error) =>
      formatError(formatted, error, logsOfErrors.get(error as object) ?? log),
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      {
        requestDidStart: () =>
          Promise.resolve({
            didEncounterErrors: ({ errors, contextValue }) => {
              for (const error of errors) logsOfErrors.set(error, (contextValue as RequestContext).log);
              return Promise.resolve();
            },
            didResolveOperation: ({ schema, document, operation, request }) => {
              beforeExecution(() => {
                if (operation && !schema.getRootType(operation.operation))
                  throw new Refusal('BAD_USER_INPUT', `This address takes no ${operation.operation}.`);
                if (operation) expectAffordable(schema, document, operation, request.variables ?? {});
              });
              return Promise.resolve();
            },
          }),
      },
    ],
  };
}

/** Nest makes the two root types itself, and takes no description for them. */
function describeRoots(schema: GraphQLSchema): GraphQLSchema {
  Object.assign(schema.getQueryType() ?? {}, {
    description: 'Reads. Each needs a token, and changes nothing.',
  });
  Object.assign(schema.getMutationType() ?? {}, {
    description: 'Changes. One that is refused changes nothing.',
  });
  return schema;
}

/** Apollo answers 500 to anything thrown before execution that does not name its own status. */
function beforeExecution(check: () => void): void {
  try {
    check();
  } catch (error) {
    const originalError = error as Error;
    throw new GraphQLError(originalError.message, { originalError, extensions: { http: { status: 200 } } });
  }
}

function formatError(formatted: GraphQLFormattedError, error: unknown, log: Log): GraphQLFormattedError {
  const { locations, path, extensions } = formatted;
  if (extensions?.code !== 'INTERNAL_SERVER_ERROR') {
    countRefusal(String(extensions?.code));
    // Apollo's own verdict on a malformed request. It may quote a variable of any size.
    const { message } = formatted;
    const half = LONGEST_MESSAGE / 2;
    return {
      ...formatted,
      message:
        message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message,
    };
  }
  const cause = unwrapResolverError(error);
  const { message, ...details } = toPublicError(
    cause instanceof GraphQLError ? (cause.originalError ?? cause) : cause,
    log,
  );
  return { message, locations, path, extensions: details };
}
