import { flagOf, type Json, type PlacedField, sameJson } from '@benchform/form-engine';
import { formatShown } from '../../fields/kinds';
import type { CellState } from '../../fields/kinds/cell';
import type { FormDocument } from './form-document';
import { describeFailure } from './paths';

export function cellState(
  doc: FormDocument,
  rowId: string | undefined,
  field: PlacedField,
  path: string,
): CellState {
  // Past a limit the results are stale, and a stale result must not be shown.
  const value = doc.pastLimit && field.definition.type === 'FORMULA' ? null : doc.valueIn(rowId, field);
  const typed = doc.typedIn(rowId, field);
  const isUnreadable = typed?.problem !== undefined;
  const found = doc.names.get(value as string);
  const named = found?.type === field.definition.type ? found : undefined;
  const shown = value === null ? null : (doc.numberShownIn(rowId, field) ?? value);
  const text =
    typed && (isUnreadable || sameJson(typed.value, doc.enteredIn(rowId, field)))
      ? typed.text
      : (named?.text ?? formatShown(shown, field));
  const isHidden = doc.isHidden(rowId, field);
  // An unreadable cell says so itself, and its checks could only repeat that.
  const flags = (isUnreadable ? [] : (doc.calculation?.flags.get(path) ?? [])).filter(
    (flag) => flag !== undefined,
  );
  return {
    value,
    text,
    isUnreadable,
    isHidden,
    changedSince: named?.changedSince,
    flag: flagOf(flags),
    flagged:
      flags.map(({ message }) => describeFailure(doc.live.version.top, message)).join(' ') || undefined,
    problem: isHidden ? undefined : (typed?.problem ?? problemAt(doc, rowId, field, path, value)),
  };
}

function problemAt(
  doc: FormDocument,
  rowId: string | undefined,
  field: PlacedField,
  path: string,
  value: Json,
): string | undefined {
  const { type, optional, minRows = 1 } = field.definition;
  if (type === 'FORMULA') return doc.pastLimit ?? failureAt(doc, path);
  if (doc.listener?.isInConflict(rowId, field.key))
    return 'Someone else has changed this too. Choose which value stays.';
  if (doc.calculation?.isUndecided(doc.place(rowId).cells, field)) return failureAt(doc, path);
  return doc.showsMissing && !optional && minRows > 0 && sameJson(value, field.empty)
    ? 'This is required.'
    : undefined;
}

function failureAt(doc: FormDocument, path: string): string | undefined {
  const message = doc.calculation?.failures.get(path)?.message;
  return message && describeFailure(doc.live.version.top, message);
}
