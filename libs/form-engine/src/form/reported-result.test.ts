import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { LiveForm } from '../index';
import { codesAndPaths, fill, formula, number, resultOf, table, version } from '../test-support';

test.for([
  ['97.96', { decimals: 1 }, 98],
  ['0.125', { decimals: 2 }, 0.13],
  ['-0.125', { decimals: 2 }, -0.13],
  ['0.125', { decimals: 2, tiesToEven: true }, 0.12],
  ['0.135', { decimals: 2, tiesToEven: true }, 0.14],
  ['1 / 3 * 0.375', { decimals: 2 }, 0.13],
  ['12450', { significantDigits: 3, tiesToEven: true }, 12400],
  ['97.96 / 7', { significantDigits: 3 }, 14],
] as const)('%s with roundResult and %o is %d', ([expression, options, rounded]) => {
  const checks = [{ expression: `@x == ${rounded}`, message: 'It judged other digits.' }];
  const { values, issues } = fill([
    formula('x', expression, { ...options, roundResult: true, checks }),
    formula('read', `@x - ${rounded}`),
  ]);
  expect([values, issues]).toEqual([{ x: rounded, read: 0 }, []]);
});

test('a result is rounded in its own unit', () => {
  const options = { unit: 'mg', convertUnits: true, decimals: 1, roundResult: true };
  expect(resultOf('@m', [number('m', { unit: 'g' })], { m: 0.012345 }, options)).toBe(12.3);
});

test.for([
  ['fixed(-0.004, 2)', '0.00'],
  ['fixed(1250, -2)', '1300'],
  ['fixed(0.125, 2, ties = "even")', '0.12'],
  ['significant(99.96, 3)', '100'],
  ['significant(9.996, 3)', '10.0'],
  ['significant(0.00000012, 3)', '0.000000120'],
  ['significant(empty, 3)', null],
  ['significant(1, 0)', { error: 'OUT_OF_DOMAIN' }],
  ['fixed(1, 0.5)', { error: 'OUT_OF_DOMAIN' }],
  ['round_sig(2.355, 3, ties = "even")', 2.36],
  ['round_sig(2.355, 3, ties = "odd")', { error: 'WRONG_ARGUMENTS' }],
  ['round_sig(2.355, 3, concat("o", "dd"))', { error: 'OUT_OF_DOMAIN' }],
] as const)('%s is %o', ([expression, result]) => {
  expect(resultOf(expression)).toEqual(result);
});

const LEAD = [number('lead', { allowQualifiers: true, unit: 'mg' })];
const below = (value) => ({ qualifier: '<', value });

test.for([
  ['qualified(qualifier(@lead), bound(@lead) * 10)', {}, below(50)],
  ['if(bound(@lead) < 6, qualified("<", 6), bound(@lead))', {}, below(6)],
  ['coalesce(empty, @lead)', {}, below(5)],
  ['qualified("<", empty)', {}, null],
  ['qualified("<", bound(@lead))', { unit: 'µg', convertUnits: true }, below(5000)],
  ['@lead', { unit: 'g', convertUnits: true }, below(0.005)],
  ['qualified("<", 1 / 3)', { decimals: 2, roundResult: true }, below(0.34)],
  ['qualified("<", 0.054)', { decimals: 2, roundResult: true }, below(0.06)],
  ['qualified("<", 1 / 3 * 0.15)', { decimals: 2, roundResult: true }, below(0.05)],
  ['qualified("<", -1.26)', { decimals: 1, roundResult: true }, below(-1.2)],
  ['qualified("<", 0.0041)', { decimals: 1, roundResult: true }, below(0.005)],
  ['qualified("<", 121)', { significantDigits: 2, roundResult: true }, below(130)],
  ['qualified(">", 199.6)', { decimals: 0, roundResult: true }, { qualifier: '>', value: 199 }],
  ['qualified(">", 0.068)', { decimals: 1, roundResult: true }, { qualifier: '>', value: 0.06 }],
  ['qualified("<", 0.004)', { decimals: 1, roundResult: true }, below(0.004)],
  ['qualified("=", 1)', {}, { error: 'OUT_OF_DOMAIN' }],
  ['@lead * 2', {}, { error: 'QUALIFIED_VALUE' }],
  ['qualified("<", 5) * 2', {}, { error: 'QUALIFIED_VALUE' }],
  ['qualified(">", @lead * 2)', {}, { error: 'QUALIFIED_VALUE' }],
  ['if(@lead > 1, @lead, 0)', {}, { error: 'QUALIFIED_VALUE' }],
  ['qualified("<", 5)', { allowQualifiers: false }, { error: 'INVALID_OPTION' }],
] as const)('with allowQualifiers, %s and %o gives %o', ([expression, options, result]) => {
  expect(resultOf(expression, LEAD, { lead: '<5' }, { allowQualifiers: true, ...options })).toEqual(result);
});

test('a result beyond a limit is read like an entered one, and follows a keystroke', () => {
  const reported = formula('r', 'if(@x < 1, qualified("<", 1), 1 / (@x - 3))', { allowQualifiers: true });
  const compiled = version([
    table('t', [number('x'), reported, formula('half', 'bound(@r) / 2')], { defaultValue: [{ x: 3 }] }),
    formula('total', 'sum(@t[].r)'),
  ]);
  const live = new LiveForm(compiled, undefined, randomUUID);
  const [row] = live.top.cells.t as any;
  live.calculate();
  live.apply({ kind: 'SET', rowId: row._id, key: 'x', value: 0.2 });
  expect([row.r, row.half]).toEqual([below(1), 0.5]);
  expect(codesAndPaths(live.calculate().issues)).toEqual(['QUALIFIED_VALUE total']);
  live.apply({ kind: 'SET', rowId: row._id, key: 'x', value: 5 });
  expect([live.top.cells.total, live.calculate().issues]).toEqual([0.5, []]);
});

test.for([
  [{ decimals: 1, significantDigits: 2 }, /not both/],
  [{ significantDigits: 0 }, /from 1 to 15/],
  [{ roundResult: true }, /needs `decimals` or `significantDigits`/],
] as const)('%o cannot be published', ([options, message]) => {
  expect(version([formula('x', '1', options)]).issues[0]?.message).toMatch(message);
});
