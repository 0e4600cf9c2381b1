import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../../platform/graphql/describe';
import { JsonScalar } from '../../platform/graphql/scalars';
import { CurvePlotModel } from './curve.model';

@ObjectType('Cell', { description: 'One cell of a form, as formulas see it.' })
export class CellModel {
  @Always(() => String, 'Where it is, such as `samples[0].net`.') path!: string;
  @Always(() => String, "Its field's label.") label!: string;
  @Maybe(() => String, "Its field's unit.") unit!: string | undefined;
  @Maybe(() => JsonScalar, 'Its value, which is null while it is hidden.') value!: unknown;
  @Always(() => Boolean, 'Whether it is a formula, which can be explained in turn.') calculated!: boolean;
  @Always(() => Boolean, 'Whether a condition hides it.') hidden!: boolean;
}

@ObjectType('Step', {
  description: 'One operation of a formula. `…` marks a number that goes on past 15 digits.',
})
class StepModel {
  @Always(() => String, 'That part of the formula.') expression!: string;
  @Always(() => String, 'The same with values in place of its operands.') withValues!: string;
  @Always(() => String, 'What it came to.') result!: string;
}

@ObjectType('Point', { description: 'One row of a fitted line.' })
class PointModel {
  @Always(() => Float, 'Its x.') x!: number;
  @Always(() => Float, 'Its y.') y!: number;
}

@ObjectType('LineFit', { description: 'A least-squares line through two columns.' })
export class LineFitModel {
  @Always(() => String, 'The column of the xs, such as `standards.conc`.') x!: string;
  @Always(() => String, 'The column of the ys.') y!: string;
  @Always(() => [PointModel], 'The rows that have both.') points!: readonly PointModel[];
  @Maybe(() => Float, 'Its slope. Null, like the rest, where the points give none.') slope!: number | null;
  @Maybe(() => Float, 'Where it crosses x = 0.') intercept!: number | null;
  @Maybe(() => Float, 'The coefficient of determination.') r2!: number | null;
}

@ObjectType('Working', { description: 'How one calculated cell came about.' })
export class WorkingModel extends CellModel {
  @Always(() => String, 'Its formula.') expression!: string;
  @Always(() => String, 'The formula with values in place of the fields that it read.') withValues!: string;
  @Always(() => [StepModel], 'In the order in which they were calculated.') steps!: readonly StepModel[];
  @Maybe(() => String, 'Why it has no value, if it failed.') problem!: string | undefined;
  @Always(() => [CellModel], 'The first 500 of the cells that it read.') inputs!: CellModel[];
  @Always(() => Int, 'How many cells it read.') inputCount!: number;
  @Always(() => [LineFitModel], 'The lines that it fitted.') fits!: LineFitModel[];
  @Always(() => [CurvePlotModel], 'The curves that it fitted or read.') curves!: CurvePlotModel[];
}
