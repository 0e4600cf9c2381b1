import {
  type Cells,
  type CompiledVersion,
  displayValues,
  type Evaluation,
  withoutDigits,
} from '@benchform/form-engine';
import { Int, ObjectType } from '@nestjs/graphql';
import { Always, describedEnum, Maybe } from './describe';
import { JsonScalar } from './scalars';

export const Severity = describedEnum(
  'Severity',
  "How serious an issue is. It is the issue's code that decides what it blocks.",
  {
    ERROR: 'Something is wrong or missing.',
    WARNING: 'Something deserves a look.',
  },
);

@ObjectType('Rewrite', { description: 'A change to an expression that mends an issue.' })
export class RewriteModel {
  @Always(() => Int, 'Where the text to replace starts, in UTF-16 units from 0.') start!: number;
  @Always(() => Int, 'Where it ends, the end excluded.') end!: number;
  @Always(() => String, 'What to put there. It is empty where something is only to be removed.')
  text!: string;
}

@ObjectType('Issue', { description: 'A problem with a value, a field or a formula.' })
export class IssueModel {
  @Always(() => String, 'Its kind, such as `REQUIRED` or `DIVISION_BY_ZERO`.') code!: string;
  @Always(() => Severity, 'How serious it is.') severity!: string;
  @Always(() => String, 'What is wrong, and how to mend it.') message!: string;
  @Maybe(() => String, 'A cell, with rows counted from 0 (`samples[2].mass`), or a field (`samples.mass`).')
  path?: string;
  @Maybe(() => Int, 'Where it starts in the expression, in UTF-16 units from 0.') start?: number;
  @Maybe(() => Int, 'Where it ends in the expression, the end excluded.') end?: number;
  @Maybe(() => [RewriteModel], 'For an expression: exact changes, each one way to mend it.')
  rewrites?: readonly RewriteModel[];
}

@ObjectType('Evaluation', { description: 'Values with their formulas calculated.' })
export class EvaluationModel {
  @Always(() => JsonScalar, 'Every key of the version, in the shape of `Form.values`.') values!: unknown;
  @Always(() => JsonScalar, 'The same, with each number as the text that is shown.') displayValues!: unknown;
  @Always(() => [IssueModel], 'What is invalid, missing or could not be calculated.')
  issues!: readonly IssueModel[];
}

/** `displayValues` is worked out only if it is asked for. */
export function evaluationModel<Stored extends Evaluation>(
  version: CompiledVersion,
  stored: Stored,
): Stored & EvaluationModel {
  let shown: Cells | undefined;
  return {
    ...stored,
    values: withoutDigits(version.top, stored.values),
    get displayValues(): Cells {
      return (shown ??= displayValues(version, stored.values));
    },
  };
}
