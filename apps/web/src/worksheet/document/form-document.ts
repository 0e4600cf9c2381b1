import {
  type Calculation,
  cellOf,
  cellPath,
  error,
  Invalid,
  isBlank,
  type Issue,
  type Json,
  keepsDigits,
  type LiveForm,
  type Place,
  type PlacedField,
  Refusal,
  sameJson,
  shownNumber,
  typedAsSent,
  typedOf,
  type Writing,
} from '@benchform/form-engine';
import { FIELD_KINDS } from '../../fields/kinds';
import type { CellDocument, CellProps } from '../../fields/kinds/cell';
import type { ShownName } from '../../fields/references/targets';
import { WRITING } from '../../platform/locale';
import { Observable } from '../../platform/observable';
import { cellId, type LocalEdit, trailOf } from './local-edit';

/** Text as it was typed. It stays on screen while the cell has the focus, or for as long as it cannot be read. */
export interface Typed {
  readonly rowId: string | undefined;
  readonly key: string;
  readonly text: string;
  readonly value?: Json;
  readonly problem?: string;
  /** What the cell held when the typing began. Absent once it has been left. */
  readonly before?: Json;
}

/** Whoever saves the document. */
export interface EditListener {
  readonly edited: (edit: LocalEdit) => void;
  /** The next edit of this cell is a keystroke, and more may follow. */
  readonly typingIn: (cell: string, text: string) => void;
  readonly finishedTyping: (cell: string) => void;
  readonly isInConflict: (rowId: string | undefined, key: string) => boolean;
}

/** A cell as the worksheet sees it, with the whole document. */
export interface FormCell extends CellProps {
  readonly doc: FormDocument;
}

function parsed(text: string, { definition }: PlacedField, writing: Writing): unknown {
  const { parse } = FIELD_KINDS[definition.type];
  return isBlank(text) ? null : parse(text, definition, writing);
}

/** A form on screen: its values, with results that follow each keystroke, and the text that is not a value yet. */
export class FormDocument extends Observable implements CellDocument {
  listener: EditListener | undefined;
  /** A cell that is to get the focus. Whoever shows it takes the request. */
  wantedPath: string | undefined;
  /** Why nothing can be calculated, when the form is past a limit. */
  pastLimit: string | undefined;
  /** The latest change came from the server rather than from the user. */
  wasJustReplaced = false;
  /** How many files are on their way. */
  uploads = 0;
  /** The cell whose working is shown. */
  explained: string | undefined;
  /** Absent past a limit. */
  calculation: Calculation | undefined;
  /** Set once the form has been checked. */
  showsMissing = false;
  names: ReadonlyMap<string, ShownName> = new Map();
  private readonly typed = new Map<string, Typed>();
  private isBatching = false;

  constructor(public live: LiveForm) {
    super();
    this.changed();
  }

  /** Of a row that is known to be there. */
  place(rowId: string | undefined): Place {
    return this.live.placeOf(rowId) as Place;
  }

  hasRow(rowId: string | undefined): boolean {
    return this.live.placeOf(rowId) !== undefined;
  }

  isHidden(rowId: string | undefined, field: PlacedField | undefined): boolean {
    const { cells, within } = this.place(rowId);
    if (!field || !this.calculation?.hidden.size) return false;
    // Where a condition fails, the person must see the value that is at stake.
    return (
      (this.calculation.hidden.get(cells)?.has(field) === true &&
        !this.calculation.isUndecided(cells, field)) ||
      (within ? this.isHidden(trailOf(within.owner).at(-1), within.table) : false)
    );
  }

  valueIn(rowId: string | undefined, field: PlacedField): Json {
    return cellOf(this.place(rowId).cells, field);
  }

  /** With a number as text if it was typed with digits that JSON lacks. Edits hold values in this form. */
  enteredIn(rowId: string | undefined, field: PlacedField): Json {
    return typedOf(this.place(rowId).cells, field);
  }

  /** Nothing unless the cell holds a number. */
  numberShownIn(rowId: string | undefined, field: PlacedField): string | undefined {
    const where = { rowId, calculate: () => this.calculation };
    return shownNumber(this.live.version, field, this.enteredIn(rowId, field), where);
  }

  typedIn(rowId: string | undefined, field: PlacedField): Typed | undefined {
    return this.typed.get(cellId(rowId, field.key));
  }

  get unreadable(): Typed[] {
    return [...this.typed.values()].filter(
      ({ rowId, problem }) => problem !== undefined && this.hasRow(rowId),
    );
  }

  /** What would keep the form from being submitted. From now on, missing values are marked too. */
  check(): Issue[] {
    this.showsMissing = true;
    this.changed();
    const shown = this.unreadable.filter(
      ({ rowId, key }) => !this.isHidden(rowId, this.place(rowId).level.fields.get(key)),
    );
    const unreadable = shown.map(({ rowId, key, problem = '' }) =>
      error('UNREADABLE', problem, cellPath(this.live.pathOf(this.place(rowId)), key)),
    );
    return [...unreadable, ...this.live.missing()];
  }

  get failed(): Issue[] {
    return [...(this.calculation?.failures.values() ?? [])];
  }

  get flags(): Issue[] {
    return [...(this.calculation?.flags.values() ?? [])].flat().filter((flag) => flag !== undefined);
  }

  showNames(names: FormDocument['names']): void {
    this.names = names;
    super.changed();
  }

  explain(path: string | undefined): void {
    this.explained = path;
    this.changed();
  }

