import { isBlank } from '@benchform/formula';
import { error, type Issue } from '../issues';
import type { CompiledExpression } from '../version/compile-expression';
import type { CompiledCheck, ComputedField } from '../version/compile-formulas';
import type { PlacedField } from '../version/layout';

export function expressionsAreSound(
  field: PlacedField,
  computed: ComputedField | undefined,
  checks: readonly CompiledCheck[],
): Issue[] {
  const { path } = field;
  // A span is in the expression that the message begins by naming.
  const issuesOf = (expression: CompiledExpression | undefined, which = ''): Issue[] =>
    (expression?.diagnostics ?? []).map((diagnostic) => ({
      ...diagnostic,
      message: which + diagnostic.message,
      path,
    }));
  const ofCheck = (check: CompiledCheck): Issue[] => [
    ...issuesOf(check, `Check ${check.index + 1}: `),
    ...(isBlank(check.check.message)
      ? [error('INVALID_OPTION', `Check ${check.index + 1} needs a message.`, path)]
      : []),
  ];
  return [
    ...issuesOf(computed?.formula),
    ...issuesOf(computed?.condition, 'Condition: '),
    ...(field.definition.checks ? checks.filter((check) => check.field === field).flatMap(ofCheck) : []),
  ];
}
