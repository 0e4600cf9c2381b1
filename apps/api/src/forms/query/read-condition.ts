import { type CatalogField, isSingle, limitExceeded, OPERATORS, type Series } from '@benchform/form-engine';
import { Prisma } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { comparable } from './comparable-field';
import { comparison } from './comparisons';
import { fieldIn, pathIn, type Scope, scopeOfRows, seriesSql } from './template-scope';
import type { ValueFilter } from './value-filter.input';

/** The form, or the row at hand, has a value in this series that passes every test. */
export interface CellCondition {
  readonly is: 'cell';
  readonly series: Series;
  readonly id: Prisma.Sql;
  readonly tests: readonly Prisma.Sql[];
  /** The index of the series' kind does not hold what it finds. */
  readonly isUnindexed?: true;
}

export type Condition =
  | CellCondition
  | { readonly is: 'all' | 'any'; readonly parts: readonly Condition[] }
  | { readonly is: 'not'; readonly part: Condition }
  | { readonly is: 'row'; readonly id: Prisma.Sql; readonly where: Condition };

const MOST_PARTS = 100;

export const ALWAYS: Condition = { is: 'all', parts: [] };

/** Checks a filter against the fields of the scope. */
export function readCondition(top: Scope, sent: ValueFilter): Condition {
  let count = 0;
  const read = (scope: Scope, filter: ValueFilter): Condition => {
    if (++count > MOST_PARTS) throw limitExceeded(`A filter has at most ${MOST_PARTS} parts.`);
    const { and, or, not } = filter;
    return allOf([
      ...aboutField(scope, filter, read),
      ...(and ?? []).map((part) => read(scope, part)),
      ...(or ? [{ is: 'any', parts: or.map((part) => read(scope, part)) } as const] : []),
      ...(not ? [{ is: 'not', part: read(scope, not) } as const] : []),
    ]);
  };
  return read(top, sent);
}

function aboutField(
  scope: Scope,
  filter: ValueFilter,
  read: (scope: Scope, filter: ValueFilter) => Condition,
): Condition[] {
  const { field: name, isEmpty, qualifier, someRow, everyRow } = filter;
  const operators = OPERATORS.filter((operator) => filter[operator] !== undefined);
  const withNull = [...operators, 'isEmpty' as const, 'qualifier' as const].find(
    (operator) => filter[operator] === null,
  );
  if (withNull)
    throw badInput(
      'WRONG_TYPE',
      `\`${withNull}\` cannot be null. Use \`isEmpty: true\` to find empty values.`,
    );
  const asks =
    operators.length > 0 || isEmpty != null || qualifier != null || someRow != null || everyRow != null;
  if (name == null) {
    if (asks)
      throw badInput('REQUIRED', 'A comparison needs `field`, the key of the field that it is about.');
    return [];
  }
  const field = fieldIn(
    scope,
    name,
    (table, key) => `Use {field: "${table}", someRow: {field: "${key}", …}}.`,
  );
  const path = pathIn(scope, field.key);
  if (!asks)
    throw badInput('REQUIRED', `Say what "${path}" is to be, with \`eq\` or \`isEmpty\` for example.`, path);

  const parts: Condition[] = [];
  if (operators.length > 0) {
    const { main, parts: versions } = comparable(scope, field);
    const inEach = versions.map(({ series, id }) =>
      allOf(
        operators.map((operator) => ({
          is: 'cell',
          series,
          id,
          tests: [comparison(series, main, operator, filter[operator], path)],
        })),
      ),
    );
    parts.push(inEach.length === 1 ? (inEach[0] as Condition) : { is: 'any', parts: inEach });
  }
  if (qualifier != null) parts.push(hasQualifier(scope, field, qualifier, path));
  if (isEmpty != null)
    parts.push(isEmpty ? { is: 'not', part: hasValue(scope, field) } : hasValue(scope, field));
  if (someRow ?? everyRow) {
    const rows = scopeOfRows(scope, field);
    const id = seriesSql(scope, rows.table);
    if (someRow) parts.push({ is: 'row', id, where: read(rows, someRow) });
    if (everyRow)
      parts.push({ is: 'not', part: { is: 'row', id, where: { is: 'not', part: read(rows, everyRow) } } });
  }
  return parts;
}

function hasQualifier(scope: Scope, field: CatalogField, sign: string, path: string): Condition {
  const numbers = field.series.filter(({ kind }) => kind === 'number');
  if (numbers.length === 0 || (sign !== '<' && sign !== '>'))
    throw badInput('WRONG_TYPE', '`qualifier` is "<" or ">", and applies to a number field.', path);
  const tests = [Prisma.sql`starts_with(text, ${sign})`];
  return {
    is: 'any',
    parts: numbers.map((series) => ({
      is: 'cell',
      series,
      id: seriesSql(scope, series),
      tests,
      isUnindexed: true,
    })),
  };
}

/** Emptiness means the same whatever the kind or unit, so it needs no one version. */
function hasValue(scope: Scope, field: CatalogField): Condition {
  const parts = field.series.map((series): Condition => {
    const id = seriesSql(scope, series);
    return series.columns ? { is: 'row', id, where: ALWAYS } : { is: 'cell', series, id, tests: [] };
  });
  return { is: 'any', parts };
}

/** Tests of one cell are put together, so that the two ends of a range narrow one scan of the index. */
export function allOf(conditions: readonly Condition[]): Condition {
  const parts: Condition[] = [];
  for (const part of conditions.flatMap((each) => (each.is === 'all' ? each.parts : [each]))) {
    const twin = parts.findIndex(
      (other) =>
        part.is === 'cell' &&
        other.is === 'cell' &&
        other.series === part.series &&
        isSingle(part.series.kind),
    );
    const other = parts[twin];
    if (part.is === 'cell' && other?.is === 'cell')
      parts[twin] = { ...other, tests: [...other.tests, ...part.tests] };
    else parts.push(part);
  }
  return { is: 'all', parts };
}
