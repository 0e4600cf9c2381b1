import type { Check } from '../fields/field';
import { precisionOf } from '../form/reported-result';
import { isFormula, type PlacedField } from '../layout/layout';
import { readExpression } from '../version/compile-expression';
import type { CompiledVersion } from '../version/compile-version';

/** The results that are rounded only for show, among those that a field's `checks` read, and the field itself if another's do. */
export function judgedUnrounded(
  version: CompiledVersion,
  field: PlacedField,
  checks: readonly Check[],
): PlacedField[] {
  const read = new Set(
    checks.flatMap(({ expression }) => [...readExpression(expression, field.level).reads.keys()]),
  );
  if (version.checks.some(({ reads }) => reads.has(field))) read.add(field);
  return [...read].filter(
    (each) => isFormula(each) && precisionOf(each.definition) && !each.definition.roundResult,
  );
}
