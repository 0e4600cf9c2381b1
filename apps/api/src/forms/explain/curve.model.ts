import { type CurvePlot, equationOf } from '@benchform/form-engine';
import { Float, ObjectType } from '@nestjs/graphql';
import { Always } from '../../platform/graphql/describe';
import { JsonScalar } from '../../platform/graphql/scalars';

@ObjectType('CurvePoint', { description: 'A standard that a curve was fitted to.' })
class CurvePointModel {
  @Always(() => Float, 'Its x.') x!: number;
  @Always(() => Float, 'Its y.') y!: number;
  @Always(() => Float, 'Its y, less what the curve gives at its x.') residual!: number;
}

@ObjectType('CurveSample', { description: 'What a cell has read from a curve, by `solve` or `predict`.' })
class CurveSampleModel {
  @Always(() => String, 'The cell, such as `samples[0].conc`.') path!: string;
  @Always(() => Float, "Its x, in the unit of the standards' x.") x!: number;
  @Always(() => Float, "Its y, in the unit of the standards' y.") y!: number;
  @Always(() => Boolean, 'Whether its x is beyond the standards.') beyond!: boolean;
}

@ObjectType('CurvePlot', { description: 'A calibration curve, with all that is drawn of it.' })
export class CurvePlotModel {
  @Always(() => String, 'The cell that holds it. In a working, the cell that is explained.') path!: string;
  @Always(() => JsonScalar, 'Its model, coefficients, R² and residual SD, as `Form.values` has them.')
  value!: unknown;
  @Always(() => String, 'Its equation, with every stored digit.') equation!: string;
  @Always(() => String, 'What x is, with its unit.') xLabel!: string;
  @Always(() => String, 'What y is, with its unit.') yLabel!: string;
  @Always(() => [CurvePointModel], 'In order of x.') points!: readonly CurvePointModel[];
  @Always(() => [CurveSampleModel], 'What has been read from it.') samples!: CurveSampleModel[];
}

export function curvePlotModel(
  path: string,
  { curve, xLabel, yLabel, points, samples }: CurvePlot,
): CurvePlotModel {
  return {
    path,
    value: curve,
    equation: equationOf(curve),
    xLabel,
    yLabel,
    points,
    samples: samples.map(({ isBeyond, ...sample }) => ({ ...sample, beyond: isBeyond })),
  };
}
