import { displayCells, withoutDigits } from '@benchform/form-engine';
import { cellTextOf, countedValuesOf } from '../../forms/forms/form-content';
import type { FormFilter } from '../../forms/forms/form.inputs';
import { type Form, FORM_COLUMNS } from '../../forms/forms/form.model';
import { matchingRows } from '../../forms/query/condition-sql';
import { ALWAYS, readCondition } from '../../forms/query/read-condition';
import { selectForms } from '../../forms/query/select-forms';
import { fieldAt, scopeOfRows, seriesSql, templateScope } from '../../forms/query/template-scope';
import type { ValueFilter } from '../../forms/query/value-filter.input';
import { Prisma } from '../../platform/database/generated/client';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { type FormRow, formRowList } from './form-row.model';
import { hasRow, type PlacedRow, rowsIn, tablesOf } from './table-rows';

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
      const all = rowsIn(tablesOf(scope), form.versionId, await countedValuesOf(context, form));
      const start = form.seq === after ? placeAfter(all, detail) : 0;
      const [level, textOf] = [
        scope.table.placed.get(form.versionId)?.columns,
        await cellTextOf(context, form),
      ];
      return all.flatMap(({ row, path }, place) => {
        if (!level || place < start || !wanted.has(row._id)) return [];
        return {
          id: row._id,
          form,
          path,
          values: withoutDigits(level, row),
          get displayValues() {
            return displayCells(level, row, textOf);
          },
          cursorDetail: `${place}/${row._id}`,
        };
      });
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
