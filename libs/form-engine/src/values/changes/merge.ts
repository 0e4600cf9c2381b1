import type { Intent } from '../apply-edits';
import {
  byId,
  type Cells,
  cellOf,
  copyCells,
  enteredCells,
  forEachRow,
  type Row,
  rowIdsIn,
  rowsOf,
} from '../rows';
import { digitsIn, setCell, typedCells, typedOf } from '../typed-digits';
import { cellPath, type Issue, IssueList } from '../../basics/issues';
import { type Json, quote, sameJson } from '../../basics/json';
import { Refusal, refuseIfAny } from '../../basics/refusal';
import { type FormLevel, isFormula, isTable, type PlacedTable } from '../../layout/layout';
import { mergeOrder, type Sides } from './merge-order';

/** For a removed row, the side that removed it has null and the other the row's entered cells. */
export interface Conflict extends Issue {
  readonly rowId: string | null;
  /** Null when the conflict is over a whole row. */
  readonly key: string | null;
  readonly yours: Json;
  readonly theirs: Json;
}

const shown = (value: Json): string => (value === null ? 'empty' : quote(value));

/** Applies to the stored values what the sender changed since the base, or refuses with every conflict. */
export function merge(top: FormLevel, sides: Sides<Cells>, intent: Intent): Cells {
  const merging = new Merge(intent);
  const merged = copyCells(top, sides.theirs);
  merging.cells(top, { ...sides, theirs: merged }, '');
  refuseIfAny(
    'CONFLICT',
    'Someone else changed the same thing, so nothing was saved.',
    merging.conflicts.toArray(),
  );

  // Tables are merged one by one, which cannot see a row that one side took out of a table and put in another.
  const [inBase, inTheirs, inMine] = [
    rowIdsIn(top, sides.base),
    rowIdsIn(top, sides.theirs),
    rowIdsIn(top, sides.mine),
  ];
  const ids = new Set<string>();
  forEachRow(top, merged, ({ _id }) => {
    if (ids.has(_id) || (inBase.has(_id) && !(inTheirs.has(_id) && inMine.has(_id)))) {
      throw new Refusal(
        'CONFLICT',
        `The row ${_id} was put in another table on one side, and changed or removed on the other.`,
      );
    }
    ids.add(_id);
  });
  return merged;
}

class Merge {
  readonly conflicts = new IssueList();

  constructor(private readonly intent: Intent) {}

  /** Changes `theirs` in place. A row that both sides added has no base, so they must agree on every cell. */
  cells(
    level: FormLevel,
    { base, theirs, mine }: Omit<Sides<Cells>, 'base'> & { base?: Cells },
    path: string,
  ): void {
    const setByEdit = this.intent.setCells.get(mine);
    for (const field of level.inOrder) {
      if (isTable(field)) {
        const rows = {
          base: base ? rowsOf(base, field) : [],
          theirs: rowsOf(theirs, field),
          mine: rowsOf(mine, field),
        };
        theirs[field.key] = this.rows(field, rows, cellPath(path, field.key));
        continue;
      }
      const [yours, stored, seen] = [
        typedOf(mine, field),
        typedOf(theirs, field),
        base && typedOf(base, field),
      ];
      if (isFormula(field) || sameJson(yours, stored) || (sameJson(yours, seen) && !setByEdit?.has(field)))
        continue;
      if (sameJson(stored, seen)) {
        setCell(theirs, field, cellOf(mine, field), yours);
        continue;
      }
      // The same number, about whose digits the sender has said nothing.
      if (sameJson(yours, cellOf(theirs, field)) && !(base && digitsIn(base, field))) continue;
      const message = `You entered ${shown(yours)}, but it has since been changed to ${shown(stored)}.`;
      const place = { rowId: level.parent ? (mine as Row)._id : null, key: field.key };
      this.conflict(cellPath(path, field.key), message, {
        ...place,
        yours: cellOf(mine, field),
        theirs: cellOf(theirs, field),
      });
    }
  }

  private rows(table: PlacedTable, sides: Sides<readonly Row[]>, path: string): Row[] {
    const { columns } = table;
    const [base, theirs, mine] = [byId(sides.base), byId(sides.theirs), byId(sides.mine)];

    sides.theirs.forEach((row, position) => {
      const [seen, yours] = [base.get(row._id), mine.get(row._id)];
      if (yours) {
        this.cells(columns, { base: seen, theirs: row, mine: yours }, `${path}[${position}]`);
      } else if (seen && !sameJson(typedCells(columns, seen), typedCells(columns, row))) {
        const message = `You removed this row, but it has since been changed to ${summary(columns, row)}.`;
        const values = { yours: null, theirs: enteredCells(columns, row) };
        this.conflict(`${path}[${position}]`, message, { rowId: row._id, key: null, ...values });
      }
    });
    sides.base.forEach((seen, position) => {
      const yours = mine.get(seen._id);
      if (!yours || theirs.has(seen._id) || !this.isEdited(columns, seen, yours)) return;
      const message = `You changed this row to ${summary(columns, yours)}, but it has since been removed.`;
      const values = { yours: enteredCells(columns, yours), theirs: null };
      this.conflict(`${path}[${position}]`, message, { rowId: seen._id, key: null, ...values });
    });

    return mergeOrder(sides, this.intent.movedRows).map((id) => (theirs.get(id) ?? mine.get(id)) as Row);
  }

  private isEdited(level: FormLevel, seen: Row, yours: Row): boolean {
    let isSet = this.intent.setCells.has(yours);
    forEachRow(level, yours, (inner) => (isSet ||= this.intent.setCells.has(inner)));
    return isSet || !sameJson(typedCells(level, seen), typedCells(level, yours));
  }

  private conflict(path: string, message: string, details: Omit<Conflict, keyof Issue>): void {
    const conflict: Conflict = { code: 'CONFLICT', severity: 'ERROR', message, path, ...details };
    this.conflicts.add(conflict);
  }
}

function summary(level: FormLevel, row: Row): string {
  const cells = level.inOrder.filter((field) => field.read && cellOf(row, field) !== null).slice(0, 8);
  return `(${cells.map((field) => `${field.key}: ${quote(typedOf(row, field))}`).join(', ')})`;
}
