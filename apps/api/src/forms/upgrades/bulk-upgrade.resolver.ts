import { Args, Context, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { ActorModel, loadActor } from '../../identity/access/actors';
import type { Actor, BulkUpgradeForm, UpgradeOutcome } from '../../platform/database/generated/client';
import { havingId } from '../../platform/database/search';
import { Arg, IdArg, MaybeArg } from '../../platform/graphql/describe';
import { batched } from '../../platform/graphql/loaders';
import { type Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { Needs } from '../../platform/roles';
import { loadForm } from '../forms/find-forms';
import { type Form, FormModel } from '../forms/form.model';
import { startBulkUpgrade } from './bulk-upgrade';
import {
  type BulkUpgrade,
  BulkUpgradeModel,
  OutcomeEnum,
  resultList,
  UpgradeFormsInput,
  UpgradeProgress,
  UpgradeResultModel,
} from './bulk-upgrade.model';

const loadProgress = batched(async ({ db }, ids: string[]) => {
  const counts = await db.bulkUpgradeForm.groupBy({
    by: ['bulkUpgradeId', 'outcome'],
    where: { bulkUpgradeId: { in: ids } },
    _count: true,
  });
  return ids.map((id): UpgradeProgress => {
    const [waiting = 0, upgraded = 0, refused = 0] = [null, 'UPGRADED', 'REFUSED'].map(
      (outcome) => counts.find((each) => each.bulkUpgradeId === id && each.outcome === outcome)?._count,
    );
    return { total: waiting + upgraded + refused, upgraded, refused, finished: waiting === 0 };
  });
});

@Resolver(() => BulkUpgradeModel)
export class BulkUpgradeResolver {
  @Mutation(() => BulkUpgradeModel, { description: 'Starts a job that does `upgradeForm` for many forms.' })
  @Needs('DESIGNER')
  upgradeForms(
    @Context() context: RequestContext,
    @Arg('input', () => UpgradeFormsInput, 'The version and the forms.') input: UpgradeFormsInput,
  ): Promise<BulkUpgrade> {
    return startBulkUpgrade(context, input);
  }

  @Query(() => BulkUpgradeModel, { nullable: true, description: 'One such job, or null.' })
  @Needs('READER')
  bulkUpgrade(@Context() { db }: RequestContext, @IdArg('The job.') id: string): Promise<BulkUpgrade | null> {
    return db.bulkUpgrade.findFirst({ where: { id: havingId(id) } });
  }

  @Query(() => [BulkUpgradeModel], {
    description: 'The ten latest jobs that upgrade to a version, newest first.',
  })
  @Needs('READER')
  bulkUpgrades(
    @Context() { db }: RequestContext,
    @IdArg('The version.', 'versionId') versionId: string,
  ): Promise<BulkUpgrade[]> {
    return db.bulkUpgrade.findMany({
      where: { versionId: havingId(versionId) },
      orderBy: { seq: 'desc' },
      take: 10,
    });
  }

  @ResolveField(() => UpgradeProgress, { description: 'How far it has come.' })
  progress(@Context() context: RequestContext, @Parent() { id }: BulkUpgrade): Promise<UpgradeProgress> {
    return loadProgress(context, id);
  }

  @ResolveField(() => resultList.connection, {
    description: 'The forms that have had their turn, oldest first.',
  })
  results(
    @Context() { db }: RequestContext,
    @Parent() { id }: BulkUpgrade,
    @MaybeArg('outcome', () => OutcomeEnum, 'Only those with this outcome.')
    outcome: UpgradeOutcome | null | undefined,
    @Args() page: PageArgs,
  ): Promise<Page<BulkUpgradeForm>> {
    const where = { bulkUpgradeId: id, outcome: outcome ?? { not: null } };
    return resultList.page(
      page,
      (take, after) =>
        db.bulkUpgradeForm.findMany({
          where: { ...where, formSeq: { gt: after } },
          orderBy: { formSeq: 'asc' },
          take,
        }),
      () => db.bulkUpgradeForm.count({ where }),
    );
  }

  @ResolveField(() => ActorModel, { description: 'Who asked for it. History names them for each form.' })
  createdBy(
    @Context() context: RequestContext,
    @Parent() { createdById }: BulkUpgrade,
  ): Promise<Actor | undefined> {
    return loadActor(context, createdById);
  }
}

@Resolver(() => UpgradeResultModel)
export class UpgradeResultResolver {
  @ResolveField(() => FormModel, { description: 'The form, as it is now.' })
  form(@Context() context: RequestContext, @Parent() { formId }: BulkUpgradeForm): Promise<Form | undefined> {
    return loadForm(context, formId);
  }
}
