import { unitOf } from '../../layout/catalog/value-kind';
import { byId, type Cells, cellOf, enteredCells, rowsOf } from '../rows';
import { digitsIn, typedCellsIfAny } from '../typed-digits';
import { asTyped, type Change } from './list-changes';
import { cellPath } from '../../basics/issues';
import { type Json, sameJson } from '../../basics/json';
import { type FormLevel, isFormula, type PlacedField } from '../../layout/layout';

/** One field before and after, in one row or on the form. Either side may lack it. */
export interface CellPair extends Pick<Change, 'oldAsTyped' | 'newAsTyped'> {
  readonly was: PlacedField | undefined;
  readonly is: PlacedField | undefined;
  readonly oldValue: Json;
  readonly newValue: Json;
  /** In the later version, unless only the earlier has it. */
  readonly path: string;
  readonly rowId: string | undefined;
}

/** Visits the cells that the two states have between them, by field id and row id. A table is a pair too, before its rows. */
export function forEachPair(
  from: FormLevel,
  to: FormLevel,
  before: Cells,
  after: Cells,
  visit: (pair: CellPair) => void,
): void {
  const plans = new Map<FormLevel, [PlacedField | undefined, PlacedField | undefined][]>();
  const planOf = (old: FormLevel, next: FormLevel): [PlacedField | undefined, PlacedField | undefined][] => {
    const keyOf = ({ definition, columns }: PlacedField): string => `${definition.id} ${!columns}`;
    const [olds, nexts] = [old, next].map(
      ({ inOrder }) => new Map(inOrder.map((field) => [keyOf(field), field])),
    );
    return [...new Set([...next.inOrder, ...old.inOrder].map(keyOf))].map((key) => [
      olds?.get(key),
      nexts?.get(key),
    ]);
  };
  const walk = (old: FormLevel, next: FormLevel, oldCells: Cells, newCells: Cells, rowPath: string): void => {
    const plan = plans.get(next) ?? planOf(old, next);
    plans.set(next, plan);
    for (const [was, is] of plan) {
      const path = cellPath(rowPath, (is ?? was)?.key ?? '');
      const [oldValue, newValue] = [was ? cellOf(oldCells, was) : null, is ? cellOf(newCells, is) : null];
      const typed = asTyped(was && digitsIn(oldCells, was), is && digitsIn(newCells, is));
      visit({ was, is, oldValue, newValue, ...typed, path, rowId: newCells._id as string | undefined });
      if (!was?.columns || !is?.columns) continue;
      const [oldRows, oldColumns, newColumns] = [byId(rowsOf(oldCells, was)), was.columns, is.columns];
      rowsOf(newCells, is).forEach((row, place) => {
        const oldRow = oldRows.get(row._id);
        if (oldRow) walk(oldColumns, newColumns, oldRow, row, `${path}[${place}]`);
      });
    }
  };
  walk(from, to, before, after, '');
}

/** An upgrade's lines of history. An old value is in the earlier version's unit, and a new one in the later's. */
export function upgradeChanges(from: FormLevel, to: FormLevel, before: Cells, after: Cells): Change[] {
  const changes: Change[] = [];
  forEachPair(from, to, before, after, ({ was, is, oldValue, newValue, path, rowId, ...typed }) => {
    const field = (is ?? was) as PlacedField;
    const fieldId = field.definition.id;
    if (field.columns) {
      const [oldRows, newRows] = [oldValue, newValue].map((rows) => byId((rows ?? []) as never));
      for (const [kind, table, own, others] of [
        ['ROW_REMOVED', was, oldRows, newRows],
        ['ROW_ADDED', is, newRows, oldRows],
      ] as const) {
        [...(own?.values() ?? [])].forEach((row, position) => {
          if (others?.has(row._id) || !table?.columns) return;
          const cells = enteredCells(table.columns, row);
          const digits = typedCellsIfAny(table.columns, row);
          const values =
            kind === 'ROW_ADDED'
              ? { oldValue: null, newValue: cells, ...asTyped(undefined, digits) }
              : { oldValue: cells, newValue: null, ...asTyped(digits, undefined) };
          changes.push({
            kind,
            path: `${path}[${position}]`,
            fieldId,
            rowId: row._id,
            parentRowId: rowId,
            position,
            ...values,
          });
        });
      }
      return;
    }
    const calculated = [was, is].every((each) => !each || isFormula(each)) || undefined;
    const isNothing = sameJson(oldValue, was?.empty ?? null) && sameJson(newValue, is?.empty ?? null);
    const isSame =
      was &&
      is &&
      sameJson(oldValue, newValue) &&
      typed.oldAsTyped === typed.newAsTyped &&
      unitOf(was) === unitOf(is) &&
      isFormula(was) === isFormula(is);
    if (!isNothing && !isSame && !(calculated && rowId))
      changes.push({ kind: 'VALUE', path, fieldId, rowId, calculated, oldValue, newValue, ...typed });
  });
  return changes;
}
