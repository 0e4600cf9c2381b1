import type { Issue } from '../issues';
import type { CompiledFormula } from '../version/compile-formulas';
import type { PlacedField } from '../version/layout';

export function formulasAreSound(
  field: PlacedField,
  formulas: ReadonlyMap<string, CompiledFormula>,
): Issue[] {
  const diagnostics = formulas.get(field.definition.id)?.diagnostics ?? [];
  return diagnostics.map((diagnostic) => ({ ...diagnostic, path: field.path }));
}
