import type { Field } from '../field';
import type { Issue } from '../issues';
import { defaultsAreValid } from '../rules/defaults-are-valid';
import { formulasAreSound } from '../rules/formulas-are-sound';
import { optionsFitTheType } from '../rules/options-fit-the-type';
import { type CompiledFormula, compileFormulas } from './compile-formulas';
import { type FormLevel, layOut, type PlacedField, placedFields } from './layout';

/** Everything that follows from a version's fields. It holds no form's values, so it can be kept and shared. */
export interface CompiledVersion {
  readonly fields: readonly Field[];
  readonly top: FormLevel;
  readonly fieldsById: ReadonlyMap<string, PlacedField>;
  /** By field id, in the order to calculate them. */
  readonly formulas: ReadonlyMap<string, CompiledFormula>;
  /** The fields that some formula reads. */
  readonly inputs: ReadonlySet<PlacedField>;
  /** In the order of the fields. */
  readonly issues: readonly Issue[];
}

export function compileVersion(fields: readonly Field[]): CompiledVersion {
  const top = layOut(fields);
  const placed = placedFields(top);
  const compiled = compileFormulas(placed);
  const formulas = new Map(compiled.map((formula) => [formula.field.definition.id, formula]));
  // Innermost first, because a table's default rows take the defaults of the tables inside it.
  const issues = placed
    .toReversed()
    .map((field) => [
      ...optionsFitTheType(field),
      ...defaultsAreValid(field),
      ...formulasAreSound(field, formulas),
    ])
    .reverse()
    .flat();
  return {
    fields,
    top,
    fieldsById: new Map(placed.map((field) => [field.definition.id, field])),
    formulas,
    inputs: new Set(compiled.flatMap((formula) => [...formula.reads.keys()])),
    issues,
  };
}
