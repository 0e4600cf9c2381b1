import { ApolloServer, HeaderMap } from '@apollo/server';
import { ApolloServerPluginLandingPageDisabled } from '@apollo/server/plugin/disabled';
import { Refusal } from '@benchform/form-engine';
import { All, Controller, Param, Req, Res } from '@nestjs/common';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { authenticate } from '../../identity/access/authenticate';
import { graphqlContext } from '../../identity/access/graphql-context';
import { apolloOptions } from '../../platform/graphql/apollo-options';
import { createRequestContext } from '../../platform/graphql/request-context';
import { notFound } from '../../platform/http/refusals';
import { Needs } from '../../platform/roles';
import { Services } from '../../platform/services';
import { loadTemplate } from '../../templates/templates/find-templates';
import { bindNames } from '../../templates/typed-names/bind-names';
import { storedNames } from '../../templates/typed-names/stored-names';
import { frozenVersions } from '../../templates/versions/frozen-versions';
import { buildTypedSchema } from './build-schema';

@Controller('graphql/templates')
export class TypedSchemaController {
  /** Keyed by all that a schema is made from, so no entry can go stale. */
  private readonly servers = new LRUCache<string, Promise<ApolloServer>>({ max: 50 });

  constructor(
    private readonly services: Services,
    private readonly main: GraphQLSchemaHost,
  ) {}

  @All(':id')
  @Needs('READER')
  async answer(
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const server = await this.serverOf(request, id);
    const { status, headers, body } = await server.executeHTTPGraphQLRequest({
      httpGraphQLRequest: {
        method: request.method,
        headers: new HeaderMap(Object.entries(request.headers).map(([name, value]) => [name, String(value)])),
        search: request.url.replace(/^[^?]*/, ''),
        body: request.body,
      },
      context: () => graphqlContext(request, this.services),
    });
    await reply
      .status(status ?? 200)
      .headers(Object.fromEntries(headers))
      .send(body.kind === 'complete' ? body.string : undefined);
  }

  private async serverOf(request: FastifyRequest, sentId: string): Promise<ApolloServer> {
    const context = createRequestContext(this.services, await authenticate(request, this.services));
    const { id } = (await loadTemplate(context, sentId)) ?? notFound('template');
    const versions = await frozenVersions(context, id);
    const stored = await storedNames(context.db, id);
    if (stored.length + versions.length === 0)
      throw new Refusal('INVALID_STATE', 'The template has no schema until a version is published.');

    const start = async (): Promise<ApolloServer> => {
      const names = bindNames(
        stored,
        versions.map(({ compiled }) => compiled.top),
      );
      const options = apolloOptions(context.log);
      const server = new ApolloServer({
        ...options,
        schema: buildTypedSchema(this.main.schema, id, names, versions),
        plugins: [...(options.plugins ?? []), ApolloServerPluginLandingPageDisabled()],
        stopOnTerminationSignals: false,
        documentStore: null,
      });
      await server.start();
      return server;
    };
    const key = [id, stored.length, ...versions.map(({ number }) => number)].join();
    const server = this.servers.get(key) ?? start();
    this.servers.set(key, server);
    return server;
  }
}
