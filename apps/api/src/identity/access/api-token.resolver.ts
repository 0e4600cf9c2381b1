import { Args, Context, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import type { Actor, ApiToken } from '../../platform/database/generated/client';
import { Arg, IdArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { ActorModel, loadActor } from './actors';
import { apiTokenList, ApiTokenModel, CreateApiTokenInput, NewApiToken } from './api-token.model';
import { createApiToken, listApiTokens, revokeApiToken } from './api-tokens';

@Resolver(() => ApiTokenModel)
export class ApiTokenResolver {
  @Query(() => apiTokenList.connection, { description: 'All API tokens, revoked ones too, oldest first.' })
  @Needs('ADMIN')
  apiTokens(@Context() context: RequestContext, @Args() page: PageArgs): Promise<Page<ApiToken>> {
    return listApiTokens(context, page);
  }

  @Mutation(() => NewApiToken, { description: 'Makes an API token.' })
  @Needs('ADMIN')
  createApiToken(
    @Context() context: RequestContext,
    @Arg('input', () => CreateApiTokenInput, 'Its name, role and expiry.') input: CreateApiTokenInput,
  ): Promise<NewApiToken> {
    return createApiToken(context, input);
  }

  @Mutation(() => ID, { description: 'Ends a token at once. History keeps its name.' })
  @Needs('ADMIN')
  revokeApiToken(@Context() context: RequestContext, @IdArg('The token.') id: string): Promise<string> {
    return revokeApiToken(context, id);
  }

  @ResolveField(() => String, {
    description: 'What history calls it, marked as a token and beside its maker.',
  })
  async name(@Context() context: RequestContext, @Parent() token: ApiToken): Promise<string | undefined> {
    return (await loadActor(context, token.id))?.name;
  }

  @ResolveField(() => ActorModel, { description: 'Who made it.' })
  createdBy(@Context() context: RequestContext, @Parent() token: ApiToken): Promise<Actor | undefined> {
    return loadActor(context, token.createdById);
  }
}
