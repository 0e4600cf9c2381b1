import { FormPatch } from '../../values/form-patch';
import { surveyRows } from '../../values/survey-rows';
import { Invalid } from '../../basics/invalid';
import { error, type Issue } from '../../basics/issues';
import { Refusal } from '../../basics/refusal';
import { isTable, type PlacedField, type PlacedTable } from '../../layout/layout';

/** A table's default rows come into force here, once they are known to be sound. */
export function defaultsAreValid(field: PlacedField): Issue[] {
  const { defaultValue } = field.definition;
  if (defaultValue === undefined) return [];
  const value = field.read?.(defaultValue);
  const problems = isTable(field) ? rowProblems(field) : value instanceof Invalid ? [value.message] : [];
  if (isTable(field) && problems.length === 0) field.initial = defaultValue;
  return problems.map((problem) =>
    error('INVALID_DEFAULT', `The default cannot be used. ${problem}`, field.path),
  );
}

function rowProblems(table: PlacedTable): string[] {
  const alone = { ...table.level, inOrder: [table], tables: [table] };
  try {
    const patch = FormPatch.ofNewForm(
      alone,
      { [table.key]: table.definition.defaultValue },
      () => '',
      'default',
    );
    const issues = [...patch.issues.toArray(), ...surveyRows(alone, patch.values).overfull];
    return issues.slice(0, 10).map(({ path = '', message }) => `${path}: ${message}`);
  } catch (thrown) {
    if (thrown instanceof Refusal) return [thrown.message];
    throw thrown;
  }
}
