import { closestName } from '@benchform/formula';
import { Invalid, wrongType } from '../basics/invalid';
import { cellPath, error, IssueList } from '../basics/issues';
import { isObject, type Json, quote } from '../basics/json';
import { expectRowsWithinLimits, limitExceeded } from '../basics/limits';
import { type NewId, readUuid } from '../basics/uuid';
import { type FormLevel, isTable, type PlacedField, type PlacedTable } from '../layout/layout';
import { byId, type Cells, copyCells, forEachRow, type Row, rowsOf } from './rows';
import { setFromSent } from './typed-digits';

/** The form's own cells, or a row and where it sits. */
export interface Place {
  readonly cells: Cells;
  readonly level: FormLevel;
  readonly within?: { readonly owner: Place; readonly table: PlacedTable };
  /** Where the row was when it was last read. Moves make it stale, so it is only a first guess. */
  position: number;
}

/**
 * What a sent `_id` may be. In `values` it names a row of that table or a brand-new one. ADD_ROW may
 * also bring back a removed one. A default's rows always get ids of their own.
 */
type Source = 'values' | 'add-row' | 'default';

const MOST_SUGGESTIONS = 100;

/** Reads sent values into a private copy of a form, and collects an issue for each that it cannot take. */
export class FormPatch {
  readonly issues = new IssueList();
  /** Cells whose sent value was not taken. */
  readonly rejected = new Map<Cells, Set<PlacedField>>();
  /** Ids that `values` chose for new rows. */
  readonly chosenIds: string[] = [];
  readonly top: Place;
  readonly places = new Map<string, Place>();
  private readonly removedIds = new Set<string>();
  private readonly made = { rows: 0, cells: 0, suggestions: 0 };

  private constructor(
    level: FormLevel,
    readonly values: Cells,
    private readonly newId: NewId,
    /** If not, nothing will ask for a row by the id that it is given here. */
    private readonly takesEdits: boolean,
  ) {
    this.top = { cells: values, level, position: 0 };
  }

  static ofNewForm(level: FormLevel, sent: unknown, newId: NewId, source: Source = 'values'): FormPatch {
    const patch = new FormPatch(level, {}, newId, false);
    patch.fill(patch.top, patch.readObject(sent), source);
    return patch;
  }

  static ofForm(level: FormLevel, stored: Cells, sent: unknown, newId: NewId): FormPatch {
    const patch = new FormPatch(level, copyCells(level, stored), newId, true);
    patch.index(patch.top);
    patch.update(patch.top, patch.readObject(sent), 'values');
    return patch;
  }

  pathOf(place: Place): string {
    if (!place.within) return '';
    const { owner, table } = place.within;
    const rows = rowsOf(owner.cells, table);
    if (rows[place.position] !== place.cells) place.position = rows.indexOf(place.cells as Row);
    return `${cellPath(this.pathOf(owner), table.key)}[${place.position}]`;
  }

  /** Values sent for formulas are ignored, so that a client can send back what it read. */
  set(place: Place, field: PlacedField, sent: unknown, source: Source): void {
    if (isTable(field)) {
      this.setRows(place, field, sent, source);
    } else if (field.read) {
      const value = field.read(sent);
      if (value instanceof Invalid) this.reject(place, field, value);
      else setFromSent(place.cells, field, value, sent);
    }
  }

  fieldAt(place: Place, key: string): PlacedField | undefined {
    const field = place.level.fields.get(key);
    if (field) return field;
    const offer = ++this.made.suggestions <= MOST_SUGGESTIONS && closestName(key, place.level.fields.keys());
    const message = `There is no field ${quote(key)} here.${offer ? ` Did you mean "${offer}"?` : ''}`;
    this.issues.add(error('UNKNOWN_FIELD', message, cellPath(this.pathOf(place), key.slice(0, 100))));
    return undefined;
  }

