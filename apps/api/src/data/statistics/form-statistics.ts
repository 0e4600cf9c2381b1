import { limitExceeded } from '@benchform/form-engine';
import { Decimal } from 'decimal.js';
import { describeKind } from '../../forms/query/template-scope';
import { VALUE_KINDS } from '../../forms/value-kinds/value-kinds';
import { Prisma } from '../../platform/database/generated/client';
import { pageSize } from '../../platform/graphql/paging';
import type { RequestContext } from '../../platform/graphql/request-context';
import { badInput } from '../../platform/http/refusals';
import { fieldValues, type ValuesWanted } from './field-values';
import { readGrouping } from './grouping';
import type { Figures, GroupBy, Statistics, TrendPoint } from './statistics.model';

const MOST_GROUPS = 5_000;
const STORED_DIGITS = 15;

/** Wide enough for the squares of the largest and the smallest number together, so that nothing cancels. */
const Exact = Decimal.clone({ precision: 1_400 });
const Working = Decimal.clone({ precision: 40 });

interface Sums extends Record<'key' | 'sum' | 'squares' | 'min' | 'max', string | null> {
  readonly count: number;
  readonly total: number;
}

export async function formStatistics(
  context: RequestContext,
  wanted: ValuesWanted,
  groupBy: GroupBy | null | undefined,
): Promise<Statistics> {
  const values = await fieldValues(context, wanted);
  const { series, from, where } = values;
  const grouping = groupBy && (await readGrouping(context.db, values, groupBy));
  const { isSummed } = VALUE_KINDS[series.kind].statistics;
  const number = Prisma.raw(isSummed ? 'value.number' : 'NULL::numeric');
  const [total, ...groups] = await context.db.$queryRaw<[Sums, ...Sums[]]>`
    SELECT ${Prisma.raw(grouping ? 'key::text' : 'NULL AS key')}, count(*)::int AS total,
           count(${Prisma.raw(isSummed ? 'number' : '*')})::int, sum(number)::text, sum(number * number)::text AS squares,
           min(number)::text, max(number)::text
    FROM (SELECT ${number} AS number, ${grouping?.key ?? Prisma.sql`0`} AS key FROM ${from} WHERE ${where} OFFSET 0) AS found
    ${Prisma.raw(grouping ? 'GROUP BY ROLLUP (found.key) ORDER BY grouping(found.key) DESC, found.key' : '')}
    LIMIT ${MOST_GROUPS + 2}`;
  if (groups.length > MOST_GROUPS)
    throw limitExceeded('That makes more than 5,000 groups. Narrow the filter.');
  return {
    ...figuresOf(total),
    unit: series.unit || null,
    versions: values.versionNumbers,
    groups: groups.map((sums) => ({
      ...figuresOf(sums),
      key: sums.key === null ? null : grouping?.read(sums.key),
    })),
  };
}

function figuresOf({ count, total, sum, squares, min, max }: Sums): Figures {
  const qualified = total - count;
  if (sum === null || squares === null)
    return { count, qualified, sum: null, mean: null, min: null, max: null, stddev: null };
  const spread = new Exact(squares).times(count).minus(new Exact(sum).times(sum));
  return {
    count,
    qualified,
    sum: rounded(new Working(sum)),
    mean: rounded(new Working(sum).dividedBy(count)),
    min: Number(min),
    max: Number(max),
    stddev:
      count < 2
        ? null
        : rounded(
            new Working(spread)
              .dividedBy(count)
              .dividedBy(count - 1)
              .squareRoot(),
          ),
  };
}

/** As a formula's result is stored. */
function rounded(value: Decimal): number {
  const number = value.toSignificantDigits(STORED_DIGITS, Decimal.ROUND_HALF_UP).toNumber();
  if (Number.isFinite(number)) return number;
  throw limitExceeded('A figure is too large to give as a number.');
}

export async function trend(
  context: RequestContext,
  wanted: ValuesWanted,
  first: number | null | undefined,
): Promise<TrendPoint[]> {
  const { series, from, where } = await fieldValues(context, wanted);
  if (!VALUE_KINDS[series.kind].statistics.isSummed)
    throw badInput(
      'WRONG_TYPE',
      `"${wanted.field}" is ${describeKind(series)}, and a trend needs a number.`,
      wanted.field,
    );
  const points = await context.db.$queryRaw<(Omit<TrendPoint, 'value'> & { value: string })[]>`
    SELECT form.id AS "formId", form.name AS "formName", form.created_at AS at, value.number::text AS value
    FROM ${from} WHERE ${where} AND value.number IS NOT NULL ORDER BY form.seq DESC LIMIT ${pageSize(first)}`;
  return points.map((point) => ({ ...point, value: Number(point.value) }));
}
