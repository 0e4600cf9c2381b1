import { Context, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type Template, TemplateModel } from '../templates/template.model';
import { loadVersionsOf } from './find-versions';
import { type Version, VersionModel } from './version.model';

const BYTES_PER_VERSION = 300;

@Resolver(() => TemplateModel)
export class TemplateVersionsResolver {
  @ResolveField(() => [VersionModel], { description: 'Its versions, oldest first.' })
  async versions(@Context() context: RequestContext, @Parent() template: Template): Promise<Version[]> {
    const versions = await loadVersionsOf(context, template.id);
    context.reserveBytes(versions.length * BYTES_PER_VERSION);
    return versions;
  }

  @ResolveField(() => VersionModel, {
    nullable: true,
    description: 'Its draft, of which it has at most one.',
  })
  async draft(
    @Context() context: RequestContext,
    @Parent() template: Template,
  ): Promise<Version | undefined> {
    return (await loadVersionsOf(context, template.id)).find(({ status }) => status === 'DRAFT');
  }

  @ResolveField(() => VersionModel, {
    nullable: true,
    description: 'The published version with the highest number.',
  })
  async latestPublished(
    @Context() context: RequestContext,
    @Parent() template: Template,
  ): Promise<Version | undefined> {
    return (await loadVersionsOf(context, template.id)).findLast(({ status }) => status === 'PUBLISHED');
  }
}
