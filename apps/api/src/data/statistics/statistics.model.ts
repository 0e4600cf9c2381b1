import { Float, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Always, describedEnum, Maybe } from '../../platform/graphql/describe';
import { DateTimeScalar, JsonScalar } from '../../platform/graphql/scalars';

const Period = describedEnum('Period', 'A stretch of the calendar.', {
  DAY: 'A day.',
  WEEK: 'A week from Monday.',
  MONTH: 'A month.',
});

@InputType({
  description: 'How to split values into groups: by a field, by a period, or by the period of a date field.',
})
export class GroupBy {
  @Maybe(
    () => String,
    'A field of the same row, of the row around it, or of the form. Keys are joined by dots.',
  )
  field?: string | null;
  @Maybe(() => Period, 'The period of `field`, or without one that in which the form was started.') period?:
    'DAY' | 'WEEK' | 'MONTH' | null;
  @Maybe(() => String, 'Where days begin, such as `Europe/London`.', 'UTC') timeZone?: string | null;
}

@ObjectType({ isAbstract: true })
export class Figures {
  @Always(() => Int, 'How many values went into the figures.') count!: number;
  @Always(() => Int, 'How many results beyond a detection limit, such as `<5`, are left out of them.')
  qualified!: number;
  @Maybe(
    () => Float,
    'Their sum. This and what follows are null for no values, and for what is not a number.',
  )
  sum!: number | null;
  @Maybe(() => Float, 'Their arithmetic mean.') mean!: number | null;
  @Maybe(() => Float, 'The least.') min!: number | null;
  @Maybe(() => Float, 'The greatest.') max!: number | null;
  @Maybe(() => Float, 'Their sample standard deviation (n − 1). Null for fewer than two.') stddev!:
    number | null;
}

@ObjectType({ description: 'Figures for one group of values.' })
class StatisticsGroup extends Figures {
  @Maybe(() => JsonScalar, "The grouping field's value, or the period's first day. Null where that is empty.")
  key!: unknown;
}

@ObjectType({
  description: "Figures for one field's values, calculated in decimals and rounded to 15 digits.",
})
export class Statistics extends Figures {
  @Maybe(() => String, 'The unit of the figures.') unit!: string | null;
  @Always(() => [Int], 'The numbers of the versions that have this field. Forms on others add nothing.')
  versions!: number[];
  @Always(() => [StatisticsGroup], 'In the order of their keys, the empty one last. None without `groupBy`.')
  groups!: StatisticsGroup[];
}

@ObjectType({ description: 'One value of a number field, with the form that holds it.' })
export class TrendPoint {
  @Always(() => ID, 'The form.') formId!: string;
  @Always(() => String, "The form's name.") formName!: string;
  @Always(() => DateTimeScalar, 'When the form was started.') at!: Date;
  @Always(() => Float, 'The value.') value!: number;
}
