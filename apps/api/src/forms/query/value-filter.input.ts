import { InputType } from '@nestjs/graphql';
import { Maybe } from '../../platform/graphql/describe';
import { JsonScalar } from '../../platform/graphql/scalars';

@InputType({
  description:
    'A condition on values. All parts given must hold. A comparison with an empty value is false, so `not` of it is true.',
})
export class ValueFilter {
  @Maybe(() => String, 'The field that the comparisons are about: any key that it has had, or its id.')
  field?: string | null;
  @Maybe(() => JsonScalar, 'It equals this.') eq?: unknown;
  @Maybe(() => JsonScalar, 'It has a value, and that is not this.') ne?: unknown;
  @Maybe(() => JsonScalar, 'It is less than this.') lt?: unknown;
  @Maybe(() => JsonScalar, 'It is at most this.') lte?: unknown;
  @Maybe(() => JsonScalar, 'It is more than this.') gt?: unknown;
  @Maybe(() => JsonScalar, 'It is at least this.') gte?: unknown;
  @Maybe(() => [JsonScalar], 'It equals one of these. For a list: it holds one of these.') in?:
    unknown[] | null;
  @Maybe(() => String, 'Its text contains this, in any case. For several choices: this one is among them.')
  contains?: string | null;
  @Maybe(
    () => String,
    'It is a result beyond a detection limit, with this sign: `<` or `>`. No comparison finds those.',
  )
  qualifier?: string | null;
  @Maybe(() => Boolean, 'Whether it has no value, no items or no rows.') isEmpty?: boolean | null;
  @Maybe(() => ValueFilter, 'For a table: one and the same row meets all of this.') someRow?: Nested | null;
  @Maybe(() => ValueFilter, 'For a table: every row meets this. It holds for a table with no rows.')
  everyRow?: Nested | null;
  @Maybe(() => [ValueFilter], 'All of these hold.') and?: ValueFilter[] | null;
  @Maybe(() => [ValueFilter], 'At least one of these holds.') or?: ValueFilter[] | null;
  @Maybe(() => ValueFilter, 'This does not hold.') not?: Nested | null;
}

// Naming the class itself would make the decorators read it before it exists.
type Nested = Omit<ValueFilter, never>;
