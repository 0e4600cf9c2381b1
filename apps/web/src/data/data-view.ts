import { type Catalog, type Column, columnsOf, type Json, type Operator } from '@benchform/form-engine';
import { getRouteApi } from '@tanstack/react-router';
import type { FormFilter } from '../bench/forms/forms-table';

export const dataRoute = getRouteApi('/app/templates/$templateId/data');

/** What is shown. It is all in the address, so that a view can be bookmarked and sent on. */
export type DataView = Partial<
  Record<'version' | 'status' | 'flagged' | 'table' | 'where' | 'sort' | 'falling' | 'trend', string>
>;

export type ValueFilter = NonNullable<NonNullable<FormFilter>['where']>;

/** A column on any level. Fields are named by id, which no renaming changes. */
export interface Entry extends Column {
  /** The ids of its tables and its own, joined by dots. */
  readonly path: string;
  /** Its table's `path`, or empty on the top level. */
  readonly table: string;
  /** Unique on its level. */
  readonly label: string;
  /** With the labels of its tables. */
  readonly fullLabel: string;
}

export function entriesOf(catalog: Catalog, outer?: Entry): Entry[] {
  const columns = columnsOf(catalog);
  return columns.flatMap((column) => {
    const { series, field } = column;
    const own = series.newest.definition.label;
    const twins = columns.filter(
      (other) => other.series.newest.definition.label === own && other.series.unit === series.unit,
    );
    const label =
      twins.length < 2
        ? own
        : `${own}, ${twins.every((other) => other.field === field) ? `as ${series.kind}` : `@${column.header}`}`;
    const [table, fullLabel] = outer ? [outer.path, `${outer.fullLabel} › ${label}`] : ['', label];
    const entry = { ...column, table, path: table ? `${table}.${field.id}` : field.id, label, fullLabel };
    return series.columns ? [entry, ...entriesOf(series.columns, entry)] : [entry];
  });
}

/** One for each field, where a field has a column for each of its types and units. */
export function oncePerField(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ field, series }) => field.series[0] === series);
}

export interface Condition {
  readonly path: string;
  readonly test: Exclude<Operator, 'in'> | 'isEmpty' | 'hasValue';
  readonly value?: Json;
  /** The one that the number was typed in, since choosing another version may change the field's. */
  readonly unit?: string;
}

export const TEST_NAMES: Readonly<Record<Condition['test'], string>> = {
  eq: 'is',
  ne: 'is not',
  lt: 'is below',
  lte: 'is at most',
  gt: 'is above',
  gte: 'is at least',
  contains: 'contains',
  isEmpty: 'is empty',
  hasValue: 'is not empty',
};

/** Nothing when the address has been damaged. */
export function conditionsOf({ where = '[]' }: DataView): Condition[] | undefined {
  try {
    const conditions = JSON.parse(where) as Condition[];
    return conditions.every(({ path, test }) => typeof path === 'string' && Object.hasOwn(TEST_NAMES, test))
      ? conditions
      : undefined;
  } catch {
    return undefined;
  }
}

/** The conditions inside `table`, as a filter on its rows. Those on the columns of one table hold within one row. */
export function toValueFilter(conditions: readonly Condition[], table = ''): ValueFilter | undefined {
  const prefix = table && `${table}.`;
  const inside = conditions.filter(({ path }) => path.startsWith(prefix));
  const stepsOf = ({ path }: Condition): string[] => path.slice(prefix.length).split('.');
  const own = inside
    .filter((condition) => stepsOf(condition).length === 1)
    .map(({ path, test, value, unit }) => ({
      field: path.slice(prefix.length),
      ...(test === 'isEmpty' || test === 'hasValue'
        ? { isEmpty: test === 'isEmpty' }
        : { [test]: unit ? `${Number(value)} ${unit}` : value }),
    }));
  const tables = new Set(
    inside.map(stepsOf).flatMap(([first = '', ...rest]) => (rest.length > 0 ? [first] : [])),
  );
  const inRows = [...tables].map((field) => ({ field, someRow: toValueFilter(inside, prefix + field) }));
  return inside.length > 0 ? { and: [...own, ...inRows] } : undefined;
}
