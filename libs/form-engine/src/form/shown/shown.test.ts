import { expect, test } from 'vitest';
import { displayValues, shownNumber } from '../../index';
import { formula, number, start, table, version } from '../../test-support';
import { Calculation } from '../calculate';

const shown = (fields, values = {}): any => {
  const compiled = version(fields);
  return displayValues(compiled, start(compiled, values).values);
};
const checked = (expression) => ({ checks: [{ expression, message: 'Out of specification.' }] });

test.for([
  ['17.7169 / 6', {}, '2.95282'],
  ['2.5', {}, '2.5'],
  ['2.9500001', {}, '2.95000'],
  ['12345678.9', {}, '12345679'],
  ['1e-9 / 3', {}, '3.33333e-10'],
  ['6.02214076e23', {}, '6.02214076e23'],
  ['0', {}, '0'],
  ['round_sig(0.0995, 2)', {}, '0.10'],
  ['trunc(1234567.5)', {}, '1234567'],
  ['round(12345.6789, 3)', {}, '12345.679'],
  ['-round(2, 1 + 1)', {}, '-2.00'],
  ['if(1 > 2, round(1, 1), round(1, 3))', {}, '1.000'],
  ['coalesce(empty, round_even(0.5, 2))', {}, '0.50'],
  ['round(1 / 3, 2) / 7', {}, '0.0471429'],
  ['round(1 / 3, 20)', {}, '0.333333333333333'],
  ['round(1, 3)', { decimals: 1 }, '1.0'],
  ['1.005', { decimals: 2 }, '1.01'],
  ['0.125', { decimals: 2, tiesToEven: true }, '0.12'],
  ['-0.004', { decimals: 2 }, '0.00'],
  ['9.996', { significantDigits: 3 }, '10.0'],
  ['12345', { significantDigits: 3 }, '12300'],
  ['1.2e-9', { significantDigits: 3 }, '1.20e-9'],
  ['qualified("<", 0.5)', { decimals: 2, allowQualifiers: true }, { qualifier: '<', value: '0.50' }],
  ['qualified("<", 0.004)', { decimals: 1, allowQualifiers: true }, { qualifier: '<', value: '0.004' }],
  ['qualified("<", 0.054)', { decimals: 2, allowQualifiers: true }, { qualifier: '<', value: '0.06' }],
  ['qualified(">", 199.6)', { decimals: 0, allowQualifiers: true }, { qualifier: '>', value: '199' }],
  ['qualified(">", 2 / 3)', { allowQualifiers: true }, { qualifier: '>', value: '0.666666' }],
  ['2.04', { decimals: 1, ...checked('@x <= 2.0') }, '2.04'],
  ['2.0004', { decimals: 1, ...checked('@x <= 2.0') }, '2.0004'],
  ['2.14', { decimals: 1, ...checked('@x <= 2.0') }, '2.1'],
  ['1.96', { decimals: 1, ...checked('@x <= 2.0') }, '2.0'],
  ['1.96', { decimals: 1, ...checked('@x < 2.0') }, '1.96'],
  ['97.9649', { decimals: 1, ...checked('98 <= @x <= 102') }, '97.96'],
  ['97.96', { decimals: 1, roundResult: true, ...checked('98 <= @x <= 102') }, '98.0'],
  ['2.0000001', checked('@x <= 2'), '2.0000001'],
  ['2 + 1e-17', checked('@x <= 2'), '2.00000000000000001'],
  ['0.00004', { decimals: 1, ...checked('@x > 0') }, '0.00004'],
] as const)('%s with %o is shown as %o', ([expression, options, text]) => {
  expect(shown([formula('x', expression, options)]).x).toEqual(text);
});

test('a figure agrees with a check beside it, with one through another formula, and with a calculated limit', () => {
  const rounded = (key, expression, more = {}) => formula(key, expression, { decimals: 1, ...more });
  const fields = [
    rounded('beside', '2.04'),
    number('note', checked('@beside <= 2')),
    rounded('through', '2.04', checked('@passes')),
    formula('passes', '@through <= 2'),
    rounded('low', '1.96', checked('@low < @limit')),
    rounded('limit', '2.04'),
  ];
  expect(shown(fields)).toMatchObject({ beside: '2.04', through: '2.04', low: '1.96', limit: '2.04' });
});

const resultRows = (more = {}) => table('t', [number('x'), formula('r', '@x', { decimals: 1, ...more })]);

