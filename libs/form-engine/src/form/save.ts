import { roughSize } from '../basics/byte-size';
import { correctionsInRows } from '../values/changes/differing-results';
import { type Change, listChanges } from '../values/changes/list-changes';
import { merge } from '../values/changes/merge';
import { isError, type Issue } from '../basics/issues';
import { LIMITS, valuesTooLarge } from '../basics/limits';
import { refuseIfAny } from '../basics/refusal';
import type { NewId } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import { applyEdits, type Edit } from '../values/apply-edits';
import { Calculation } from './calculate';
import { FormPatch } from '../values/form-patch';
import { clearHidden } from './hidden-values';
import { type Cells, emptyCells, rowIdsIn } from '../values/rows';
import { surveyRows } from '../values/survey-rows';

export interface Evaluation {
  readonly values: Cells;
  readonly issues: readonly Issue[];
}

export interface SavedValues extends Evaluation {
  /** Empty when the save changes nothing. */
  readonly changes: readonly Change[];
}

export interface SaveRequest {
  readonly current: Cells;
  /** The values that the sender saw, when others have changed them since. */
  readonly base?: Cells;
  readonly values?: unknown;
  readonly edits?: readonly Edit[] | null;
  /** The form is or is being submitted, so its hidden values are cleared. */
  readonly isSubmitted?: boolean;
}

export interface SaveResult extends SavedValues {
  /** Ids that `values` gave to new rows. The store must refuse any that a removed row once had. */
  readonly chosenRowIds: readonly string[];
  readonly removedRowIds: readonly string[];
}

const NOT_SAVED = 'Nothing was saved.';

export function startForm(version: CompiledVersion, sent: unknown, newId: NewId): SavedValues {
  const patch = FormPatch.ofNewForm(version.top, sent, newId);
  const { values, issues } = finish(version, patch.values, patch.issues.toArray());
  return { values, issues, changes: listChanges(version.top, emptyCells(version.top), values, new Set()) };
}

export function saveValues(version: CompiledVersion, request: SaveRequest, newId: NewId): SaveResult {
  const { top } = version;
  const { current, base } = request;
  const idsNow = rowIdsIn(top, current);
  const idsAtBase = base ? rowIdsIn(top, base) : idsNow;

  const patch = FormPatch.ofForm(top, base ?? current, request.values, newId);
  const intent = applyEdits(patch, request.edits ?? [], (id) => idsNow.has(id) && !idsAtBase.has(id));
  const invalid = patch.issues.toArray();
  const merged =
    base && invalid.length === 0
      ? merge(top, { base, theirs: current, mine: patch.values }, intent)
      : patch.values;
  const { values, issues } = finish(version, merged, invalid, request.isSubmitted ? current : undefined);

  const idsAfter = rowIdsIn(top, values);
  const changes = listChanges(top, current, values, intent.movedRows);
  return {
    values,
    issues,
    changes: changes.length > 0 ? changes : correctionsInRows(top, current, values),
    chosenRowIds: patch.chosenIds.filter((id) => !idsNow.has(id)),
    removedRowIds: [...idsNow].filter((id) => !idsAfter.has(id)),
  };
}

/** Like starting a form, except that bad values come back as issues and the version may be unfinished. */
export function testValues(
  version: CompiledVersion,
  sent: unknown,
  newId: NewId,
): Evaluation & { roughSize: number } {
  const patch = FormPatch.ofNewForm(version.top, sent, newId);
  const { values, rejected } = patch;
  const survey = surveyRows(version.top, values, rejected);
  const { hidden, issues: failed } = new Calculation(version, values, rejected);
  const { missing } = hidden.size > 0 ? surveyRows(version.top, values, rejected, hidden) : survey;
  const issues = version.issues
    .filter(isError)
    .concat(patch.issues.toArray(), survey.overfull, missing, failed);
  return { values, issues, roughSize: checkedSize(values) };
}

/**
 * Validates and calculates, in place, values that are about to be stored. For a submitted form, pass what it
 * held before as `submitted`: hidden values are then cleared, and one that is not in there is refused.
 */
export function finish(
  version: CompiledVersion,
  values: Cells,
  invalid: readonly Issue[] = [],
  submitted?: Cells,
): Evaluation {
  const survey = surveyRows(version.top, values);
  refuseIfAny('BAD_USER_INPUT', NOT_SAVED, invalid.concat(survey.overfull));
  const calculation = new Calculation(version, values);
  const { hidden, issues } = calculation;
  if (submitted) refuseIfAny('BAD_USER_INPUT', NOT_SAVED, clearHidden(calculation, values, submitted));
  checkedSize(values);
  const { missing } = hidden.size > 0 ? surveyRows(version.top, values, undefined, hidden) : survey;
  return { values, issues: missing.concat(issues) };
}

function checkedSize(values: Cells): number {
  const size = roughSize(values);
  if (size > LIMITS.bytes) throw valuesTooLarge();
  return size;
}
