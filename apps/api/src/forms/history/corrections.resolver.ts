import { copyCells, differingResults, finish } from '@benchform/form-engine';
import { Context, ID, Int, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Always, Maybe, MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE, pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { JsonScalar } from '../../platform/graphql/scalars';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { contentOf } from '../forms/form-content';
import { type Form, FormModel } from '../forms/form.model';
import { findEarlierCalculation, releaseOf } from './earlier-calculation';

@ObjectType('Correction', { description: 'A result that an earlier release got wrong.' })
class CorrectionModel {
  @Always(() => String, 'The cell, such as `samples[0].net`.') path!: string;
  @Always(() => ID, 'Its field.') fieldId!: string;
  @Maybe(() => JsonScalar, 'What the form holds.') stored!: unknown;
  @Maybe(() => JsonScalar, 'What its formula gives now, and the next save will store.') corrected!: unknown;
}

@Resolver(() => FormModel)
export class CorrectionsResolver {
  @ResolveField(() => [CorrectionModel], {
    description: 'The results in `values` that were calculated by an earlier release, now corrected.',
  })
  async corrections(
    @Context() context: RequestContext,
    @Parent() form: Form,
    @MaybeArg('first', () => Int, 'How many to give, at most 500.', DEFAULT_PAGE_SIZE) first?: number | null,
  ): Promise<CorrectionModel[]> {
    const most = pageSize(first);
    if (!releaseOf(await findEarlierCalculation(context, form.id), form.revision)) return [];
    const [{ values }, version] = await Promise.all([
      contentOf(context, form),
      compiledVersionOf(context, form),
    ]);
    return differingResults(version.top, values, finish(version, copyCells(version.top, values)).values)
      .slice(0, most)
      .map(({ field, path, stored, corrected }) => ({
        path,
        fieldId: field.definition.id,
        stored,
        corrected,
      }));
  }
}
