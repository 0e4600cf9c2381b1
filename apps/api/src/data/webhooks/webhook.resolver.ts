import { Args, Context, ID, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor, Webhook } from '../../platform/database/generated/client';
import { Arg, IdArg } from '../../platform/graphql/describe';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { loadTemplate } from '../../templates/templates/find-templates';
import { type Template, TemplateModel } from '../../templates/templates/template.model';
import { createWebhook, deleteWebhook, replaceWebhookSecret, updateWebhook } from './change-webhooks';
import { countUndelivered, listWebhooks, loadWebhook } from './find-webhooks';
import {
  CreateWebhookInput,
  UpdateWebhookInput,
  webhookList,
  WebhookModel,
  WebhookWithSecret,
} from './webhook.model';

@Resolver(() => WebhookModel)
export class WebhookResolver {
  @Query(() => webhookList.connection, { description: 'All webhooks, oldest first.' })
  @Needs('ADMIN')
  webhooks(@Context() context: RequestContext, @Args() page: PageArgs): Promise<Page<Webhook>> {
    return listWebhooks(context, page);
  }

  @Query(() => WebhookModel, { nullable: true, description: 'One webhook, or null.' })
  @Needs('ADMIN')
  webhook(
    @Context() context: RequestContext,
    @IdArg('The webhook.') id: string,
  ): Promise<Webhook | undefined> {
    return loadWebhook(context, id);
  }

  @Mutation(() => WebhookWithSecret, { description: 'Makes a webhook, for what happens from now on.' })
  @Needs('ADMIN')
  createWebhook(
    @Context() context: RequestContext,
    @Arg('input', () => CreateWebhookInput, 'Where to send what.') input: CreateWebhookInput,
  ): Promise<WebhookWithSecret> {
    return createWebhook(context, input);
  }

  @Mutation(() => WebhookModel, { description: 'Changes a webhook, or turns it on or off.' })
  @Needs('ADMIN')
  updateWebhook(
    @Context() context: RequestContext,
    @IdArg('The webhook.') id: string,
    @Arg('input', () => UpdateWebhookInput, 'What to change.') input: UpdateWebhookInput,
  ): Promise<Webhook> {
    return updateWebhook(context, id, input);
  }

  @Mutation(() => WebhookWithSecret, {
    description: 'Gives a webhook a new secret, which signs every later attempt.',
  })
  @Needs('ADMIN')
  replaceWebhookSecret(
    @Context() context: RequestContext,
    @IdArg('The webhook.') id: string,
  ): Promise<WebhookWithSecret> {
    return replaceWebhookSecret(context, id);
  }

  @Mutation(() => ID, { description: 'Deletes a webhook with its log and its pending deliveries.' })
  @Needs('ADMIN')
  deleteWebhook(@Context() context: RequestContext, @IdArg('The webhook.') id: string): Promise<string> {
    return deleteWebhook(context, id);
  }

  @ResolveField(() => TemplateModel, {
    nullable: true,
    description: 'The template of `templateId`, unless it was deleted.',
  })
  async template(
    @Context() context: RequestContext,
    @Parent() { templateId }: Webhook,
  ): Promise<Template | undefined> {
    return templateId === null ? undefined : loadTemplate(context, templateId);
  }

  @ResolveField(() => Int, { description: 'How many deliveries are waiting for an attempt.' })
  async pendingCount(@Context() context: RequestContext, @Parent() { id }: Webhook): Promise<number> {
    return (await countUndelivered(context, id)).pending;
  }

  @ResolveField(() => Int, { description: 'How many deliveries in its log were given up.' })
  async failedCount(@Context() context: RequestContext, @Parent() { id }: Webhook): Promise<number> {
    return (await countUndelivered(context, id)).failed;
  }

  @ResolveField(() => ActorModel, { description: 'Who made it.' })
  createdBy(@Context() context: RequestContext, @Parent() webhook: Webhook): Promise<Actor | undefined> {
    return loadActor(context, webhook.createdById);
  }
}
