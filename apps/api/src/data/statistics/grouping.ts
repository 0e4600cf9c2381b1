import { isSingle, type Json, quote, unstorableText } from '@benchform/form-engine';
import { TOP } from '../../forms/query/cell-index';
import { comparable, takesQualifiers } from '../../forms/query/comparable-field';
import { isStoredAsNumber } from '../../forms/query/comparisons';
import { describeKind, fieldAt } from '../../forms/query/template-scope';
import { VALUE_KINDS } from '../../forms/value-kinds/value-kinds';
import type { Queries } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { badInput } from '../../platform/http/refusals';
import { tablesOf } from '../rows/table-rows';
import type { FieldValues } from './field-values';
import type { GroupBy } from './statistics.model';

interface Grouping {
  /** Of each `value` in its `form`. */
  readonly key: Prisma.Sql;
  readonly read: (text: string) => Json;
}

export async function readGrouping(db: Queries, values: FieldValues, groupBy: GroupBy): Promise<Grouping> {
  const { field: path, period } = groupBy;
  const zone = await knownZone(db, groupBy.timeZone ?? 'UTC');
  const periodOf = (local: Prisma.Sql): Grouping => ({
    key: Prisma.sql`to_char(date_trunc(${period}, ${local}), 'YYYY-MM-DD')`,
    read: String,
  });
  if (path == null) {
    if (!period) throw badInput('REQUIRED', '`groupBy` needs a `field`, a `period` or both.');
    return periodOf(Prisma.sql`form.created_at AT TIME ZONE ${zone}`);
  }

  const { scope, field } = fieldAt(values.top, path);
  const grouped = comparable(scope, field);
  const series = grouped.main;
  const [own, theirs] = [tablesOf(values.scope), tablesOf(scope)];
  const stepsOut = theirs.every((table, depth) => table === own[depth]) ? own.length - theirs.length : -1;
  const row =
    theirs.length === 0
      ? Prisma.sql`${TOP}::uuid`
      : [Prisma.sql`value.row_id`, Prisma.sql`value.parent_id`][stepsOut];
  if (!row)
    throw badInput(
      'WRONG_TYPE',
      'Group by a field of the same row, of the row around it, or of the form.',
      path,
    );
  const { kind } = series;
  const { groupKey, localTime } = VALUE_KINDS[kind].statistics;
  if (period ? !localTime : !isSingle(kind)) {
    const need = period ? 'A period needs a date.' : 'Group by a field that holds one value.';
    throw badInput('WRONG_TYPE', `"${field.key}" is ${describeKind(series)}. ${need}`, path);
  }

  if (takesQualifiers(grouped))
    throw badInput(
      'WRONG_TYPE',
      `"${field.key}" can hold results such as "<5", which belong to no one group.`,
      path,
    );

  const key = Prisma.sql`(SELECT ${isStoredAsNumber(kind) ? grouped.number : Prisma.sql`text`} FROM cell
                          WHERE form_seq = form.seq AND ${grouped.isOwn} AND row_id = ${row})`;
  return period && localTime ? periodOf(localTime(key, zone)) : { key, read: groupKey };
}

/** By name only: PostgreSQL would read `+01:00` as an hour west of Greenwich. */
async function knownZone(db: Queries, name: string): Promise<string> {
  if (name.toUpperCase() === 'UTC') return 'UTC';
  const [zone] = unstorableText(name)
    ? []
    : await db.$queryRaw<
        { name: string }[]
      >`SELECT name FROM pg_timezone_names WHERE lower(name) = lower(${name}) AND name LIKE '%/%'`;
  if (zone) return zone.name;
  throw badInput(
    'UNREADABLE',
    `${quote(name)} is not a known time zone. Use a name such as "Europe/London".`,
    'timeZone',
  );
}
