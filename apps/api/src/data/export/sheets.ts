import {
  type Catalog,
  cellOf,
  cellPath,
  type Cells,
  type CellText,
  type Column,
  columnsOf,
  isFormula,
  type PlacedField,
  type Series,
  spellNumber,
  type TypedNumber,
  typedOf,
} from '@benchform/form-engine';
import type { OutgoingCell, OutgoingNumber, OutgoingSheet } from '@benchform/spreadsheets';
import { VALUE_KINDS } from '../../forms/value-kinds/value-kinds';
import { rowsIn } from '../rows/table-rows';
import type { ExportedForm, Snapshot } from './snapshot';

export interface Source {
  readonly forms: Snapshot;
  readonly versionNumbers: ReadonlyMap<string, number>;
  /** The number of the version whose keys the headers are. */
  readonly keysOf: number | null;
}

/** A table, named by the headers of the tables down to it, joined by dots. */
export interface ExportedTable {
  readonly name: string;
  readonly tables: readonly Series[];
  readonly catalog: Catalog;
}

// No key begins with an underscore, so these cannot clash with a field's header.
const FORM_HEADERS = [
  '_form_id',
  '_version',
  '_name',
  '_status',
  '_flag',
  '_revision',
  '_created_at',
  '_updated_at',
];

export function tablesIn(catalog: Catalog, outer?: ExportedTable): ExportedTable[] {
  return columnsOf(catalog).flatMap(({ header, series }) => {
    if (!series.columns) return [];
    const name = outer ? `${outer.name}.${header}` : header;
    const table = { name, tables: [...(outer?.tables ?? []), series], catalog: series.columns };
    return [table, ...tablesIn(series.columns, table)];
  });
}

/** An entered number is written as it was typed, and a result as it is shown unless that hides a digit. */
function digitsOf(cells: Cells, field: PlacedField, textOf: CellText): OutgoingNumber {
  const all = spellNumber(typedOf(cells, field) as TypedNumber);
  const shown = textOf(cells, field) ?? all;
  const sizeOf = (text: string): number => Number(text.replace(/^[<>]/, ''));
  return { digits: isFormula(field) && sizeOf(shown) === sizeOf(all) ? shown : all, shown };
}

function cellsOf(
  columns: readonly Column[],
  { versionId, textOf }: ExportedForm,
  cells: Cells,
): OutgoingCell[] {
  return columns.map(({ series: { kind, placed } }) => {
    const field = placed.get(versionId);
    const value = field ? cellOf(cells, field) : null;
    return field && value !== null
      ? VALUE_KINDS[kind].exported(value, () => digitsOf(cells, field, textOf))
      : null;
  });
}

/** The form's own cells or a row's, after the sheet's `leading` columns. */
interface Line {
  readonly leading: readonly OutgoingCell[];
  readonly cells: Cells;
  readonly path: string;
}

function canFail({ series }: Column): boolean {
  return [...series.placed.values()].some((field) => isFormula(field) || field.definition.visibleIf);
}

/** Such as `ratio: DIVISION_BY_ZERO; verdict: DEPENDS_ON_ERROR`. */
function errorsOf(
  columns: readonly Column[],
  { versionId, failures }: ExportedForm,
  path: string,
): string | null {
  if (failures.size === 0) return null;
  const errors = columns.flatMap(({ header, series }) => {
    const field = series.placed.get(versionId);
    const code = field && failures.get(cellPath(path, field.key));
    return code ? [`${header}: ${code}`] : [];
  });
  return errors.join('; ') || null;
}

function sheetOf(
  name: string,
  catalog: Catalog,
  headers: readonly string[],
  forms: Snapshot,
  linesOf: (form: ExportedForm) => Line[],
): OutgoingSheet {
  const columns = columnsOf(catalog).filter(({ series }) => !series.columns);
  const fallible = columnsOf(catalog).filter(canFail);
  const hasErrors = fallible.length > 0;
  const write = (form: ExportedForm): OutgoingCell[][] =>
    linesOf(form).map(({ leading, cells, path }) => [
      ...leading,
      ...cellsOf(columns, form, cells),
      ...(hasErrors ? [errorsOf(fallible, form, path)] : []),
    ]);
  return {
    name,
    // Last, so that a program that counts columns finds each field where it was.
    headers: [...headers, ...columns.map(({ header }) => header), ...(hasErrors ? ['_errors'] : [])],
    async *lines() {
      for await (const batch of forms()) yield batch.flatMap(write);
    },
  };
}

export function formsSheet(catalog: Catalog, { forms, versionNumbers }: Source): OutgoingSheet {
  return sheetOf('Forms', catalog, FORM_HEADERS, forms, (form) => [
    {
      leading: [
        form.id,
        versionNumbers.get(form.versionId) ?? null,
        form.name,
        form.status,
        form.flag,
        form.revision,
        form.createdAt.toISOString(),
        form.updatedAt.toISOString(),
      ],
      cells: form.values,
      path: '',
    },
  ]);
}

export function tableSheet(
  { name, tables, catalog }: ExportedTable,
  { forms, versionNumbers, keysOf }: Source,
): OutgoingSheet {
  const isNested = tables.length > 1;
  const headers = [
    '_form_id',
    '_version',
    '_keys_of_version',
    ...(isNested ? ['_parent_id'] : []),
    '_id',
    '_row',
  ];
  return sheetOf(name, catalog, headers, forms, ({ id, versionId, values }) =>
    rowsIn(tables, versionId, values).map(({ row, path, parentId = null, position }) => ({
      leading: [
        id,
        versionNumbers.get(versionId) ?? null,
        keysOf,
        ...(isNested ? [parentId] : []),
        row._id,
        position + 1,
      ],
      cells: row,
      path,
    })),
  );
}
