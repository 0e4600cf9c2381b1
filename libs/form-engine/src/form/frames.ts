import {
  Failure,
  Frame,
  fromNumber,
  inRange,
  Qualified,
  type StepCounter,
  type Value,
} from '@benchform/formula';
import { isQualified, spellQualified } from '../fields/types/qualified';
import { cellPath } from '../basics/issues';
import type { CompiledVersion } from '../version/compile-version';
import { type FormLevel, isFormula, isTable, type PlacedField, type PlacedTable } from '../layout/layout';
import { type Cells, cellOf, rowsOf } from '../values/rows';
import type { CellSet } from '../values/survey-rows';

export class RowFrame extends Frame {
  declare readonly parent: RowFrame | undefined;

  constructor(
    steps: StepCounter,
    parent: RowFrame | undefined,
    position: number,
    readonly table: PlacedField | undefined,
    readonly stored: Cells,
    cells: Frame['cells'],
  ) {
    super(steps, parent, position, cells);
  }

  pathTo(key: string): string {
    return this.parent && this.table
      ? cellPath(`${this.parent.pathTo(this.table.key)}[${this.position}]`, key)
      : key;
  }
}

export function dependsOn(path: string, reason: string): Failure {
  return new Failure('DEPENDS_ON_ERROR', `It depends on ${path}, which has no value. ${reason}`);
}

const emptySlots = (level: FormLevel): null[] => level.inOrder.map(() => null);

/** A form's values as formulas see them: a frame for the form, and one for each row. */
export class Frames {
  readonly top: RowFrame;
  readonly byLevel = new Map<FormLevel, RowFrame[]>();
  private readonly inside = new Map<FormLevel, Map<RowFrame, RowFrame[]>>();

  constructor(
    private readonly version: CompiledVersion,
    values: Cells,
    private readonly steps: StepCounter,
    private readonly rejected?: CellSet,
  ) {
    this.top = new RowFrame(steps, undefined, 0, undefined, values, emptySlots(version.top));
    this.load(version.top, [this.top]);
  }

  of(level: FormLevel): readonly RowFrame[] {
    return this.byLevel.get(level) ?? [];
  }

  /** Those of a level that are the `owner`, or lie inside it. */
  within(owner: RowFrame, level: FormLevel): readonly RowFrame[] {
    if (owner === this.top) return this.of(level);
    if (owner.table?.columns === level) return [owner];
    let byOwner = this.inside.get(level);
    if (!byOwner) {
      this.inside.set(level, (byOwner = new Map<RowFrame, RowFrame[]>()));
      for (const frame of this.of(level))
        for (let outer = frame.parent; outer; outer = outer.parent)
          if (!byOwner.get(outer)?.push(frame)) byOwner.set(outer, [frame]);
    }
    return byOwner.get(owner) ?? [];
  }

  /** How many frames the level at `depth` has, on the way out from `level`. */
  countAt(level: FormLevel, depth: number): number {
    return level.parent && level.depth > depth ? this.countAt(level.parent, depth) : this.of(level).length;
  }

  /** Drops what was worked out from whole columns. Call it when a cell has changed. */
  forget(): void {
    for (const [level, frames] of this.byLevel) {
      if (level.tables.length > 0) for (const outer of frames) outer.remembered = undefined;
    }
  }

  enteredValue(frame: RowFrame, field: PlacedField): Value | number {
    // A value that could not be read is not empty: a sum without it would look right and be wrong.
    if (this.rejected?.get(frame.stored)?.has(field))
      return dependsOn(frame.pathTo(field.key), 'What was entered there is not valid.');
    const value = cellOf(frame.stored, field);
    if (!field.definition.allowQualifiers || !isQualified(value)) return value as Value | number;
    const bound = inRange(fromNumber(value.value));
    const message = `It depends on ${frame.pathTo(field.key)}, which is "${spellQualified(value)}" and not a number. A formula reads that with \`bound\` and \`qualifier\`.`;
    return bound instanceof Failure ? bound : new Qualified(value.qualifier, bound, message);
  }

  private load(level: FormLevel, frames: RowFrame[]): void {
    if (frames.length === 0) return;
    this.byLevel.set(level, frames);
    for (const field of level.inOrder) {
      if (isTable(field)) this.loadRows(field, frames);
      else if (!isFormula(field) && this.version.inputs.has(field))
        for (const frame of frames) frame.cells[field.slot] = this.enteredValue(frame, field);
    }
  }

  private loadRows(table: PlacedTable, owners: readonly RowFrame[]): void {
    const frames: RowFrame[] = [];
    const slots = emptySlots(table.columns);
    for (const owner of owners) {
      if (this.rejected?.get(owner.stored)?.has(table)) {
        owner.cells[table.slot] = this.version.inputs.has(table) ? this.enteredValue(owner, table) : null;
        continue;
      }
      const rows = rowsOf(owner.stored, table).map(
        (row, position) => new RowFrame(this.steps, owner, position, table, row, slots.slice()),
      );
      owner.cells[table.slot] = rows;
      for (const row of rows) {
        if (row.position > 0) row.above = rows[row.position - 1];
        frames.push(row);
      }
    }
    this.load(table.columns, frames);
  }
}
