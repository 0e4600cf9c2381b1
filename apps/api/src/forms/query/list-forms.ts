import { isSingle, Refusal, unstorableText } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import type { Page, PageArgs } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { badInput } from '../../platform/http/refusals';
import type { FormFilter, FormOrder } from '../forms/form.inputs';
import { type Form, FORM_COLUMNS, formList } from '../forms/form.model';
import { seriesIdOf, TOP } from './cell-index';
import { comparable, type ComparableField } from './comparable-field';
import { indexKeyOf, isStoredAsNumber } from './comparisons';
import { type Selection, selectForms } from './select-forms';
import { describeKind, fieldIn, type Scope, templateScope } from './template-scope';

interface Walk extends Selection {
  readonly db: Queries;
  readonly direction: Prisma.Sql;
  /** The comparison that what comes later passes. */
  readonly later: Prisma.Sql;
}

export async function listForms(
  context: RequestContext,
  filter: FormFilter,
  order: FormOrder,
  page: PageArgs,
): Promise<Page<Form>> {
  const { db } = context;
  const scope = order.field == null ? undefined : await templateScope(context, filter);
  const sorting = scope && sortingBy(scope, order.field ?? '');
  const isFalling = order.direction === 'DESC';
  const walk: Walk = {
    ...(await selectForms(context, filter, scope)),
    db,
    direction: Prisma.raw(isFalling ? 'DESC' : 'ASC'),
    later: Prisma.raw(isFalling ? '<' : '>'),
  };
  return formList.page(
    page,
    (take, after, detail) => {
      if (sorting) return byValue(walk, sorting, take, after, detail);
      if (detail !== undefined) throw otherOrder();
      return byCreation(walk, take, after);
    },
    async () => {
      const [found] = await db.$queryRaw<
        { count: number }[]
      >`SELECT count(*)::int FROM form WHERE ${walk.where}`;
      return found?.count ?? 0;
    },
  );
}

function otherOrder(): Refusal {
  return new Refusal(
    'BAD_USER_INPUT',
    '`after` is a cursor of another order. Keep `orderBy` the same from page to page.',
  );
}

function byCreation({ db, where, direction, later }: Walk, take: number, after?: bigint): Promise<Form[]> {
  return db.$queryRaw`
    SELECT ${FORM_COLUMNS} FROM form
    WHERE ${where} ${after === undefined ? Prisma.empty : Prisma.sql`AND seq ${later} ${after}`}
    ORDER BY seq ${direction} LIMIT ${take}`;
}

interface Sorting extends ComparableField {
  readonly id: string;
}

function sortingBy(scope: Scope, name: string): Sorting {
  const field = fieldIn(
    scope,
    name,
    () => 'Forms are sorted by a top-level field, such as a formula for its mean.',
  );
  const sorted = comparable(scope, field);
  const series = sorted.main;
  if (isSingle(series.kind)) return { ...sorted, id: seriesIdOf(scope.templateId, series.newest) };
  throw badInput(
    'WRONG_TYPE',
    `"${field.key}" is ${describeKind(series)}, which cannot be sorted by.`,
    field.key,
  );
}

/** A cursor's detail is the series, then `=` and the value if the form has one. Forms without one come last. */
async function byValue(
  walk: Walk,
  { main: series, id, parts, isOwn, number }: Sorting,
  take: number,
  after?: bigint,
  detail = '',
): Promise<Form[]> {
  const { db, where, direction, later } = walk;
  const isNumber = isStoredAsNumber(series.kind);
  const [, sortedBy, value] = /^([^=]*)(?:=(.*))?$/s.exec(detail) ?? [];
  const isSound =
    value === undefined || (isNumber ? /^-?\d{1,400}(\.\d{1,400})?$/.test(value) : !unstorableText(value));
  if (after !== undefined && (sortedBy !== id || !isSound)) throw otherOrder();

  const key = indexKeyOf(series);
  const hasValue = Prisma.sql`${isOwn} AND ${Prisma.raw(isNumber ? 'number' : 'text')} IS NOT NULL`;
  const ownValue = Prisma.sql`
    SELECT form_seq, ${number} AS number, text FROM cell
    WHERE form_seq = form.seq AND ${isOwn} AND row_id = ${TOP}::uuid AND coalesce(${hasValue}, false) OFFSET 0`;
  // The index has no one order for values in several units.
  const source =
    walk.isNarrow || parts.length > 1
      ? Prisma.sql`form, LATERAL (${ownValue}) AS sorted WHERE ${where}`
      : Prisma.sql`cell AS sorted, LATERAL (SELECT * FROM form WHERE seq = sorted.form_seq AND coalesce(${where}, false) OFFSET 0) AS form
                 WHERE ${hasValue}`;
  const cursor = Prisma.sql`${value}::text${Prisma.raw(isNumber ? '::numeric' : '')}`;
  const isPastValues = after !== undefined && value === undefined;
  const valued = isPastValues
    ? []
    : await db.$queryRaw<Form[]>`
        SELECT ${FORM_COLUMNS}, ${`${id}=`} || ${key} AS "cursorDetail" FROM ${source}
        ${after === undefined ? Prisma.empty : Prisma.sql`AND (${key}, form_seq) ${later} (${cursor}, ${after})`}
        ORDER BY ${key} ${direction}, form_seq ${direction} LIMIT ${take}`;
  if (valued.length === take) return valued;

  const without = { ...walk, where: Prisma.sql`${where} AND coalesce(NOT EXISTS (${ownValue}), false)` };
  const empty = await byCreation(without, take - valued.length, isPastValues ? after : undefined);
  return [...valued, ...empty.map((form) => ({ ...form, cursorDetail: id }))];
}
