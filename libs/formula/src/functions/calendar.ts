import { type Decimal, fromInteger } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { wholeNumberIn } from '../number/rounding';
import { OUTSIDE_THE_CALENDAR } from './dates';
import { type EagerFunction, single } from './declaration';

type Behaviour = Pick<EagerFunction, 'parameters' | 'result' | 'evaluate'>;
type Day = [year: number, month: number, day: number];

const dayOf = (date: string): Day => date.split('-').map(Number) as Day;
const monthNumber = ([year, month]: Day): number => 12 * year + month - 1;

/** That day of the month, or its last if it is shorter. */
function dateIn(months: number, day: number): string {
  const date = new Date(0);
  date.setUTCFullYear(0, months + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return date.toISOString().slice(0, 10);
}

/** The most months that `add_months` can add to the earlier date without passing the later. */
function wholeMonths(from: string, to: string): number {
  if (to < from) return -wholeMonths(to, from);
  const [start, end] = [dayOf(from), monthNumber(dayOf(to))];
  return end - monthNumber(start) - (dateIn(end, start[2]) > to ? 1 : 0);
}

function wholePeriodsOf(months: number): Behaviour {
  return {
    parameters: [single('from', 'date'), single('to', 'date')],
    result: 'number',
    evaluate: ([from, to]: [string, string]) => fromInteger(Math.trunc(wholeMonths(from, to) / months)),
  };
}

// A datetime is not taken: it is kept in UTC, where the day may not be the one at the bench.
function part(index: 0 | 1 | 2): Behaviour {
  return {
    parameters: [single('date', 'date')],
    result: 'number',
    evaluate: ([date]: [string]) => fromInteger(dayOf(date)[index]),
  };
}

export const calendar: readonly EagerFunction[] = [
  {
    name: 'add_months',
    help: 'The date n whole months later, or earlier when n is negative. A day that the month lacks becomes its last.',
    units: { takes: 'months' },
    examples: [{ expression: 'add_months(@made, 6)', result: '2026-09-15' }],
    knownAs: ['edate', 'dateadd', 'add_years'],
    parameters: [single('date', 'date'), single('n', 'number')],
    result: 'date',
    evaluate: ([date, n]: [string, Decimal]) => {
      const whole = wholeNumberIn(n);
      if (whole === undefined) return outOfDomain('The number of months must be a whole number.');
      const day = dayOf(date);
      const months = monthNumber(day) + Number(whole);
      return months < 12 || months >= 12 * 10_000 ? OUTSIDE_THE_CALENDAR : dateIn(months, day[2]);
    },
  },
  {
    name: 'months_between',
    help: 'Whole months from one date to another, as add_months counts them; negative when the second is earlier.',
    units: { gives: 'months' },
    examples: [{ expression: 'months_between(@made, @expires)', result: 11 }],
    knownAs: ['months', 'datediff', 'datedif'],
    ...wholePeriodsOf(1),
  },
  {
    name: 'years_between',
    help: 'Whole years from one date to another, as in an age; negative when the second is earlier.',
    units: { gives: 'years' },
    examples: [{ expression: 'years_between(@made, add_days(@expires, 1))', result: 1 }],
    knownAs: ['years', 'age', 'datediff', 'datedif'],
    ...wholePeriodsOf(12),
  },
  {
    name: 'year',
    help: 'The year of a date.',
    units: 'plain',
    examples: [{ expression: 'year(@made)', result: 2026 }],
    ...part(0),
  },
  {
    name: 'month',
    help: 'The month of a date, from 1 to 12.',
    units: 'plain',
    examples: [{ expression: 'month(@made)', result: 3 }],
    ...part(1),
  },
  {
    name: 'day',
    help: 'The day of the month of a date, from 1 to 31.',
    units: 'plain',
    examples: [{ expression: 'day(@made)', result: 15 }],
    ...part(2),
  },
];
