import { FormPatch } from '../values/form-patch';
import { failedConditions } from '../form/hidden-values';
import { type Cells, cellOf, rowIdsIn, rowsOf } from '../values/rows';
import { digitsIn } from '../values/typed-digits';
import { type Evaluation, finish, type SavedValues } from '../form/save';
import { isMissing, surveyRows } from '../values/survey-rows';
import { Invalid } from '../basics/invalid';
import { cellPath, error, type Issue, IssueList } from '../basics/issues';
import { type JsonObject, sameJson } from '../basics/json';
import { refuseIfAny } from '../basics/refusal';
import type { NewId } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, type PlacedField } from '../layout/layout';
import { type Carrier, valueCarrier } from './carry-value';
import { compareIssues, newlyHidden } from './side-effects';
import { upgradeChanges } from '../values/changes/upgrade-changes';

export interface Upgraded extends SavedValues {
  readonly removedRowIds: readonly string[];
  /** What no list of changed values shows: a flag that goes, a value that is hidden, or one whose meaning may have changed. */
  readonly warnings: readonly Issue[];
  /** Those of `issues` that the form did not have. */
  readonly freshIssues: readonly Issue[];
}

/** A form's values on another version, following fields by id. It refuses rather than lose or bend a value whose field lives on. */
export function upgradeValues(
  from: CompiledVersion,
  to: CompiledVersion,
  { values: current, issues: earlierIssues }: Evaluation,
  newId: NewId,
  isSubmitted = false,
): Upgraded {
  const problems = new IssueList();
  const warnings = new Map<string, Issue>();
  const carriers = new Map<PlacedField, Carrier>();
  const warnAt =
    ({ path }: PlacedField) =>
    (code: string, message: string) =>
      warnings.set(`${path} ${message}`, { code, severity: 'WARNING', message, path });

  const carryLevel = (old: FormLevel, next: FormLevel, cells: Cells, rowPath: string): JsonObject => {
    const sent: JsonObject = old.parent ? { _id: cells._id ?? null } : {};
    for (const field of old.inOrder) {
      const heir = to.fieldsById.get(field.definition.id);
      const [value, path] = [cellOf(cells, field), cellPath(rowPath, field.key)];
      const isEmpty = sameJson(value, field.empty);
      const { columns } = field;
      if (!heir || (isFormula(heir) && !columns)) {
        // A table that is gone may have held a column that is not.
        if (columns)
          rowsOf(cells, field).forEach((row, place) =>
            carryLevel(columns, columns, row, `${path}[${place}]`),
          );
      } else if (heir.level !== next || !columns !== !heir.columns) {
        const what =
          heir.level === next ? `is ${columns ? 'no longer' : 'now'} a table` : `has moved to ${heir.path}`;
        if (!isEmpty && !isFormula(field))
          problems.add(error('WRONG_TYPE', `The field ${what}, so its value has no place.`, path));
      } else if (columns && heir.columns) {
        const heirs = heir.columns;
        sent[heir.key] = rowsOf(cells, field).map((row, place) =>
          carryLevel(columns, heirs, row, `${path}[${place}]`),
        );
      } else {
        const carry = carriers.get(field) ?? valueCarrier(field, heir, warnAt(heir));
        carriers.set(field, carry);
        const carried = isEmpty ? null : carry(value, digitsIn(cells, field));
        if (carried instanceof Invalid) problems.add(error(carried.code, carried.message, path));
        else sent[heir.key] = carried;
      }
    }
    return sent;
  };

  const patch = FormPatch.ofNewForm(to.top, carryLevel(from.top, to.top, current, ''), newId);
  const unfit = [
    ...problems.toArray(),
    ...patch.issues.toArray(),
    ...surveyRows(to.top, patch.values).overfull,
  ];
  refuseIfAny('BAD_USER_INPUT', 'The form cannot be upgraded.', unfit);
  const hidden = newlyHidden(from, to, current, patch.values, isSubmitted);
  const { values, issues } = finish(to, patch.values, [], isSubmitted ? patch.values : undefined);
  if (isSubmitted)
    refuseIfAny('BAD_USER_INPUT', 'A submitted form must stay complete.', [
      ...issues.filter(isMissing),
      ...failedConditions(to, values),
    ]);
  const { fresh, lifted } = compareIssues(from, to, earlierIssues, issues);
  const idsAfter = rowIdsIn(to.top, values);
  return {
    values,
    issues,
    changes: upgradeChanges(from.top, to.top, current, values),
    removedRowIds: [...rowIdsIn(from.top, current)].filter((id) => !idsAfter.has(id)),
    warnings: [...lifted, ...hidden, ...warnings.values()],
    freshIssues: fresh,
  };
}
