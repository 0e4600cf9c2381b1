import {
  cellOf,
  type Cells,
  type CompiledVersion,
  countedValues,
  type FormLevel,
  type Json,
  kindOf,
  type PlacedField,
  rowsOf,
  sameJson,
  seriesNameOf,
} from '@benchform/form-engine';
import { createHash } from 'node:crypto';
import type { Prisma } from '../../platform/database/generated/client';
import { VALUE_KINDS } from '../value-kinds/value-kinds';
import { CellWrites, type Item } from './cell-writes';

/** The row id of a form's own cells. */
export const TOP = '00000000-0000-0000-0000-000000000000';

export interface FormValues {
  readonly version: CompiledVersion;
  readonly values: Cells;
}

export interface ValuesChange {
  readonly templateId: string;
  readonly before?: FormValues;
  readonly after: FormValues;
}

interface PlacedRow {
  readonly cells: Cells;
  readonly parentId: string | null;
}

/** A field, and by id the rows that hold it. For a table they are its own rows. */
interface Column {
  readonly field: PlacedField;
  readonly rows: ReadonlyMap<string, PlacedRow>;
}

const seriesIds = new WeakMap<PlacedField, string>();

/** Worked out rather than looked up, so a save needs no further read. It is stored, and must never change. */
export function seriesIdOf(templateId: string, field: PlacedField): string {
  const id =
    seriesIds.get(field) ??
    String(
      createHash('sha256')
        .update(`${templateId}/${seriesNameOf(field)}`)
        .digest()
        .readBigInt64BE(),
    );
  seriesIds.set(field, id);
  return id;
}

function itemsOf(field: PlacedField, value: Json): Item[] {
  return value === null ? [] : VALUE_KINDS[kindOf(field)].index.items(value);
}

function columnsBySeries(templateId: string, form: FormValues | undefined): Map<string, Column> {
  const found = new Map<string, Column>();
  const visit = (level: FormLevel, rows: Column['rows']): void => {
    for (const field of level.inOrder) {
      if (!field.columns) {
        found.set(seriesIdOf(templateId, field), { field, rows });
        continue;
      }
      const inner = new Map<string, PlacedRow>();
      for (const [id, { cells }] of rows)
        for (const row of rowsOf(cells, field))
          inner.set(row._id, { cells: row, parentId: id === TOP ? null : id });
      found.set(seriesIdOf(templateId, field), { field, rows: inner });
      visit(field.columns, inner);
    }
  };
  if (form)
    visit(
      form.version.top,
      new Map([[TOP, { cells: countedValues(form.version, form.values), parentId: null }]]),
    );
  return found;
}

function valueIn(column: Column | undefined, row: PlacedRow | undefined): Json {
  if (!column || !row) return null;
  return column.field.columns ? true : cellOf(row.cells, column.field);
}

/** Parts of a WITH statement that bring the `cell` table in step with the form in `written`. Only what differs is touched. */
export function indexing({ templateId, before, after }: ValuesChange): Prisma.Sql {
  const [old, next] = [columnsBySeries(templateId, before), columnsBySeries(templateId, after)];
  const writes = new CellWrites();
  for (const [series, { field }] of new Map([...old, ...next])) {
    const [was, is] = [old.get(series), next.get(series)];
    const compare = (id: string, earlier: PlacedRow | undefined, row: PlacedRow | undefined): void => {
      const oldValue = valueIn(was, earlier);
      const value = valueIn(is, row);
      if (earlier?.parentId === row?.parentId && sameJson(oldValue, value)) return;
      const items = itemsOf(field, value);
      if (itemsOf(field, oldValue).length > items.length) writes.drop(series, id, items.length);
      items.forEach((item, place) => writes.put(series, id, place, row?.parentId ?? null, item));
    };
    was?.rows.forEach((earlier, id) => is?.rows.has(id) || compare(id, earlier, undefined));
    is?.rows.forEach((row, id) => compare(id, was?.rows.get(id), row));
  }
  return writes.toSql({ mayExist: before !== undefined });
}
