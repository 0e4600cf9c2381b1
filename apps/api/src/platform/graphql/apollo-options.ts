import type { ApolloServerOptions, BaseContext } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { Refusal } from '@benchform/form-engine';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { toPublicError } from '../http/refusals';
import type { Log } from '../log';
import { countRefusal } from '../metrics';
import { expectAffordable } from './query-cost';
import type { RequestContext } from './request-context';

const LONGEST_MESSAGE = 1_000;

/** Apollo gives `formatError` nothing of the request but the error. */
const logsOfErrors = new WeakMap<object, Log>();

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

/** Apollo answers 500 to anything thrown before execution that does not name its own status. */
export function beforeExecution(check: () => void): void {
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
