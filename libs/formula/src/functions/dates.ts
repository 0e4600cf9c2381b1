import { type Decimal, fromInteger } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { wholeNumberIn } from '../number/rounding';
import { type EagerFunction, single } from './declaration';

export const DAY = 86_400_000;
const FIRST_DAY = Date.parse('0001-01-01');
const LAST_DAY = Date.parse('9999-12-31');

export const OUTSIDE_THE_CALENDAR = outOfDomain('The date is outside the years 1 to 9999.');

export const isInCalendar = (instant: number): boolean => instant >= FIRST_DAY && instant < LAST_DAY + DAY;

// `Date.parse` reads an ISO date as midnight UTC, so no time zone or clock change enters.
const elapsed = (from: string, to: string): number => Date.parse(to) - Date.parse(from);

export const dates: readonly EagerFunction[] = [
  {
    name: 'days_between',
    help: 'Calendar days from one date to another; negative when the second is earlier.',
    units: { gives: 'd' },
    examples: [{ expression: 'days_between(@made, @expires)', result: 364 }],
    knownAs: ['days', 'datediff', 'datedif'],
    parameters: [single('from', 'date'), single('to', 'date')],
    result: 'number',
    evaluate: ([from, to]: [string, string]) => fromInteger(elapsed(from, to) / DAY),
  },
  {
    name: 'add_days',
    help: 'The date n whole days later, or earlier when n is negative.',
    units: { takes: 'd' },
    examples: [{ expression: 'add_days(@made, 17)', result: '2026-04-01' }],
    knownAs: ['dateadd'],
    parameters: [single('date', 'date'), single('n', 'number')],
    result: 'date',
    evaluate: ([date, n]: [string, Decimal]) => {
      const days = wholeNumberIn(n);
      if (days === undefined) return outOfDomain('The number of days must be a whole number.');
      const moved = Date.parse(date) + Number(days) * DAY;
      return isInCalendar(moved) ? new Date(moved).toISOString().slice(0, 10) : OUTSIDE_THE_CALENDAR;
    },
  },
];
