import { ID, InputType, ObjectType } from '@nestjs/graphql';
import { Always, Maybe } from '../../platform/graphql/describe';
import { IssueModel } from '../../platform/graphql/issue.model';
import { JsonScalar } from '../../platform/graphql/scalars';

@InputType({ description: 'A result that a test case expects.' })
@ObjectType({ isAbstract: true })
class ExpectationInput {
  @Always(() => String, 'A calculated cell, such as `samples[0].net`.') path!: string;
  @Maybe(
    () => JsonScalar,
    'Its value to the last stored digit, or to the digits that its field is set to show. Null for empty.',
  )
  value?: unknown;
}

@ObjectType('Expectation', { description: 'A result that a test case expects, beside the one that it gets.' })
class ExpectationModel extends ExpectationInput {
  @Maybe(() => JsonScalar, 'What the version calculates.') actual!: unknown;
}

@InputType({ description: 'Inputs, with the results that they should give.' })
export class TestCaseInput {
  @Maybe(() => ID, 'The case to replace. Absent for a new one.') id?: string | null;
  @Always(() => String, 'What it shows.') name!: string;
  @Always(() => JsonScalar, 'As for `createForm`.') values!: unknown;
  @Always(() => [ExpectationInput], 'At least one.') expected!: ExpectationInput[];
}

@ObjectType('TestCase', { description: "Saved inputs and expected results, under their version's keys." })
export class TestCaseModel {
  @Always(() => ID, 'Stays the same when a draft is copied.') id!: string;
  @Always(() => String, 'What it shows.') name!: string;
  @Always(() => JsonScalar, 'Its inputs.') values!: unknown;
  @Always(() => [ExpectationModel], 'Without those whose field has been deleted.')
  expected!: readonly ExpectationModel[];
  @Always(() => [IssueModel], 'None when it passes. Any blocks publishing.') failures!: readonly IssueModel[];
}
