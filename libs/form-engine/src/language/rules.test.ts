import { describe, expect, test } from 'vitest';
import { codesAndPaths, field, fill, formula, number, resultOf, table } from '../test-support';

const FIELDS = [
  ...[
    number('blank'),
    number('huge'),
    number('tiny'),
    field('day', 'DATE'),
    field('at', 'DATETIME'),
    field('tags', 'TEXT_LIST'),
  ],
  table('t', [
    number('x'),
    number('y'),
    number('same'),
    field('on', 'BOOLEAN'),
    field('l', 'TEXT_LIST'),
    formula('bad', '1 / (@x - 2)'),
  ]),
];
const VALUES = {
  ...{ huge: 1e305, tiny: 1e-305, day: '2024-02-28', at: '2024-02-28T10:00:30.5Z' },
  t: [
    { x: 1, y: 3, same: 5, on: true, l: ['a', 'b'] },
    { x: 2, same: 5, on: false },
    { x: 3, y: 7, same: 5, l: ['c'] },
  ],
};

const failing = (error) => ({ error });
const [DIVISION, DOMAIN, OVERFLOW, DEPENDS] = [
  'DIVISION_BY_ZERO',
  'OUT_OF_DOMAIN',
  'OVERFLOW',
  'DEPENDS_ON_ERROR',
].map(failing);
const gives = (title, cases) =>
  describe(title, () =>
    test.for(cases)('%s', ([expression, expected]: any) =>
      expect(resultOf(expression, FIELDS, VALUES)).toEqual(expected),
    ),
  );

gives('decisions look at 25 digits', [
  ['1 + 1e-24 > 1', true],
  ['1 + 1e-26 > 1', false],
  ['1 + 1e-24 - 1', 1e-24],
  ['1 + 1e-26 - 1', 0],
  ['sum(1e30, 1, -1e30)', 0],
  ['floor(1 / 3 * 3)', 1],
  ['ceil(2 / 3 * 3)', 2],
  ['2 // (2 / 3)', 3],
  ['7 % (7 / 6)', 0],
  ['(1 / 3 * 3) % 1', 0],
  ['(10 / 3) % 1', 0.333333333333333],
  ['2e25 % 7', 6],
  ['1e25 // 1', DOMAIN],
  ['round(1.25, 1 / 3 * 3)', 1.3],
  ['round_even(1 / 3 * 7.5)', 2],
  ['round_sig(1 / 3 * 7.5, 1)', 3],
  ['(-2) ** (1 / 3 * 9)', -8],
  ['ln(1 / 3 * 3)', 0],
  ['stddev(1 / 3 * 3, 1, 1)', 0],
  ['lookup(1 / 3 * 3, @t[].x, @t[].y)', 3],
  ['1.000000000000005 / 3 * 3', 1.00000000000001],
  ['-1.000000000000005', -1.00000000000001],
]);

// From Python's decimal module at 60 digits.
gives('logarithms and powers are correctly rounded', [
  ['ln(2)', 0.693147180559945],
  ['ln(1e-300)', -690.775527898214],
  ['ln(1.000000000001)', 9.999999999995e-13],
  ['log10(0.0023)', -2.63827216398241],
  ['exp(-7.25)', 0.000710174388842549],
  ['exp(690)', 4.60460640478299e299],
  ['10 ** -7.4', 3.98107170553497e-8],
  ['2 ** 0.5 == 1.4142135623731', true],
  ['geomean(2, 3, 7)', 3.47602664488645],
  ['1.0000000001 ** 1e10', 2.71828182832313],
]);

gives('the range of numbers', [
  ['9.99999999999999e299', 9.99999999999999e299],
  ['1e300', OVERFLOW],
  ['1e999999999999999999999', OVERFLOW],
  ['1e-999999999999999999999', 0],
  ['if(true, 1, 1e300)', 1],
  ['1e150 * 1e150 / 1e150', OVERFLOW],
  ['sum(9e299, 9e299)', OVERFLOW],
  ['mean(9e299, 9e299)', 9e299],
  ['stddev(1e200, 2e200, 3e200)', 1e200],
  ['geomean(1e250, 1e250, 1e250)', 1e250],
  ['1e-300 / 10', 0],
  ['1e-300 * 1', 1e-300],
  ['@huge * 0', OVERFLOW],
  ['@tiny * 1e200', 0],
  ['exp(691)', OVERFLOW],
  ['exp(-1e299)', 0],
  ['0.5 ** 1e299', 0],
  ['0.5 ** -1e299', OVERFLOW],
  ['(-1) ** 1e299', 1],
  ['2 ** 1000000000000000000.5', OVERFLOW],
  ['2 ** -1000000000000000000.5', 0],
  ['10 ** -300', 1e-300],
  ['round(1.5, 1e299)', 1.5],
  ['round(1.5, -1e299)', 0],
  ['-0', 0],
  ['1.e3', 1000],
  ['0 + 1e-290', 1e-290],
  ['1e290 + 1e-290', 1e290],
]);

