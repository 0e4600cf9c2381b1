import { describe, expect, test } from 'vitest';
import { fill, formula, number, resultOf, table, version } from '../test-support';

const OUT = { error: 'OUT_OF_DOMAIN' };

test.for([
  ['stddev_pop(1, 2, 3, 4)', 1.11803398874989],
  ['stddev_pop(1000000001, 1000000003, empty)', 1],
  ['stddev_pop(5, empty)', 0],
  ['stddev_pop(empty, empty)', null],
  ['trunc(-1.9)', -1],
  ['trunc(-0.9)', 0],
  ['trunc(1299, -2)', 1200],
  ['trunc(2.46876, 4)', 2.4687],
  ['trunc(1 / 3 * 3)', 1],
  ['trunc(1, 0.5)', OUT],
  ['log(1000, 10)', 3],
  ['log(10, 2)', 3.32192809488736],
  ['log(8, base = 0.5)', -3],
  ['log(1 / 3 * 3, 2)', 0],
  ['log(0, 2)', OUT],
  ['log(1, 1)', OUT],
  ['log(2, -2)', OUT],
] as const)('%s is %j', ([expression, expected]) => {
  expect(resultOf(expression)).toEqual(expected);
});

const converted = (expression, unit, inputs) => {
  const fields = Object.entries<any>(inputs).map(([key, [defaultValue, unit]]) =>
    number(key, { unit, defaultValue }),
  );
  const { values, issues } = fill([...fields, { ...formula('r', expression), unit, convertUnits: true }]);
  return issues[0] ? { error: issues[0].code } : values.r;
};

test.for([
  ['trunc(@m, 1)', 'g', { m: [1299, 'mg'] }, 1.2],
  ['stddev_pop(@a, @b)', 'K', { a: [20, '°C'], b: [22, '°C'] }, 1],
  ['log(@a, 2) - log(@b, 2)', '', { a: [8, 'g'], b: [1000, 'mg'] }, 3],
  ['round(t_value(@p, 4), 3)', '', { p: [95, '%'] }, 2.776],
  ['round(t_value(100 - @alpha, 4), 3)', '', { alpha: [5, '%'] }, 2.776],
  ['round(t_value(95, 4) * @sd, 1)', 'mg', { sd: [0.1, 'g'] }, 277.6],
  ['t_value(@p, 4)', '', { p: [5, '%'] }, OUT],
  ['t_value(@p, 4)', '', { p: [0.95, '%'] }, OUT],
  ['t_value(@p, 4)', '', { p: [0.95, ''] }, OUT],
] as const)('%s in "%s" with %j is %j', ([expression, unit, inputs, expected]) => {
  expect(converted(expression, unit, inputs)).toEqual(expected);
});

describe('t_value', () => {
  // As printed in tables of the t distribution, such as section 1.3.6.7.2 of the NIST/SEMATECH e-Handbook.
  test.for([
    [1, [6.314, 12.706, 31.821, 63.657]],
    [2, [2.92, 4.303, 6.965, 9.925]],
    [6, [1.943, 2.447, 3.143, 3.707]],
    [10, [1.812, 2.228, 2.764, 3.169]],
    [30, [1.697, 2.042, 2.457, 2.75]],
    [100, [1.66, 1.984, 2.364, 2.626]],
    [1e200, [1.645, 1.96, 2.326, 2.576]],
  ] as const)('with %d degrees of freedom, at 90, 95, 98 and 99 percent', ([df, row]) => {
    expect([90, 95, 98, 99].map((p) => resultOf(`round(t_value(${p}, ${df}), 3)`))).toEqual(row);
  });

  // From mpmath, at 60 digits.
  test.for([
    [95, 0.5, 164.557673480489],
    [95, 1.5, 6.01666310442793],
    [95, 4.7, 2.62072607535317],
    [95, 17.38, 2.10630707654961],
    [95, 1e6, 1.95996635681411],
    [95, 1e12, 1.95996398454243],
    [50, 1, 1],
    [99.9999999999, 55, 9.20369715973954],
    [99.9999999999, 0.1, 1.64293192260257e119],
    [95, 0.001, { error: 'OVERFLOW' }],
    [50, 1e-200, { error: 'OVERFLOW' }],
  ] as const)('at %d percent with %d degrees of freedom is %j', ([p, df, t]) => {
    expect(resultOf(`t_value(${p}, ${df})`)).toEqual(t);
  });

  test.for([0.95, 0.05, 5, 100])('%d is no confidence level, and the designer is told at once', (p) => {
    expect(resultOf(`t_value(${p}, 4)`)).toEqual(OUT);
    expect(version([formula('t', `t_value(${p}, 4)`)]).issues[0].message).toContain('write 95, not 0.95');
  });

  test('a confidence limit is empty until there are two values', () => {
    const limit = 't_value(95, count(@t[].x) - 1) * stddev(@t[].x) / sqrt(count(@t[].x))';
    const results = [[], [9], [9, 10, 11]].map((xs) =>
      resultOf(`round(${limit}, 3)`, [table('t', [number('x')])], { t: xs.map((x) => ({ x })) }),
    );
    expect(results).toEqual([null, null, 2.484]);
  });

  test('it applies to a column, row by row', () => {
    const values = { t: [{ n: 2 }, { n: 3 }, {}] };
    expect(resultOf('round(sum(t_value(95, @t[].n - 1)), 3)', [table('t', [number('n')])], values)).toBe(
      17.009,
    );
  });

  test('rows that ask for one value pay for it once', () => {
    const fields = [table('t', [number('n'), formula('t', 't_value(95, @n - 1)')])];
    const { values } = fill(fields, { t: Array.from({ length: 6_000 }, () => ({ n: 3 })) });
    expect(values.t.at(-1).t).toBe(4.30265272974946);
  });
});
