import { divide, multiply } from '../number/arithmetic';
import { type Decimal, fromInteger, scaledTo } from '../number/decimal';
import { settleToPlaces } from '../number/rounding';
import type { Value } from '../values/values';
import { DAY, isInCalendar, OUTSIDE_THE_CALENDAR } from './dates';
import { type EagerFunction, type Parameter, single } from './declaration';

const MINUTE = fromInteger(60_000);

const isTime = (moment: string): boolean => !moment.includes('T');
const millisecondsOf = (moment: string): number =>
  Date.parse(isTime(moment) ? `1970-01-01T${moment}Z` : moment);
const onTheClock = (name: string): Parameter => ({ name, single: ['datetime', 'time'], shares: 'T' });

function addMinutes(moment: string, minutes: Decimal): Value {
  // A time is kept to the second, and a datetime to the millisecond.
  const shift = scaledTo(settleToPlaces(multiply(minutes, MINUTE), isTime(moment) ? -3 : 0, 'half-away'), 0);
  if (isTime(moment))
    return new Date(millisecondsOf(moment) + Number(shift % BigInt(DAY))).toISOString().slice(11, 19);
  const moved = millisecondsOf(moment) + Number(shift);
  return isInCalendar(moved) ? new Date(moved).toISOString() : OUTSIDE_THE_CALENDAR;
}

export const clock: readonly EagerFunction[] = [
  {
    name: 'minutes_between',
    help: 'Minutes between two datetimes or two times, with seconds as a fraction; negative when the second is earlier. Two times are taken to be on one day.',
    units: { gives: 'min' },
    examples: [
      { expression: 'minutes_between(@start, @stop)', result: 45 },
      { expression: 'minutes_between(@on, @off)', result: 285 },
    ],
    knownAs: ['minutes', 'hours_between', 'seconds_between', 'timediff'],
    parameters: [onTheClock('from'), onTheClock('to')],
    result: 'number',
    evaluate: ([from, to]: [string, string]) =>
      divide(fromInteger(millisecondsOf(to) - millisecondsOf(from)), MINUTE),
  },
  {
    name: 'add_minutes',
    help: 'The datetime or time n minutes later, or earlier when n is negative. n may have a fraction. A time goes round at midnight, as a clock does.',
    units: { takes: 'min' },
    examples: [{ expression: 'add_minutes(@on, 90)', result: '11:00:00' }],
    knownAs: ['add_hours', 'add_seconds'],
    parameters: [onTheClock('when'), single('n', 'number')],
    result: 'T',
    evaluate: ([moment, n]: [string, Decimal]) => addMinutes(moment, n),
  },
];
