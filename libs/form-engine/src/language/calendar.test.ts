import fc from 'fast-check';
import { expect, test } from 'vitest';
import { field, fill, formula, number, resultOf, version } from '../test-support';

const DATES = [field('a', 'DATE'), field('b', 'DATE')];
const OUT = { error: 'OUT_OF_DOMAIN' };

test.for([
  ['2026-08-31', '6', '2027-02-28'],
  ['2023-08-31', '6', '2024-02-29'],
  ['2024-02-29', '12', '2025-02-28'],
  ['2026-03-31', '-1', '2026-02-28'],
  ['2026-01-15', '-13', '2024-12-15'],
  ['2100-01-31', '1', '2100-02-28'],
  ['0001-01-31', '1', '0001-02-28'],
  ['0001-01-31', '-1', OUT],
  ['9999-12-01', '1', OUT],
  ['2026-01-15', '1e200', OUT],
  ['2026-01-15', '1.5', OUT],
  ['2026-01-15', 'empty', null],
] as const)('%s and %s months is %j', ([a, n, expected]) => {
  expect(resultOf(`add_months(@a, ${n})`, DATES, { a })).toEqual(expected);
});

test.for([
  ['2026-03-01', '2026-08-31', 5, 0],
  ['2008-03-01', '2026-03-01', 216, 18],
  ['2008-03-01', '2026-02-28', 215, 17],
  ['2026-01-31', '2026-02-27', 0, 0],
  ['2026-01-31', '2026-02-28', 1, 0],
  ['2024-02-29', '2025-02-28', 12, 1],
  ['2026-03-15', '2026-02-16', 0, 0],
  ['2026-03-15', '2024-03-16', -23, -1],
] as const)('from %s to %s are %i whole months and %i whole years', ([a, b, months, years]) => {
  expect(resultOf('months_between(@a, @b)', DATES, { a, b })).toBe(months);
  expect(resultOf('years_between(@a, @b)', DATES, { a, b })).toBe(years);
});

test('a month is whole on the day that add_months gives, and not the day before', () => {
  const fields = [
    ...DATES,
    number('n'),
    formula('on', 'months_between(@a, add_months(@a, @n))'),
    formula('before', 'months_between(@a, add_days(add_months(@a, @n), -1))'),
  ];
  const days = fc.date({ min: new Date('1999-01-01'), max: new Date('2030-01-01'), noInvalidDate: true });
  fc.assert(
    fc.property(days, fc.integer({ min: 1, max: 60 }), (day, n) => {
      const a = day.toISOString().slice(0, 10);
      expect(fill(fields, { a, n }).values).toMatchObject({ on: n, before: n - 1 });
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the parts of a date', () => {
  const parts = 'concat(year(@a), month(@a), day(@a), sep = " ")';
  expect(resultOf(parts, DATES, { a: '2026-01-09' })).toBe('2026 1 9');
});

const withLife = (unit, expression, options = {}) => [
  ...DATES,
  number('life', { unit }),
  { ...formula('result', expression), ...options },
];

test('years convert to months, and days do not', () => {
  const expiry = (unit) => withLife(unit, 'add_months(@a, @life)', { convertUnits: true });
  expect(fill(expiry('years'), { a: '2026-01-31', life: 1.5 }).values.result).toBe('2027-07-31');
  expect(version(expiry('d')).issues).toMatchObject([{ code: 'UNIT_MISMATCH', severity: 'ERROR' }]);
  const age = withLife('', 'months_between(@a, @b)', { convertUnits: true, unit: 'years' });
  expect(fill(age, { a: '2024-01-01', b: '2026-07-20' }).values.result).toBe(2.5);
});

test('a formula that does not convert is warned of a period in another unit', () => {
  expect(version(withLife('years', 'add_months(@a, @life)')).issues).toMatchObject([
    { severity: 'WARNING', message: expect.stringContaining('is in years, but is taken to be in months') },
  ]);
  expect(version(withLife('months', 'add_months(@a, @life)')).issues).toEqual([]);
});