  addRow(owner: Place, table: PlacedTable, position: number, sent: unknown, source: Source): void {
    this.made.rows += 1;
    this.made.cells += table.columns.inOrder.length;
    expectRowsWithinLimits(this.made.rows, this.made.cells);

    const row: Row = { ...table.columns.blankRow };
    const place: Place = { cells: row, level: table.columns, within: { owner, table }, position };
    const rows = rowsOf(owner.cells, table);
    if (position === rows.length) rows.push(row);
    else rows.splice(position, 0, row);
    const claimed = isObject(sent) && source !== 'default' && this.claimId(place, sent._id, source);
    row._id = claimed || this.newId();
    if (claimed || this.takesEdits) this.places.set(row._id, place);
    if (isObject(sent)) {
      this.fill(place, sent, source);
    } else {
      this.fill(place, {}, source);
      this.issues.add(error('WRONG_TYPE', wrongType('a row as an object', sent).message, this.pathOf(place)));
      this.rejected.set(row, new Set(place.level.inOrder));
    }
  }

  /** Call it for a row that has left its table. */
  forget(level: FormLevel, removed: Row): void {
    const drop = ({ _id }: Row): void => {
      this.places.delete(_id);
      this.removedIds.add(_id);
    };
    drop(removed);
    forEachRow(level, removed, drop);
  }

  private index(owner: Place): void {
    for (const table of owner.level.tables) {
      rowsOf(owner.cells, table).forEach((row, position) => {
        const place = { cells: row, level: table.columns, within: { owner, table }, position };
        this.places.set(row._id, place);
        this.index(place);
      });
    }
  }

  private readObject(sent: unknown): Record<string, unknown> {
    if (isObject(sent)) return sent;
    if (sent != null) this.issues.add(error('WRONG_TYPE', wrongType('values as an object', sent).message));
    return {};
  }

  private fill(place: Place, sent: Record<string, unknown>, source: Source): void {
    for (const field of place.level.inOrder) {
      const isSent = Object.hasOwn(sent, field.key) && sent[field.key] !== undefined;
      place.cells[field.key] = field.columns ? [] : isSent ? field.empty : field.initial;
      if (field.columns && !isSent) this.set(place, field, field.initial, 'default');
      else if (!isSent && field.initial !== null)
        setFromSent(place.cells, field, field.initial, field.definition.defaultValue);
    }
    this.update(place, sent, source);
  }

  private update(place: Place, sent: Record<string, unknown>, source: Source): void {
    for (const key of Object.keys(sent)) {
      if (sent[key] === undefined || (key === '_id' && place.within)) continue;
      const field = this.fieldAt(place, key);
      if (field) this.set(place, field, sent[key], source);
    }
  }

  private setRows(owner: Place, table: PlacedTable, sent: unknown, source: Source): void {
    const sentRows: unknown = sent ?? [];
    if (!Array.isArray(sentRows)) {
      this.reject(owner, table, wrongType('a list of rows', sent));
      return;
    }
    expectRowsWithinLimits(sentRows.length, sentRows.length * table.columns.inOrder.length);
    const leftOut = byId(rowsOf(owner.cells, table));
    const rows: Row[] = [];
    owner.cells[table.key] = rows;
    for (const sentRow of sentRows as Json[]) {
      const id = leftOut.size > 0 && isObject(sentRow) ? readUuid(sentRow._id) : undefined;
      const kept = id !== undefined && leftOut.delete(id) && this.places.get(id);
      if (kept) {
        kept.position = rows.push(kept.cells as Row) - 1;
        this.update(kept, sentRow as Cells, source);
      } else {
        this.addRow(owner, table, rows.length, sentRow, source);
      }
    }
    for (const row of leftOut.values()) this.forget(table.columns, row);
  }

  private claimId(place: Place, sent: unknown, source: Source): string | undefined {
    if (sent == null) return undefined;
    const id = readUuid(sent);
    if (id === undefined) {
      this.issues.add(error('INVALID_ROW_ID', "A row's `_id` must be a UUID.", this.pathOf(place)));
    } else if (this.places.has(id) || (source === 'values' && this.removedIds.has(id))) {
      this.issues.add(
        error('DUPLICATE_ROW_ID', `Another row of this form has the \`_id\` ${id}.`, this.pathOf(place)),
      );
    } else {
      if (source === 'values') this.chosenIds.push(id);
      return id;
    }
    return undefined;
  }

  private reject(place: Place, field: PlacedField, { code, message }: Invalid): void {
    const path = cellPath(this.pathOf(place), field.key);
    if (code === 'LIMIT_EXCEEDED') throw limitExceeded(message, path);
    this.issues.add(error(code, message, path));
    this.rejected.set(place.cells, (this.rejected.get(place.cells) ?? new Set<PlacedField>()).add(field));
  }
}