test.for([
  ['max(@t[].r) <= 2', [2.04, 1.5], ['2.04', '1.5']],
  ['max(@t[].r) <= 2', [2.0004, 1.5], ['2.0004', '1.5']],
  ['max(@t[].r) <= 2', [2.14, 1.52], ['2.1', '1.5']],
  ['max(@t[].r) <= 2', [1.96, 1.52], ['2.0', '1.5']],
  ['max(@t[].r) < 2', [1.96, 1.5], ['1.96', '1.5']],
  ['sum(@t[].r) <= 2', [1.04, 1.03], ['1.04', '1.03']],
] as const)('under the check %s on the form, the rows %o are shown as %o', ([check, xs, texts]) => {
  const { t } = shown([resultRows(), number('note', checked(check))], { t: xs.map((x) => ({ x })) });
  expect(t.map(({ r }) => r)).toEqual(texts);
});

test.for(['previous(@r, 0) <= 2', 'max(@@t[].r) <= 2'])('a figure agrees with %s in another row', (check) => {
  expect(shown([resultRows(checked(check))], { t: [{ x: 2.04 }, { x: 1 }] }).t[0].r).toBe('2.04');
});

test.for([
  [2, '2.04'],
  [3, '2.0'],
] as const)("a result that a row's check holds against %d is shown as %s", ([x, text]) => {
  const fields = [formula('r', '2.04', { decimals: 1 }), table('t', [number('x', checked('@@r <= @x'))])];
  expect(shown(fields, { t: [{ x: 5 }, { x }] }).r).toBe(text);
});

test('the digits for a check on another level follow a keystroke, and change no result', () => {
  const compiled = version([resultRows(), formula('sum', 'sum(@t[].r)', checked('max(@t[].r) <= 2'))]);
  const { values } = start(compiled, { t: [{ x: 2.04 }, { x: 3 }] }) as any;
  const calculation = new Calculation(compiled, values);
  const [x, r] = (compiled.top.tables[0] as any).columns.inOrder;
  const first = () =>
    shownNumber(compiled, r, 2.04, { rowId: values.t[0]._id, calculate: () => calculation });
  expect(first()).toBe('2.0');
  values.t[1].x = 1;
  calculation.update(values.t[1], x);
  expect([first(), values.sum]).toEqual(['2.04', 3.04]);
});

test('away from its form, a result that is checked is not rounded', () => {
  const compiled = version([
    formula('x', '1', { decimals: 1, ...checked('@x >= 98') }),
    formula('y', 'round(1, 2)'),
  ]);
  const [x, y] = compiled.top.inOrder as any;
  expect([
    shownNumber(compiled, x, 97.96),
    shownNumber(compiled, x, 98),
    shownNumber(compiled, y, 1),
  ]).toEqual(['97.96', '98.0', '1.00']);
});

test('each row has its own digits', () => {
  const columns = [
    number('x', { decimals: 2 }),
    formula('y', '@x', { decimals: 1, ...checked('@y <= @@most') }),
    formula('z', 'round(@x, row_number())'),
  ];
  const { t } = shown([number('most'), table('t', columns)], {
    most: 2,
    t: [{ x: '2.040' }, { x: 3.5 }, {}],
  });
  expect(t.map(({ x, y, z }) => [x, y, z])).toEqual([
    ['2.040', '2.04', '2.0'],
    ['3.50', '3.5', '3.50'],
    [null, null, null],
  ]);
});

test.for([
  ['10.2500', { decimals: 1 }, '10.2500'],
  [10.256, { significantDigits: 2 }, '10.256'],
  [0.05, { significantDigits: 3 }, '0.0500'],
  [1200, { significantDigits: 2 }, '1200'],
  ['1.2e-9', { significantDigits: 3 }, '1.20e-9'],
  ['1 234,50', {}, '1234.50'],
  ['+007.0', {}, '7.0'],
  ['−0,000', {}, '0.000'],
  ['1.20E+05', {}, '1.20e5'],
  ['0.00000010', {}, '0.00000010'],
  ['1,200,000', {}, '1200000'],
  ['0.123456789012345678900', {}, '0.12345678901234568'],
  ['< 0.050', { allowQualifiers: true }, { qualifier: '<', value: '0.050' }],
] as const)('%o entered with %o is shown as %o', ([sent, options, text]) => {
  expect(shown([number('x', options)], { x: sent }).x).toEqual(text);
});
