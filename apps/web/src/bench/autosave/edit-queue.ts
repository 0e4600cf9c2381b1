import {
  type Json,
  type LiveForm,
  type Row,
  rowsOf,
  sameJson,
  typedCells,
  typedOf,
} from '@benchform/form-engine';
import { cellId, type LocalEdit, trailOf } from '../../worksheet/document/local-edit';

type Kind<Name> = Extract<LocalEdit, { kind: Name }>;

/** What someone else did that an edit would undo. The edit is held back until the user chooses. */
export type Clash =
  | { readonly kind: 'changed'; readonly theirs: Json }
  | { readonly kind: 'row-changed'; readonly theirs: Row }
  | { readonly kind: 'row-removed'; readonly rowId: string };

export interface QueuedEdit {
  readonly edit: LocalEdit;
  /** The key of the save that it went out in, whose outcome is not known yet. Later edits are not folded into it. */
  sent?: string;
  clash?: Clash;
}

/** The edits that are not known to be stored, in order. */
export class EditQueue {
  edits: QueuedEdit[] = [];
  /** For each row that an edit concerns, the edit that would bring it back as the user last saw it. */
  rowsSeen: Record<string, Kind<'ADD_ROW'>> = {};
  /** The cell that is still being typed into. Its value so far is kept here, and not sent. */
  unfinished: string | undefined;
  /** The latest SET of each cell and ADD_ROW of each row. */
  private readonly latest = new Map<string, QueuedEdit>();

  /** Those that can be sent. */
  get ready(): QueuedEdit[] {
    return this.edits.filter(({ edit, clash }) => !clash && !this.isUnfinished(edit));
  }

  private isUnfinished(edit: LocalEdit): boolean {
    return edit.kind === 'SET' && cellId(edit.rowId, edit.key) === this.unfinished;
  }

  push(edit: LocalEdit, state: Omit<QueuedEdit, 'edit'> = {}): void {
    if (edit.kind === 'SET' && !state.sent && this.foldIntoEarlier(edit, state.clash)) return;
    const queued = { edit, ...state };
    this.edits.push(queued);
    if (edit.kind === 'SET') this.latest.set(cellId(edit.rowId, edit.key), queued);
    if (edit.kind === 'ADD_ROW') this.latest.set(edit.value._id, queued);
    // A removal records the row as it then was, so what came before it must stay as it is.
    if (edit.kind === 'REMOVE_ROW') this.latest.clear();
  }

  /** Typing `12.5` is one change, not four. */
  private foldIntoEarlier(edit: Kind<'SET'>, clash: Clash | undefined): boolean {
    const newRow = this.isUnfinished(edit) ? undefined : this.latest.get(edit.rowId ?? '');
    const earlier = this.latest.get(cellId(edit.rowId, edit.key)) ?? newRow;
    if (!earlier || earlier.sent) return !clash && sameJson(edit.value, edit.seen);
    if (earlier.edit.kind === 'ADD_ROW') earlier.edit.value[edit.key] = edit.value;
    if (earlier.edit.kind === 'SET') {
      earlier.edit.value = edit.value;
      if (!earlier.clash && sameJson(edit.value, earlier.edit.seen))
        this.remove((queued) => queued === earlier);
    }
    return true;
  }

  clashAt(rowId: string | undefined, key: string): Clash | undefined {
    return this.latest.get(cellId(rowId, key))?.clash;
  }

  remove(isGone: (queued: QueuedEdit) => boolean): void {
    this.edits = this.edits.filter((queued) => !isGone(queued));
    for (const [id, queued] of this.latest) if (isGone(queued)) this.latest.delete(id);
  }

  /** Replay the queue next. */
  settle(chosen: QueuedEdit, keep: 'mine' | 'theirs'): void {
    const { edit, clash } = chosen;
    if (clash?.kind === 'row-removed') {
      const row = this.rowsSeen[clash.rowId];
      this.remove((other) => other.clash?.kind === 'row-removed' && other.clash.rowId === clash.rowId);
      if (keep === 'mine' && row) this.push(row);
    } else if (keep === 'theirs') {
      this.remove((other) => other === chosen);
    } else if (clash) {
      Object.assign(edit, { seen: clash.theirs });
    }
  }

  rememberRows(live: LiveForm): void {
    const rowsSeen: typeof this.rowsSeen = {};
    for (const id of new Set(this.edits.flatMap(({ edit }) => edit.trail))) {
      const seen = comeback(live, id) ?? this.rowsSeen[id];
      if (seen) rowsSeen[id] = seen;
    }
    this.rowsSeen = rowsSeen;
  }

  /** Applies the edits to `live`, which holds stored values. One that is already there is dropped. */
  replayOn(live: LiveForm): void {
    const edits = this.edits;
    this.edits = [];
    this.latest.clear();
    for (const { edit, sent } of edits) {
      const outcome = judge(live, edit);
      if (outcome === 'done') continue;
      const clash = outcome === 'applies' ? undefined : outcome;
      // A cell in conflict goes on showing the user's own value, which they may still be typing.
      if (!clash || clash.kind === 'changed') live.apply(edit);
      this.push(edit, { sent, clash });
    }
  }
}

function comeback(live: LiveForm, rowId: string): Kind<'ADD_ROW'> | undefined {
  const place = live.placeOf(rowId);
  if (!place?.within) return undefined;
  const trail = trailOf(place.within.owner);
  const value = typedCells(place.level, place.cells as Row);
  return {
    kind: 'ADD_ROW',
    trail,
    rowId: trail.at(-1),
    key: place.within.table.key,
    value,
    position: place.position,
  };
}

/** Also brings the edit's position into range. */
function judge(live: LiveForm, edit: LocalEdit): 'applies' | 'done' | Clash {
  const place = live.placeOf(edit.rowId);
  if (!place) {
    if (edit.kind === 'REMOVE_ROW' || edit.kind === 'MOVE_ROW') return 'done';
    return { kind: 'row-removed', rowId: edit.trail.find((id) => !live.placeOf(id)) ?? '' };
  }
  if (edit.kind === 'REMOVE_ROW') {
    const theirs = typedCells(place.level, place.cells as Row);
    return sameJson(theirs, edit.seen) ? 'applies' : { kind: 'row-changed', theirs };
  }
  if (edit.kind === 'MOVE_ROW') {
    if (place.within)
      edit.position = Math.min(
        edit.position,
        rowsOf(place.within.owner.cells, place.within.table).length - 1,
      );
    return 'applies';
  }
  const field = place.level.fields.get(edit.key);
  if (!field) return 'done';
  if (edit.kind === 'ADD_ROW') {
    if (edit.position !== undefined)
      edit.position = Math.min(edit.position, rowsOf(place.cells, field).length);
    return live.placeOf(edit.value._id) ? 'done' : 'applies';
  }
  const theirs = typedOf(place.cells, field);
  if (sameJson(theirs, edit.value)) return 'done';
  return sameJson(theirs, edit.seen) ? 'applies' : { kind: 'changed', theirs };
}
