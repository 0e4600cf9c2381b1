import type { Issue } from '../basics/issues';
import { Refusal } from '../basics/refusal';
import type { NewId } from '../basics/uuid';
import type { CompiledVersion } from '../version/compile-version';
import type { PlacedField, PlacedTable } from '../layout/layout';
import { applyEdits, type Edit } from '../values/apply-edits';
import { Calculation } from './calculate';
import { FormPatch, type Place } from '../values/form-patch';
import { cellOf, type Cells, type Row } from '../values/rows';
import { setCell, typedCells } from '../values/typed-digits';
import { surveyRows } from '../values/survey-rows';

/** A form that is being typed into. It changes in place, and recalculates only what an edit reaches. */
export class LiveForm {
  private readonly patch: FormPatch;
  private calculation: Calculation | undefined;

  /** With no stored values it starts from the defaults. */
  constructor(
    readonly version: CompiledVersion,
    stored: Cells | undefined,
    private readonly newId: NewId,
  ) {
    const values = stored ?? FormPatch.ofNewForm(version.top, {}, newId).values;
    this.patch = FormPatch.ofForm(version.top, values, {}, newId);
  }

  get top(): Place {
    return this.patch.top;
  }

  /** With no id, the form's own cells. */
  placeOf(rowId: string | undefined): Place | undefined {
    return rowId === undefined ? this.patch.top : this.patch.places.get(rowId);
  }

  pathOf(place: Place): string {
    return this.patch.pathOf(place);
  }

  /** With its defaults and every id filled in, so that it is the same row wherever it is added. */
  newRow({ columns }: PlacedTable): Row {
    return typedCells(columns, {
      _id: this.newId(),
      ...FormPatch.ofNewForm(columns, {}, this.newId).values,
    });
  }

  /** The edit must be valid: its row exists, its position is in range and its value has been read. A number has the digits that it is given with. */
  apply(edit: Edit): void {
    const place = this.placeOf(edit.rowId ?? undefined);
    const field = edit.kind === 'SET' ? place?.level.fields.get(edit.key ?? '') : undefined;
    if (place && field?.read) setCell(place.cells, field, cellOf(place.cells, field));
    applyEdits(this.patch, [edit], () => false);
    if (place && field?.read) this.setUnreadable(place, field, false);
    else this.calculation = undefined;
  }

  /** While a cell is unreadable, the formulas that read it fail. */
  setUnreadable(place: Place, field: PlacedField, unreadable: boolean): void {
    const fields = this.patch.rejected.get(place.cells) ?? new Set<PlacedField>();
    if (unreadable) this.patch.rejected.set(place.cells, fields.add(field));
    else fields.delete(field);
    if (this.version.switches.has(field) || this.calculation?.isUndecided(place.cells, field))
      this.calculation = undefined;
    try {
      this.calculation?.update(place.cells, field);
    } catch (thrown) {
      // Past a limit. `calculate` starts afresh, and says so.
      this.calculation = undefined;
      if (!(thrown instanceof Refusal)) throw thrown;
    }
  }

  /** Call it before many edits in a row: calculating once afterwards is quicker than following each. */
  pause(): void {
    this.calculation = undefined;
  }

  /** Brings every result up to date. */
  calculate(): Calculation {
    return (this.calculation ??= new Calculation(this.version, this.patch.values, this.patch.rejected));
  }

  /** The required values that are not there. Call `calculate` first, for what is hidden. */
  missing(): Issue[] {
    return surveyRows(this.version.top, this.patch.values, this.patch.rejected, this.calculation?.hidden)
      .missing;
  }
}
