import { Invalid } from '../../basics/invalid';
import { quote } from '../../basics/json';

export type DateOrder = 'day-first' | 'month-first';

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})$/;
const NAMED_MONTH = [
  /^(?<day>\d{1,2})\.?[ -]?(?<month>[a-z]{3,9})\.?,?[ -]?(?<year>\d{4})$/i,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2}),? (?<year>\d{4})$/i,
];
const DATETIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|[+\-−]\d\d(?::?\d\d)?)?$/i;

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = year >= 1 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** `order` settles `03/04/2026` where the writer's locale is known. */
export function readDateText(typed: string, order?: DateOrder): string | Invalid {
  const text = typed.trim();
  const readings = readingsOf(text, order);
  if (!readings) return new Invalid('UNREADABLE', `${quote(text)} is not a date. Write it as 2026-03-01.`);
  const [date, other] = new Set(readings.filter((reading) => reading !== undefined));
  if (!date) return new Invalid('UNREADABLE', `${quote(text)} is not a day in the calendar.`);
  return other
    ? new Invalid('AMBIGUOUS', `${quote(text)} could mean ${date} or ${other}. Write one of those.`)
    : date;
}

function readingsOf(text: string, order: DateOrder | undefined): (string | undefined)[] | undefined {
  const numbers = (pattern: RegExp): number[] | undefined => pattern.exec(text)?.slice(1).map(Number);
  const yearFirst = numbers(YEAR_FIRST);
  if (yearFirst) {
    const [year = 0, , month = 0, day = 0] = yearFirst;
    return [isoDate(year, month, day)];
  }
  const yearLast = numbers(YEAR_LAST);
  if (yearLast) {
    const [first = 0, , second = 0, year = 0] = yearLast;
    const [dayFirst, monthFirst] = [isoDate(year, second, first), isoDate(year, first, second)];
    if (order) return [order === 'day-first' ? dayFirst : monthFirst];
    return [dayFirst, monthFirst];
  }
  const named = NAMED_MONTH.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const month = MONTHS.findIndex((name) => named?.month && name.startsWith(named.month.toLowerCase()));
  return named && month >= 0 ? [isoDate(Number(named.year), month + 1, Number(named.day))] : undefined;
}

/** Gives the instant in UTC, to the millisecond. */
export function readDateTimeText(typed: string): string | Invalid {
  const text = typed.trim();
  const unreadable = (): Invalid =>
    new Invalid(
      'UNREADABLE',
      `${quote(text)} is not a date and time. Write it as 2026-03-01T09:30:00+01:00.`,
    );
  const [, day = '', hours = '', minutes = '', seconds = '00', fraction = '', zone] =
    DATETIME.exec(text) ?? [];
  if (readDateText(day) !== day || Number(hours) > 23) return unreadable();
  if (zone === undefined) {
    return new Invalid(
      'AMBIGUOUS',
      `${quote(text)} names no time zone. Add an offset such as +01:00, or Z for UTC.`,
    );
  }
  const [, sign = '+', offsetHours = '00', offsetMinutes = '00'] = /^(\D)(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  const offset = `${sign === '+' ? '+' : '-'}${offsetHours}:${offsetMinutes}`;
  const instant = new Date(
    `${day}T${hours}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`,
  );
  const year = instant.getUTCFullYear();
  return year >= 1 && year <= 9999 ? instant.toISOString() : unreadable();
}
