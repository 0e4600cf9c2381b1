import type { Series } from '@benchform/form-engine';
import type { FormFilter } from '../../forms/forms/form.inputs';
import { comparable } from '../../forms/query/comparable-field';
import { holds } from '../../forms/query/condition-sql';
import { ALWAYS, readCondition } from '../../forms/query/read-condition';
import { selectForms } from '../../forms/query/select-forms';
import { fieldAt, type Scope, templateScope } from '../../forms/query/template-scope';
import type { ValueFilter } from '../../forms/query/value-filter.input';
import { Prisma } from '../../platform/database/generated/client';
import type { RequestContext } from '../../platform/graphql/request-context';
import { badInput } from '../../platform/http/refusals';
import { hasRow } from '../rows/table-rows';

export interface ValuesWanted {
  readonly filter: FormFilter;
  readonly field: string;
  readonly where?: ValueFilter | null;
}

export interface FieldValues {
  readonly top: Scope;
  readonly scope: Scope;
  readonly series: Series;
  readonly versionNumbers: number[];
  /** Each `form` with each `value`, a row of `cell`. */
  readonly from: Prisma.Sql;
  readonly where: Prisma.Sql;
}

export async function fieldValues(context: RequestContext, wanted: ValuesWanted): Promise<FieldValues> {
  const top = await templateScope(context, wanted.filter);
  const { scope, field } = fieldAt(top, wanted.field);
  const { main: series, isOwn, number } = comparable(scope, field);
  if (series.columns) {
    const example = `${wanted.field}.${series.columns.fields[0]?.key ?? ''}`;
    throw badInput(
      'WRONG_TYPE',
      `"${field.key}" is a table. Name one of its columns, such as "${example}".`,
      wanted.field,
    );
  }
  const condition = wanted.where ? readCondition(scope, wanted.where) : undefined;
  const { where } = await selectForms(context, wanted.filter, top, condition && hasRow(scope, condition));
  const from = Prisma.sql`form CROSS JOIN LATERAL (
    SELECT row_id, parent_id, ${number} AS number FROM cell AS own
    WHERE form_seq = form.seq AND ${isOwn}
      AND coalesce(${holds(condition ?? ALWAYS, Prisma.sql`own.row_id`)}, false) OFFSET 0) AS value`;
  const versionNumbers = field.series.flatMap((each) => each.versionNumbers).sort((a, b) => a - b);
  return { top, scope, series, versionNumbers, from, where };
}
