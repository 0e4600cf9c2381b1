import { expect, test } from 'vitest';
import { field, fill, formula, number, resultOf, version } from '../test-support';

const FIELDS = [field('on', 'TIME'), field('off', 'TIME'), field('at', 'DATETIME')];
const VALUES = { on: '9:30', off: '2:15 pm', at: '2026-03-28T10:00+01:00' };

test.for([
  ['9:30', '09:30:00'],
  [' 23:59:59 ', '23:59:59'],
  ['00:00', '00:00:00'],
  ['09:30:15.000', '09:30:15'],
  ['12:05 AM', '00:05:00'],
  ['12:05\u202fp.m.', '12:05:00'],
  ['2pm', '14:00:00'],
  ['2.15 pm', '14:15:00'],
  ['9h30', '09:30:00'],
  ['0930', '09:30:00'],
])('a time field reads %j as %s', ([on, stored]) => {
  expect(fill(FIELDS, { on }).values.on).toBe(stored);
});

test.for([
  '9.30',
  '9',
  '930',
  '24:00',
  '9:60',
  '9:3',
  '13:00 pm',
  '09:30:15.5',
  '09:30Z',
  '2026-03-01 09:30',
  0.5,
])('a time field does not read %j', (on) => {
  expect(fill(FIELDS, { on }).issues).toMatchObject([{ path: 'on', severity: 'ERROR' }]);
});

test('the limits of a time are times', () => {
  const shift = [field('on', 'TIME', { min: '8:00', max: '5 pm' })];
  expect(fill(shift, { on: '10:00' }).issues).toEqual([]);
  expect(fill(shift, { on: '17:00:01' }).issues).toMatchObject([{ code: 'OUT_OF_RANGE' }]);
});

test.for([
  ['minutes_between(@on, @off)', 285],
  ['minutes_between(@off, @on)', -285],
  ['minutes_between(@on, add_minutes(@on, 1 / 3))', 0.333333333333333],
  ['@on < @off', true],
  ['max(@on, @off)', '14:15:00'],
  ['concat("at ", @on)', 'at 09:30:00'],
  ['add_minutes(@off, 600)', '00:15:00'],
  ['add_minutes(@on, -600)', '23:30:00'],
  ['add_minutes(@on, 0.01)', '09:30:01'],
  ['add_minutes(@on, 1440e200)', '09:30:00'],
  ['add_minutes(@on, empty)', null],
  ['add_minutes(@at, 48 * 60)', '2026-03-30T09:00:00.000Z'],
  ['add_minutes(@at, -0.01)', '2026-03-28T08:59:59.400Z'],
  ['add_minutes(@at, 1e200)', { error: 'OUT_OF_DOMAIN' }],
] as const)('%s is %j', ([expression, expected]) => {
  expect(resultOf(expression, FIELDS, VALUES)).toEqual(expected);
});

test.for([
  ['minutes_between(@on, @at)', /`@on` is a time and `@at` is a datetime/],
  ['@off - @on', /Use `add_minutes` or `minutes_between`/],
  ['day(@at)', /takes a date/],
] as const)('%s is refused', ([expression, message]) => {
  expect(version([...FIELDS, formula('result', expression)]).issues[0].message).toMatch(message);
});

test.for([false, true])('a step that passes midnight, with convertUnits %s', (convertUnits) => {
  const run = { ...formula('run', 'minutes_between(@on, @off) % 1440'), unit: 'min', convertUnits };
  expect(version([...FIELDS, run]).issues).toEqual([]);
  expect(fill([...FIELDS, run], { on: '23:30', off: '0:15' }).values.run).toBe(45);
});

test('hours are converted to minutes, and back', () => {
  const converting = (key, expression, unit?) => ({ ...formula(key, expression), unit, convertUnits: true });
  const fields = [
    ...FIELDS,
    number('hold', { unit: 'h' }),
    converting('due', 'add_minutes(@on, @hold)'),
    converting('run', 'minutes_between(@on, @off)', 'h'),
  ];
  expect(fill(fields, { ...VALUES, hold: 1.5 }).values).toMatchObject({ due: '11:00:00', run: 4.75 });
});