  type(
    rowId: string | undefined,
    field: PlacedField,
    text: string,
    sent = parsed(text, field, WRITING),
  ): void {
    this.listener?.typingIn(cellId(rowId, field.key), text);
    this.write(rowId, field, sent, text);
  }

  enter(rowId: string | undefined, field: PlacedField, text: string, writing = WRITING): void {
    this.set(rowId, field, parsed(text, field, writing), text);
  }

  set(rowId: string | undefined, field: PlacedField, sent: unknown, text?: string): void {
    this.listener?.finishedTyping(cellId(rowId, field.key));
    this.write(rowId, field, sent, text);
  }

  private write(rowId: string | undefined, field: PlacedField, sent: unknown, text?: string): void {
    const place = this.place(rowId);
    const { key } = field;
    const read = sent instanceof Invalid ? sent : (field.read?.(sent) ?? null);
    const seen = typedOf(place.cells, field);
    const before = this.valueBeforeTyping(rowId, field);
    // On the way to `12x`, or to a 150 that is out of range, the 12 or 15 was never meant, saved or not.
    const start = before === undefined ? seen : before;
    const value = read instanceof Invalid ? start : typedAsSent(field, read, sent);
    const typed = { rowId, key, text: text ?? '', value, before: start };
    this.batch(() => {
      this.edit({
        kind: 'SET',
        rowId,
        key,
        value,
        seen,
        trail: trailOf(place),
        keepsDigits: keepsDigits(field),
      });
      if (read instanceof Invalid) this.keepUnreadable({ ...typed, problem: read.message });
      else if (text === undefined) this.typed.delete(cellId(rowId, key));
      else this.typed.set(cellId(rowId, key), typed);
    });
  }

  /** Nothing unless the cell is being typed into, and nobody else has changed it since. */
  valueBeforeTyping(rowId: string | undefined, field: PlacedField): Json | undefined {
    const typed = this.typedIn(rowId, field);
    return sameJson(typed?.value, this.enteredIn(rowId, field)) ? typed?.before : undefined;
  }

  /** Shows the value as it was read, so that a misreading is seen at once. */
  finishTyping(rowId: string | undefined, field: PlacedField, onFound?: (value: Json) => void): void {
    const id = cellId(rowId, field.key);
    const typed = this.typed.get(id);
    this.listener?.finishedTyping(id);
    if (!typed) return;
    if (typed.problem === undefined) this.typed.delete(id);
    else {
      this.typed.set(id, { ...typed, before: undefined });
      void this.lookUp(typed, field, onFound);
    }
    this.changed();
  }

  /** Every change to the values passes through here, and so reaches whoever saves them. */
  edit(edit: LocalEdit): void {
    this.wasJustReplaced = false;
    this.listener?.edited(edit);
    this.live.apply(edit);
    this.changed();
  }

  /** Draws once, after all the changes. */
  batch(change: () => void): void {
    if (this.isBatching) return change();
    this.isBatching = true;
    try {
      change();
    } finally {
      this.isBatching = false;
      this.changed();
    }
  }

  /** A batch so large that calculating afresh is quicker than following each change. */
  bulk(change: () => void): void {
    this.batch(() => {
      this.live.pause();
      change();
    });
  }

  /** Puts other values under what is being typed. */
  replace(live: LiveForm, unreadable: readonly Typed[] = []): void {
    const box = document.activeElement instanceof HTMLInputElement ? document.activeElement : undefined;
    const shown = box?.value;
    this.live = live;
    this.wasJustReplaced = true;
    for (const typed of unreadable) this.typed.set(cellId(typed.rowId, typed.key), typed);
    this.markUnreadable();
    this.changed();
    // A box whose text is replaced loses its selection, and the next key would be added to someone else's value.
    queueMicrotask(() => box?.value === shown || box?.select());
  }

  /** Tells the engine again which cells cannot be read, after their rows have been put in place. */
  markUnreadable(): void {
    for (const typed of this.unreadable) this.keepUnreadable(typed);
  }

  /** In one cell, or in all. Call `replace` next. */
  forgetTyping(id?: string): void {
    if (id === undefined) this.typed.clear();
    else this.typed.delete(id);
  }

  async whileUploading(upload: () => Promise<void>): Promise<void> {
    this.uploads += 1;
    this.changed();
    await upload().finally(() => {
      this.uploads -= 1;
      this.changed();
    });
  }

  reveal(path: string): void {
    this.wantedPath = path;
    this.changed();
  }

  takeWantedPath(): void {
    this.wantedPath = undefined;
  }

  protected override changed(): void {
    if (this.isBatching) return;
    try {
      this.calculation = this.live.calculate();
      this.pastLimit = undefined;
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      [this.pastLimit, this.calculation] = [thrown.message, undefined];
    }
    super.changed();
  }

  /** When nothing is found, or the network is away, the text stays marked, and leaving the cell asks again. */
  private async lookUp(
    { rowId, key, text }: Typed,
    field: PlacedField,
    onFound?: (value: Json) => void,
  ): Promise<void> {
    const found = await FIELD_KINDS[field.definition.type]
      .lookUp?.(text, field.definition)
      .catch(() => undefined);
    const now = this.typed.get(cellId(rowId, key));
    if (found === undefined || now?.text !== text || now.before !== undefined || !this.hasRow(rowId)) return;
    this.set(rowId, field, found);
    onFound?.(found);
  }

  private keepUnreadable(typed: Typed): void {
    this.typed.set(cellId(typed.rowId, typed.key), typed);
    const place = this.place(typed.rowId);
    const field = place.level.fields.get(typed.key);
    if (field) this.live.setUnreadable(place, field, true);
  }
}
