import { type Cells, type PlacedField, type Row, rowsOf, type Series } from '@benchform/form-engine';
import { type Condition } from '../../forms/query/read-condition';
import { type Scope, seriesSql, type TableScope } from '../../forms/query/template-scope';

export interface PlacedRow {
  readonly row: Row;
  readonly path: string;
  readonly parentId: string | undefined;
  /** In its own table, from 0. */
  readonly position: number;
}

/** The tables from the form down to the scope's rows. */
export function tablesOf(scope: Scope | TableScope): Series[] {
  return 'table' in scope ? [...tablesOf(scope.outer), scope.table] : [];
}

/** All rows of the innermost of `tables` in one form, in their order. */
export function rowsIn(tables: readonly Series[], versionId: string, values: Cells): PlacedRow[] {
  const within = (cells: Cells, outer: string, [table, ...inner]: (PlacedField | undefined)[]): PlacedRow[] =>
    (table ? rowsOf(cells, table) : []).flatMap((row, position) => {
      const path = `${outer}${table?.key}[${position}]`;
      if (inner.length > 0) return within(row, `${path}.`, inner);
      return [{ row, path, position, parentId: cells._id as string | undefined }];
    });
  return within(
    values,
    '',
    tables.map(({ placed }) => placed.get(versionId)),
  );
}

/** As a condition on the form: it has such a row. */
export function hasRow(scope: Scope | TableScope, where: Condition): Condition {
  if (!('table' in scope)) return where;
  return hasRow(scope.outer, { is: 'row', id: seriesSql(scope, scope.table), where });
}