gives('empty values and errors', [
  ['empty', null],
  ['empty + 1', null],
  ['-@blank', null],
  ['not (@blank > 1)', null],
  ['@blank ** 0', null],
  ['false and 1 / 0 > 1', false],
  ['@blank > 1 and 1 / 0 > 1', DIVISION],
  ['@blank > 1 or false', null],
  ['2 < 1 < 1 / 0', false],
  ['@blank < 2 < 1', false],
  ['@blank < 1 < 2', null],
  ['1 < 2 < 1 / 0', DIVISION],
  ['sqrt(-1) + 1 / 0', DOMAIN],
  ['round(@blank, 1 / 0)', DIVISION],
  ['coalesce(1, 1 / 0)', 1],
  ['coalesce(1 / 0, 1)', DIVISION],
  ['is_empty(1 / 0)', DIVISION],
  ['any(true, 1 / 0 > 1)', DIVISION],
  ['if(@blank > 1, 1 / 0, 1 / 0)', null],
  ['if(false, 1, "") + 1', null],
  ['" "', null],
  ['length(trim(" "))', null],
  ['coalesce(upper(" "), "x")', 'x'],
  ['any(@blank > 1)', null],
  ['count(@t[].bad)', DEPENDS],
  ['sum_if(@t[].bad, @t[].on)', DEPENDS],
  ['lookup(1, @t[].x, @t[].bad)', DEPENDS],
]);

gives('functions', [
  ['round(1.5, 0.5)', DOMAIN],
  ['round(1.26, places = 1)', 1.3],
  ['round_sig(1, 0)', DOMAIN],
  ['round_sig(-99.5, 2)', -100],
  ['geomean(1, 0)', DOMAIN],
  ['cv(-1, 1)', DIVISION],
  ['0 ** -0.5', DIVISION],
  ['percentile(@t[].x, 0) + percentile(@t[].x, 100)', 4],
  ['percentile(@t[].x, 100.1)', DOMAIN],
  ['percentile(@t[].x, @blank)', null],
  ['slope(@t[].y, @t[].x)', 2],
  ['slope(@t[].x, @t[].same)', DIVISION],
  ['intercept(@t[].x, @t[].same)', DIVISION],
  ['slope(@t[].same, @t[].x)', 0],
  ['r2(@t[].same, @t[].x)', DIVISION],
  ['lookup(5, @t[].same, @t[].x)', 1],
  ['lookup(9, @t[].x, @t[].y)', null],
  ['lookup(@blank, @t[].y, @t[].x)', null],
  ['concat(@t[].y, sep = "-")', '3--7'],
  ['concat(@t[].l, @tags, sep = "+")', 'a+b+c'],
  [
    'concat(1e21, " ", 2.50, " ", -1 / 3, " ", true, " ", @at)',
    '1000000000000000000000 2.5 -0.333333333333333 true 2024-02-28T10:00:30.500Z',
  ],
  ['if(true, 2 / 3, "n/a")', '0.666666666666667'],
  ['length("a𝜇")', 2],
  ['contains(@tags, "a")', false],
  ['contains("Abc", "a")', false],
  ['is_empty(@tags)', true],
  ['add_days(@day, 2)', '2024-03-01'],
  ['add_days(@day, 0.5)', DOMAIN],
  ['add_days(@day, 1e299)', DOMAIN],
  ['days_between(add_days(@day, 400), @day)', -400],
  ['min(@day, add_days(@day, -1))', '2024-02-27'],
]);

test('splitting a formula in two never changes the answer', () => {
  const { values } = fill([formula('back', '@third * 3 - 1'), formula('third', '1 / 3')]);
  expect(values).toEqual({ back: 0, third: 0.333333333333333 });
});

test('a failure is reported at its cell and place, and its readers name the first cause', () => {
  const fields = [
    formula('c', '@b + 1'),
    formula('b', 'sum(@t[].r)'),
    table('t', [number('x'), formula('r', '1 + 6 / @x')]),
    formula('ok', '2'),
  ];
  const { values, issues } = fill(fields, { t: [{ x: 2 }, { x: 0 }] });
  expect(values).toMatchObject({ c: null, b: null, t: [{ r: 4 }, { r: null }], ok: 2 });
  expect(codesAndPaths(issues)).toEqual([
    'DIVISION_BY_ZERO t[1].r',
    'DEPENDS_ON_ERROR b',
    'DEPENDS_ON_ERROR c',
  ]);
  expect(issues[0]).toMatchObject({ start: 4, end: 10 });
  expect(issues[2].message).toBe('It depends on t[1].r, which has no value. Division by zero.');
});

test("what is calculated once for a row's table is not carried over to the next table", () => {
  const wells = table('wells', [
    number('od'),
    formula('share', '@od / sum(@@wells[].od) + row_number() * @@@k + -@@b'),
  ]);
  const plates = [1, 2].map((b) => ({ b, wells: [{ od: b }, { od: 3 }] }));
  const { values } = fill([number('k'), table('plates', [number('b'), wells])], { k: 10, plates });
  expect(values.plates.map((plate) => plate.wells.map((well) => well.share))).toEqual([
    [9.25, 19.75],
    [8.4, 18.6],
  ]);
});
