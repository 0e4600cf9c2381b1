import { Context, Int, Mutation, Query, Resolver } from '@nestjs/graphql';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { changeModel } from '../history/history.model';
import { runAction } from '../large/run-action';
import { versionDiff, versionImpact } from './compare-versions';
import { FieldChangeModel, FormImpact, UpgradeFormInput, UpgradeModel } from './upgrade.model';

@Resolver()
export class UpgradeResolver {
  @Query(() => [FieldChangeModel], {
    description: 'How two versions of one template differ, following fields by id.',
  })
  @Needs('READER')
  versionDiff(
    @Context() context: RequestContext,
    @IdArg('The first version.', 'fromId') fromId: string,
    @IdArg('The second version.', 'toId') toId: string,
  ): Promise<FieldChangeModel[]> {
    return versionDiff(context, fromId, toId);
  }

  @Query(() => [FormImpact], {
    description:
      "What the template's latest forms would come to on a version, usually its draft. Stores nothing.",
  })
  @Needs('READER')
  versionImpact(
    @Context() context: RequestContext,
    @IdArg('The version.') id: string,
    @MaybeArg('first', () => Int, 'How many forms to try, at most 500.', DEFAULT_PAGE_SIZE)
    first?: number | null,
  ): Promise<FormImpact[]> {
    return versionImpact(context, id, first);
  }

  @Mutation(() => UpgradeModel, {
    description: 'Moves a form to a later published version of its template, following fields by id.',
  })
  @Needs('DESIGNER')
  async upgradeForm(
    @Context() context: RequestContext,
    @Arg('input', () => UpgradeFormInput, 'The form and the version.') input: UpgradeFormInput,
  ): Promise<UpgradeModel> {
    const upgrade = await runAction(context, 'upgradeForm', input);
    return { ...upgrade, changes: upgrade.changes.map(changeModel) };
  }
}
