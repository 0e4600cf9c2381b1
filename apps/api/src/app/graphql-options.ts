import type { ApolloDriverConfig } from '@nestjs/apollo';
import type { FastifyRequest } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import { graphqlContext } from '../identity/access/graphql-context';
import { apolloOptions } from '../platform/graphql/apollo-options';
import { GRAPHQL_PATH } from '../platform/http/refusal.filter';
import type { Services } from '../platform/services';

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
