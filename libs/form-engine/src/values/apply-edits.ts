import { cellPath, error } from '../basics/issues';
import { quote } from '../basics/json';
import { limitExceeded, LIMITS } from '../basics/limits';
import { Refusal } from '../basics/refusal';
import { readUuid } from '../basics/uuid';
import { isTable, type PlacedField } from '../layout/layout';
import type { FormPatch, Place } from './form-patch';
import { type Cells, type Row, rowsOf } from './rows';

export type EditKind = 'SET' | 'ADD_ROW' | 'REMOVE_ROW' | 'MOVE_ROW';

export interface Edit {
  readonly kind: EditKind;
  readonly rowId?: string | null;
  readonly key?: string | null;
  readonly value?: unknown;
  readonly position?: number | null;
}

/** What the edits meant to change. A merge needs it, because an edit counts even when it repeats the old value. */
export interface Intent {
  readonly setCells: Map<Cells, Set<PlacedField>>;
  readonly movedRows: Set<string>;
}

/** `isElsewhere` tells of a row that the form has now, but not at the revision being patched. */
export function applyEdits(
  patch: FormPatch,
  edits: readonly Edit[],
  isElsewhere: (rowId: string) => boolean,
): Intent {
  // Each of these takes time in proportion to its table.
  if (edits.filter(({ kind }) => kind !== 'SET').length > LIMITS.rowEdits) {
    throw limitExceeded('One save can add, remove or move at most 40,000 rows.');
  }
  const intent: Intent = { setCells: new Map(), movedRows: new Set() };
  edits.forEach((edit, index) => {
    const place = edit.rowId == null ? patch.top : findRow(patch, edit.rowId, isElsewhere);
    const isOnField = edit.kind === 'SET' || edit.kind === 'ADD_ROW';
    const problem = (isOnField ? editField : editRow)(patch, place, edit, intent);
    if (problem === undefined) return;
    const path = isOnField && edit.key ? cellPath(patch.pathOf(place), edit.key) : patch.pathOf(place);
    patch.issues.add(error('INVALID_EDIT', `edits[${index}] (${edit.kind}) ${problem}`, path));
  });
  return intent;
}

function findRow(patch: FormPatch, rowId: string, isElsewhere: (rowId: string) => boolean): Place {
  const id = readUuid(rowId) ?? '';
  const place = patch.places.get(id);
  if (place) return place;
  if (isElsewhere(id)) {
    throw new Refusal(
      'CONFLICT',
      `The row ${id} was added after \`baseRevision\`. Read the form again first.`,
    );
  }
  throw new Refusal('NOT_FOUND', `The form has no row ${quote(rowId)}.`);
}

function editField(
  patch: FormPatch,
  place: Place,
  { kind, key, value, position }: Edit,
  intent: Intent,
): string | undefined {
  if (key == null) return 'needs a `key`.';
  const field = patch.fieldAt(place, key);
  if (!field) return undefined;
  if (kind === 'SET') {
    if (value === undefined) return 'needs a `value`. Send null to clear the cell.';
    patch.set(place, field, value, 'values');
    intent.setCells.set(place.cells, (intent.setCells.get(place.cells) ?? new Set<PlacedField>()).add(field));
    return undefined;
  }
  if (!isTable(field)) return 'needs the `key` of a table.';
  const { length } = rowsOf(place.cells, field);
  if (position != null && (position < 0 || position > length))
    return `needs a \`position\` from 0 to ${length}.`;
  patch.addRow(place, field, position ?? length, value ?? {}, 'add-row');
  return undefined;
}

function editRow(
  patch: FormPatch,
  place: Place,
  { kind, position }: Edit,
  intent: Intent,
): string | undefined {
  if (!place.within) return 'needs a `rowId`.';
  const row = place.cells as Row;
  const rows = rowsOf(place.within.owner.cells, place.within.table);
  if (kind === 'REMOVE_ROW') {
    rows.splice(rows.indexOf(row), 1);
    patch.forget(place.level, row);
    return undefined;
  }
  if (position == null || position < 0 || position >= rows.length) {
    return `needs a \`position\` from 0 to ${rows.length - 1}.`;
  }
  rows.splice(rows.indexOf(row), 1);
  rows.splice(position, 0, row);
  intent.movedRows.add(row._id);
  return undefined;
}
