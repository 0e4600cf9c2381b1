import { type Cells, type PlacedField, type Row, rowsOf, type Series } from '@benchform/form-engine';
import { Prisma } from '../database/generated/client';
import { contentOf } from '../forms/form-content';
import type { FormFilter } from '../forms/form.inputs';
import { type Form, FORM_COLUMNS } from '../forms/form.model';
import type { Page, PageArgs } from '../graphql/paging';
import type { RequestContext } from '../graphql/request-context';
import { matchingRows } from './condition-sql';
import { type FormRow, formRowList } from './form-row.model';
import { ALWAYS, type Condition, readCondition } from './read-condition';
import { selectForms } from './select-forms';
import {
  fieldAt,
  type Scope,
  scopeOfRows,
  seriesSql,
  type TableScope,
  templateScope,
} from './template-scope';
import type { ValueFilter } from './value-filter.input';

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

export async function listRows(
  context: RequestContext,
  filter: FormFilter,
  tablePath: string,
  sentWhere: ValueFilter | null | undefined,
  page: PageArgs,
): Promise<Page<FormRow>> {
  const { db } = context;
  const top = await templateScope(context, filter);
  const { scope: outer, field } = fieldAt(top, tablePath);
  const scope = scopeOfRows(outer, field);
  const condition = sentWhere ? readCondition(scope, sentWhere) : ALWAYS;
  const { where } = await selectForms(context, filter, top, hasRow(scope, condition));
  const matching = matchingRows(seriesSql(scope, scope.table), condition);

  const find = async (take: number, after = 0n, detail = ''): Promise<FormRow[]> => {
    // The cursor's own form may have no row left, so it does not count towards the page.
    const forms = await db.$queryRaw<(Form & { rowIds: string[] })[]>`
      SELECT ${FORM_COLUMNS}, ARRAY(${matching})::text[] AS "rowIds"
      FROM (SELECT *, sum(size) OVER (ORDER BY seq) - size AS earlier
            FROM (SELECT *, CASE WHEN seq = ${after} THEN 0 ELSE (SELECT count(*) FROM (${matching}) AS found) END AS size
                  FROM (SELECT * FROM form WHERE ${where} AND seq >= ${after} ORDER BY seq LIMIT ${take + 1}) AS form
                  OFFSET 0) AS sized) AS form
      WHERE earlier < ${take} ORDER BY seq`;
    const found = forms.map(async (form) => {
      const wanted = new Set(form.rowIds);
      const all = rowsIn(tablesOf(scope), form.versionId, (await contentOf(context, form)).values);
      const start = form.seq === after ? placeAfter(all, detail) : 0;
      return all.flatMap(({ row, path }, place) =>
        place >= start && wanted.has(row._id)
          ? [{ id: row._id, form, path, values: row, cursorDetail: `${place}/${row._id}` }]
          : [],
      );
    });
    return (await Promise.all(found)).flat().slice(0, take);
  };
  return formRowList.page(page, find, async () => {
    const [found] = await db.$queryRaw<{ count: number }[]>(
      Prisma.sql`SELECT count(*)::int FROM form, LATERAL (${matching} OFFSET 0) AS found WHERE ${where}`,
    );
    return found?.count ?? 0;
  });
}

/** After the cursor's row, wherever that is now. Once it is removed, its successor has its place. */
function placeAfter(rows: readonly PlacedRow[], detail: string): number {
  const [place, id] = detail.split('/');
  return rows.findIndex(({ row }) => row._id === id) + 1 || Number(place) || 0;
}
