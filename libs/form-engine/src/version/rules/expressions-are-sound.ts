import { isBlank, partsOf, type ScopeField, type Term, termsIn } from '@benchform/formula';
import { error, type Issue } from '../../basics/issues';
import type { CompiledExpression } from '../compile-expression';
import type { CompiledCheck, ComputedField } from '../compile-formulas';
import type { PlacedField } from '../../layout/layout';

/** The fields that it gives to a function which takes "<5". */
function mindedIn(term: Term): ScopeField[] {
  return partsOf(term).flatMap((part, index) =>
    part.kind === 'field' && term.kind === 'call' && term.declaration.parameters[index]?.takesQualified
      ? [part.field]
      : mindedIn(part),
  );
}

/** A formula may be meant to fail on "<5". A check that does would block a good form, and a condition would hide its field. */
function unguardedQualifiers({ reads, runnable }: CompiledExpression): Issue[] {
  if (!runnable) return [];
  const minded = mindedIn(runnable.term);
  const [field, reference] =
    [...reads].find(([read]) => read.definition.allowQualifiers && !minded.includes(read)) ?? [];
  if (!field || !reference) return [];
  const message = `This cannot be calculated when ${field.definition.label} is a result such as "<5". Read it with \`bound\` and \`qualifier\`.`;
  return [
    { code: 'QUALIFIED_VALUE', severity: 'WARNING', message, start: reference.start, end: reference.end },
  ];
}

export function unallowedQualifiers(
  { definition, path }: PlacedField,
  formula: CompiledExpression | undefined,
): Issue[] {
  const terms = formula?.runnable && !definition.allowQualifiers ? termsIn(formula.runnable.term) : [];
  const call = terms.find((term) => term.kind === 'call' && term.declaration.name === 'qualified');
  const message =
    'To give a result such as "<5", the formula must allow results beyond a limit (`allowQualifiers`).';
  return call
    ? [{ ...error('INVALID_OPTION', message, path), start: call.span.start, end: call.span.end }]
    : [];
}

export function expressionsAreSound(
  field: PlacedField,
  computed: ComputedField | undefined,
  checks: readonly CompiledCheck[],
): Issue[] {
  const { path } = field;
  // A span is in the expression that the message begins by naming.
  const issuesOf = (expression: CompiledExpression | undefined, which = ''): Issue[] =>
    [...(expression?.diagnostics ?? []), ...(which && expression ? unguardedQualifiers(expression) : [])].map(
      (diagnostic) => ({
        ...diagnostic,
        message: which + diagnostic.message,
        path,
      }),
    );
  const ofCheck = (check: CompiledCheck): Issue[] => [
    ...issuesOf(check, `Check ${check.index + 1}: `),
    ...(isBlank(check.check.message)
      ? [error('INVALID_OPTION', `Check ${check.index + 1} needs a message.`, path)]
      : []),
  ];
  return [
    ...issuesOf(computed?.formula),
    ...unallowedQualifiers(field, computed?.formula),
    ...issuesOf(computed?.condition, 'Condition: '),
    ...(field.definition.checks ? checks.filter((check) => check.field === field).flatMap(ofCheck) : []),
  ];
}
