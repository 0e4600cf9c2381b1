import { readDateText } from '@benchform/form-engine';
import type { ColumnDateOrder } from '../options';

export const DATE_ORDERS: readonly ColumnDateOrder[] = ['day-first', 'month-first', 'year-first'];

export interface WrittenDate {
  /** The day under each order in which it exists. */
  readonly days: Readonly<Record<ColumnDateOrder, string | undefined>>;
  /** `09:30:00.000` */
  readonly time?: string;
  /** `Z` or `+01:00` */
  readonly offset?: string;
}

const CLOCK =
  /^(.+?)(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?\(?(z|utc|gmt)? ?(?:([+\-−])(\d\d?):?(\d\d)?)?\)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const YEAR_FIRST = /^(\d{4})(?:(\d\d)(\d\d)|[年년] ?(\d\d?)[月월] ?(\d\d?)[日일])$/;
const NAMED = [
  /^(?<day>\d\d?)(?:st|nd|rd|th|er|\.)?[ /-]?(?:de )?(?<month>\p{L}{3,10})\.?,?[ /-]?(?:de )?(?<year>\d\d|\d{4})$/iu,
  /^(?<month>\p{L}{3,10})\.?[ /-](?<day>\d\d?)(?:st|nd|rd|th)?,?[ /-](?<year>\d\d|\d{4})$/iu,
  /^(?<year>\d{4})[ /-](?<month>\p{L}{3,10})\.?[ /-](?<day>\d\d?)$/iu,
];

let monthNames: string[][] | undefined;

function monthNumber(written: string): number | undefined {
  monthNames ??= Array.from({ length: 12 }, (_, month) =>
    ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'].map((language) =>
      new Date(2000, month, 15).toLocaleString(language, { month: 'long' }).toLowerCase(),
    ),
  );
  const months = monthNames.flatMap((names, at) =>
    names.some((name) => name.startsWith(written.toLowerCase())) ? [at + 1] : [],
  );
  return months.length === 1 ? months[0] : undefined;
}

/** A year of two digits is from 1970 to 2069. */
function day(year = '', month: string | number = '', date = ''): string | undefined {
  const full = year.length === 2 ? `${Number(year) < 70 ? 20 : 19}${year}` : year;
  const read = full.length === 4 ? readDateText(`${full}-${month}-${date}`) : undefined;
  return typeof read === 'string' ? read : undefined;
}

function daysOf(text: string): WrittenDate['days'] | undefined {
  const always = (only: string | undefined): WrittenDate['days'] => ({
    'day-first': only,
    'month-first': only,
    'year-first': only,
  });
  const [, first, mark, second, third] = NUMERIC.exec(text) ?? [];
  if (first?.length === 4) return always(day(first, second, third));
  if (mark) {
    return {
      'day-first': day(third, second, first),
      'month-first': day(third, first, second),
      'year-first': day(first, second, third),
    };
  }
  const [year, month, date] = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean) ?? [];
  if (year) return /^(19|20)/.test(year) ? always(day(year, month, date)) : undefined;
  const named = NAMED.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const number = named?.month && monthNumber(named.month);
  return number ? always(day(named.year, number, named.day)) : undefined;
}

/** Nothing when the text is not shaped like a date. */
export function readSpelling(written: string): WrittenDate | undefined {
  if (written.length > 80) return undefined;
  const text = written.replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const [
    ,
    date,
    hours,
    minutes,
    seconds = '00',
    fraction = '',
    half,
    utc,
    sign,
    offsetHours = '',
    offsetMinutes = '00',
  ] = CLOCK.exec(text) ?? [];
  const days = daysOf(date ?? text);
  if (!days || hours === undefined) return days && { days };

  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const time = `${String(hour).padStart(2, '0')}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const offset = sign
    ? `${sign === '+' ? '+' : '-'}${offsetHours.padStart(2, '0')}:${offsetMinutes}`
    : utc && 'Z';
  return { days, time, offset };
}
