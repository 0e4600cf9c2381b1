import type { Issue } from '@benchform/form-engine';
import { Context, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import { TagModel } from '../../lab/tags/tags';
import type { Actor } from '../../platform/database/generated/client';
import { IdArg } from '../../platform/graphql/describe';
import { IssueModel } from '../../platform/graphql/issue.model';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { loadVersion } from '../../templates/versions/find-versions';
import { type Version, VersionModel } from '../../templates/versions/version.model';
import { loadForm } from './find-forms';
import { contentOf } from './form-content';
import { tagsOfForm } from './form-tags';
import { type Form, FormModel } from './form.model';

@Resolver(() => FormModel)
export class FormResolver {
  @Query(() => FormModel, { nullable: true, description: 'One form, archived or not, or null.' })
  @Needs('READER')
  form(@Context() context: RequestContext, @IdArg('The form.') id: string): Promise<Form | undefined> {
    return loadForm(context, id);
  }

  @ResolveField(() => VersionModel, { description: 'The version that it is filled in on.' })
  version(@Context() context: RequestContext, @Parent() form: Form): Promise<Version | undefined> {
    return loadVersion(context, form.versionId);
  }

  @ResolveField(() => [IssueModel], {
    description:
      'What is missing (`REQUIRED`), which formulas and conditions failed, which checks (`CHECK_FAILED`), and what is read from beyond a curve (`BEYOND_STANDARDS`).',
  })
  async issues(@Context() context: RequestContext, @Parent() form: Form): Promise<readonly Issue[]> {
    return (await contentOf(context, form)).issues;
  }

  @ResolveField(() => [TagModel], { description: 'Its own tags, then those that its template propagates.' })
  tags(@Context() context: RequestContext, @Parent() form: Form): Promise<TagModel[]> {
    return tagsOfForm(context, form);
  }

  @ResolveField(() => ActorModel, { description: 'Who started it.' })
  createdBy(@Context() context: RequestContext, @Parent() form: Form): Promise<Actor | undefined> {
    return loadActor(context, form.createdById);
  }
}
