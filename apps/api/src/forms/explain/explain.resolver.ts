import {
  Calculation,
  copyCells,
  type ExplainedCell,
  explainDeeply,
  heldCurves,
  hiddenPaths,
  type LineFit,
  lineFits,
} from '@benchform/form-engine';
import { Context, Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { Arg, MaybeArg } from '../../platform/graphql/describe';
import { DEFAULT_PAGE_SIZE, pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { compiledVersionOf } from '../../templates/versions/compiled-versions';
import { contentOf } from '../forms/form-content';
import { type Form, FormModel } from '../forms/form.model';
import { curvePlotModel, CurvePlotModel } from './curve.model';
import { type CellModel, LineFitModel, WorkingModel } from './explain.model';

async function calculationOf(context: RequestContext, form: Form): Promise<Calculation> {
  const [{ values }, version] = await Promise.all([
    contentOf(context, form),
    compiledVersionOf(context, form),
  ]);
  return new Calculation(version, copyCells(version.top, values));
}

function cellModel({ path, field, value, isHidden }: ExplainedCell): CellModel {
  const { label, unit, type } = field.definition;
  return { path, label, unit, value, calculated: type === 'FORMULA', hidden: isHidden };
}

function fitModel({ x, y, ...fit }: LineFit): LineFitModel {
  return { ...fit, x: x.path, y: y.path };
}

@Resolver(() => FormModel)
export class ExplainResolver {
  @ResolveField(() => [WorkingModel], {
    description: 'How a calculated cell came about, then each calculated cell behind it, nearest first.',
  })
  async explain(
    @Context() context: RequestContext,
    @Parent() form: Form,
    @Arg('path', () => String, 'The cell, such as `samples[0].net`.') path: string,
    @MaybeArg('first', () => Int, 'How many cells to explain, at most 500.', DEFAULT_PAGE_SIZE)
    first?: number | null,
  ): Promise<WorkingModel[]> {
    return explainDeeply(await calculationOf(context, form), path, pageSize(first)).map((working) => {
      const model = {
        ...working,
        ...cellModel(working),
        field: undefined,
        inputs: working.inputs.map(cellModel),
        fits: working.fits.map(fitModel),
        curves: working.curves.map((plot) => curvePlotModel(working.path, plot)),
      };
      context.reserveBytes(JSON.stringify(model).length);
      return model;
    });
  }

  @ResolveField(() => [LineFitModel], { description: 'The lines that its formulas fit over whole columns.' })
  async lineFits(@Context() context: RequestContext, @Parent() form: Form): Promise<LineFitModel[]> {
    return lineFits(await calculationOf(context, form)).map(fitModel);
  }

  @ResolveField(() => [CurvePlotModel], { description: 'The calibration curves that its cells hold.' })
  async curves(@Context() context: RequestContext, @Parent() form: Form): Promise<CurvePlotModel[]> {
    const models = heldCurves(await calculationOf(context, form)).map((plot) =>
      curvePlotModel(plot.path, plot),
    );
    context.reserveBytes(JSON.stringify(models).length);
    return models;
  }

  @ResolveField(() => [String], {
    description: 'The paths of the cells and tables that their conditions hide.',
  })
  async hidden(@Context() context: RequestContext, @Parent() form: Form): Promise<string[]> {
    return hiddenPaths(await compiledVersionOf(context, form), (await contentOf(context, form)).values);
  }
}
