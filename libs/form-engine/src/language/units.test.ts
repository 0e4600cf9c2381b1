import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conversionBetween, isKnownUnit } from '../index';
import { field, fill, number, table, version } from '../test-support';

/** `inputs` is like `a = 5.844 g; b = 2`. Gives the result, the warnings' codes after it, or the error. */
function calculate(inputs, expression, unit, convertUnits = true) {
  const given = inputs.split('; ').map((input) => /^(\w+) = (\S+) ?(.*)$/.exec(input).slice(1));
  const fields = [
    ...given.map(([key, , own]) => number(key, { unit: own })),
    table('t', [number('mg', { unit: 'mg' }), number('au', { unit: 'mAU' }), number('ml', { unit: 'mL' })]),
    field('result', 'FORMULA', { expression, unit, convertUnits }),
  ];
  const t = [
    { mg: 500, au: 10, ml: 1 },
    { mg: 1500, au: 30, ml: 2 },
  ];
  const { values, issues } = fill(fields, {
    t,
    ...Object.fromEntries(given.map(([key, value]) => [key, Number(value)])),
  });
  const warnings = version(fields).issues.filter(({ severity }) => severity === 'WARNING');
  return issues[0]
    ? `${issues[0].code}: ${issues[0].message}`
    : [values.result, ...warnings.map(({ code }) => code)].join(' ');
}

test.for([
  ['m = 5.844 g; w = 58.44 g/mol; v = 250 mL', '@m / @w / @v', 'mol/L', '0.4'],
  ['m = 5.844 g; w = 58.44 Da; v = 250 ml', '@m / @w / @v', 'mM', '400'],
  ['a = 2 g; b = 500 mg', '@a + @b', 'g', '2.5'],
  ['a = 500 mg; b = 2 g', '@a / @b', '%', '25'],
  ['a = 500 mg; b = 2 g', '@a / @b', '', '0.25'],
  ['a = 500 mg; b = 2 g', '1 - @a / @b', '%', '75'],
  ['a = 3 µg; b = 1 kg', '@a / @b', 'ppm', '0.003'],
  ['a = 1 g; b = 3 g', 'round(@a / @b, 1)', '%', '33.3'],
  ['a = 1234.5 mg', 'round(@a, 2)', 'g', '1.23'],
  ['a = 1234.5 mg; v = 1 L', 'round(@a) / @v', 'g/L', '1.235'],
  ['a = 500 mg', '@a + 5', 'g', '0.505'],
  ['a = 2 g; b = 500 mg', '@a + @b + 5', 'g', '2.505'],
  ['a = 500 mg', 'if(@a > 400, @a, 0)', 'g', '0.5'],
  ['a = 500 mg; b = 1 g', 'if(@a > @b, "a", "b")', '', 'b'],
  ['a = 500 mg; b = 1 g', 'if(@a > @b, 1, 2) * @a', 'g', '1'],
  ['a = 500 mg; b = 1 g', 'if(@a > @b, @b * empty, @a)', 'g', '0.5'],
  ['a = 10 g; w = 20 %', '@a * (100 - @w)', 'g', '8'],
  ['a = 1 g', 'sum(@t[].mg, @a)', 'g', '3'],
  ['a = 1 g', 'max(@a, @t[].mg)', 'g', '1.5'],
  ['a = 1.5 g', 'lookup(@a, @t[].mg, @t[].ml)', 'µL', '2000'],
  ['a = 1 g', 'slope(@t[].au, @t[].mg)', 'AU/g', '0.02'],
  ['a = 1 g', 'variance(@t[].mg)', 'g²', '0.5'],
  ['a = 9 g; b = 10000 mg; c = 11 g', 'cv(@a, @b, @c)', '%', '10'],
  ['a = 3 cm; b = 40 mm', 'sqrt(@a ** 2 + pow(@b, 2))', 'mm', '50'],
  ['a = 10 cm', '@a ** 3', 'L', '1'],
  ['a = 1 g; b = 300 mg', '@a // @b', '', '3'],
  ['a = 1 g; b = 300 mg', '@a % @b', 'mg', '100'],
  ['a = 20 min', '@a * 3', 'h', '1'],
  ['n = 150 CFU; v = 100 uL; d = 10', '@n * @d / @v', 'CFU/mL', '15000'],
  ['n = 1000 CFU/mL', 'log10(@n)', '', '3'],
  ['a = 25 °C', '@a', 'K', '298.15'],
  ['a = 300 K', '@a', '°C', '26.85'],
  ['a = 25 °C; b = 298.15 K', '@a == @b', '', 'true'],
  ['a = 25 °C', '@a + 5', 'K', '303.15'],
  ['a = 25 °C; b = 20 °C', 'mean(@a, @b)', 'K', '295.65'],
  ['a = 25 °C; b = 20 °C', '@a - @b', 'K', '5'],
  ['a = 300 K; b = 290 K', '@a - @b', '°C', '10'],
  ['a = 25 °C; b = 20 °C; s = 2 min', '(@a - @b) / @s', 'K/h', '150'],
  ['a = 20 °C; r = 2 °C/min; s = 90 s', '@a + @r * @s', '°C', '23'],
  ['a = 500 mg; b = 2 g', '@a / @b * 100', '%', '2500 UNIT_FACTOR'],
  ['a = 500 mg', '@a / 1000', 'g', '0.0005 UNIT_FACTOR'],
  ['a = 300 K', '@a - 273.15', '°C', '-246.3 UNIT_FACTOR'],
  ['a = 90 min', '@a / 60', 'h', '0.025 UNIT_FACTOR'],
  ['a = 90 g', '@a / 60', 'g', '1.5'],
  ['a = 2 g', '@a * (1 / 1000)', 'kg', '0.000002 UNIT_FACTOR'],
  ['a = 2 g; b = 1 kg', '@a / @b * 10 ** 6', '', '2000 UNIT_FACTOR'],
  ['a = 10 mg; b = 20 mg', 'abs(@a - @b) / mean(@a, @b) <= 5', '', 'true UNIT_MISMATCH'],
  ['a = 10 mg; b = 20 mg', 'abs(@a - @b) / mean(@a, @b) <= 0.05', '', 'false'],
  ['a = 99 g; b = 100 g', 'round(@a / @b, 2) >= 98', '', 'false UNIT_MISMATCH'],
  ['m = 10 g; w = 5 %', '@m * (1 - @w)', 'g', '-0.4 UNIT_MISMATCH'],
  ['p = 2 %; a = 10 mL; b = 3 mL', '@p * round(@a / @b)', '%', '6.66 UNIT_MISMATCH'],
  ['a = 1000 CFU/mL; b = 1 CFU/µL', 'log10(@a) - log10(@b)', '', '0'],
  ['a = 10 %', '2 - log10(@a)', '', '3 UNIT_MISMATCH'],
  ['f = 2 mL/min; s = 1 h', 'concat(@f * @s)', '', '2 UNIT_MISMATCH'],
  ['v = 100 mL; k = 0.001 /K; a = 25 °C', '@v * (1 + @k * (@a - 20))', 'mL', '100.5'],
  ['a = 1 atm', '@a', 'kPa', '101.325'],
  ['a = 9 °C; b = 10 °C; c = 11 °C', 'sqrt(variance(@a, @b, @c))', '°C', '1'],
  ['a = 23 °C; b = 24 °C; c = 20 °C', 'sqrt((@a - @c) ** 2 + pow(@b - @c, 2))', '°C', '5'],
  ['r = 2 °C/min; s = 3 min', 'sqrt(@r ** 2) * @s', '°C', '6'],
  ['a = 300 K', 'sqrt(@a ** 2)', '°C', '26.85'],
  ['p = 75 %', 'percentile(@t[].mg, @p)', 'g', '1.25'],
  ['p = 75 %', 'percentile(@t[].mg, 100 - @p)', 'g', '0.75'],
  ['p = 75', 'percentile(@t[].mg, @p)', 'g', '1.25'],
  ['a = 25 °C', 'abs(@a - 20)', 'K', '278.15 UNIT_MISMATCH'],
  ['a = 25 °C', 'abs(@a - 20)', '°C', '5'],
  ['a = 500 mg', 'if(@a > 400, @a, "low")', 'mg', '500 TYPE_MISMATCH'],
  ['a = 500 mg', 'if(@a > 400, @a, "low")', 'g', '500 TYPE_MISMATCH UNIT_MISMATCH'],
  ['a = 500 mg; b = 2 g', 'if(@a > 400, @a / @b, "low")', '%', '0.25 TYPE_MISMATCH UNIT_MISMATCH'],
  ['a = 3 g; b = 2 g', 'min(@a / @b, 100)', '%', '150 UNIT_MISMATCH'],
])('with %s, %s in "%s" is %s', ([inputs, expression, unit, result]) => {
  expect(calculate(inputs, expression, unit)).toBe(result);
});

test.for([
  ['a = 1 g; b = 1 mL', '@a + @b', 'g', 'UNIT_MISMATCH: `@a` is in g, but `@b` is in mL.'],
  [
    'a = 1 g; b = 1 mL',
    '@a / @b',
    'mol/L',
    'UNIT_MISMATCH: The formula is to be in mol/L, but `@a / @b` is in g/mL.',
  ],
  ['a = 1 g', '@a', '', 'UNIT_MISMATCH: The formula is to be a plain number, but `@a` is in g.'],
  ['a = 1 g; b = 1', '@a > @b', '', 'UNIT_MISMATCH'],
  ['a = 1 CFU; b = 1 cells', '@a + @b', 'CFU', 'UNIT_MISMATCH'],
  ['a = 1 g', 'exp(@a)', '', 'UNIT_MISMATCH'],
  ['a = 1 g; n = 2', '@a ** @n', 'g', 'UNIT_MISMATCH'],
  ['a = 1 g; n = 2', '@a ** if(@n > 1, 2, 3)', 'g', 'UNIT_MISMATCH'],
  ['a = 20 °C', '@a * 2', '°C', 'UNIT_MISMATCH: `@a` is in °C, which cannot be part of a product'],
  ['a = 20 °C', '(@a + 273.15) * 2', 'K', 'UNIT_MISMATCH'],
  ['n = 5 CFU; v = 1 mL', 'log10(@n / @v)', '', 'UNIT_MISMATCH: `@n / @v` is in CFU/mL, and `log10` takes'],
  ['a = 20 °C; b = 5 °C', '@a + @b', '°C', 'UNIT_MISMATCH'],
  ['a = 20 °C; b = 5 K', '@a - @b', '°C', 'UNIT_MISMATCH'],
  ['a = 1 drams', '@a', 'g', 'UNKNOWN_UNIT: `@a` is in "drams"'],
  ['a = 1 g', '@a', 'drams', 'UNKNOWN_UNIT'],
])('with %s, %s in "%s" is refused', ([inputs, expression, unit, start]) => {
  expect(calculate(inputs, expression, unit).slice(0, start.length)).toBe(start);
});

test('without conversion a unit is a label, and only a certain mismatch gets a warning', () => {
  const labelled = (inputs, expression) => calculate(inputs, expression, 'g', false);
  expect(labelled('a = 2 g; b = 500 mg', '@a + @b')).toBe('502 UNIT_MISMATCH');
  expect(labelled('a = 2 g', '@a > mean(@t[].mg)')).toBe('false UNIT_MISMATCH');
  expect(labelled('a = 2 g; b = 500 mg', '@a + @b / 1000')).toBe('2.5');
  expect(labelled('a = 2 mM; b = 1 mmol/l', '@a + @b')).toBe('3');
  expect(labelled('a = 2 g; b = 1 drams', '@a + @b')).toBe('3');
});

test('a difference in °C stays one in the formulas that read it', () => {
  const inUnit = (key, expression, unit, convertUnits) =>
    field(key, 'FORMULA', { expression, unit, convertUnits });
  for (const converts of [true, false]) {
    const fields = [
      number('a', { unit: '°C' }),
      number('b', { unit: '°C' }),
      inUnit('rise', '@a - @b', '°C', converts),
      inUnit('k', '@rise', 'K', true),
    ];
    expect(fill(fields, { a: 25, b: 20 }).values).toMatchObject({ rise: 5, k: 5 });
  }
});

test('units are known as labs type them', () => {
  for (const [from, to, factor] of [
    ...['ug', 'µg', 'μg', 'mcg'].map((micro) => [micro, 'ng', 1000]),
    ...['mol/l', 'M', 'mol L-1', 'mol·L⁻¹', 'mol / dm^3', 'mol*dm**-3', 'mmol per mL', 'mmol/cm³'].map(
      (molar) => [molar, 'mM', 1000],
    ),
    ['mg/100 mL', 'mg/dL', 1],
    ['g/100g', '%', 1],
    ['10^6 cells/mL', 'cells/µL', 1000],
    ['×10⁹/L', '/nL', 1],
    ['mg/kg/d', 'mg/(kg·h)', 1 / 24],
    ['kDa', 'g/mol', 1000],
    ['U/mL', 'kU/L', 1],
    ['bar', 'kPa', 100],
    ['1/s', 'rpm', 60],
    ['℃', 'º C', 1],
  ] as [string, string, number][])
    expect.soft(conversionBetween(from, to)?.convert(1), `${from} to ${to}`).toBe(factor);
  for (const unknown of ['ML', 'Mg', 'mg/kg·d', '% w/v', 'g/', '(g', '100', '(°C)', 'N', 'g/0', 'g2.5'])
    expect.soft(isKnownUnit(unknown), unknown).toBe(false);
  expect([conversionBetween('', '%'), conversionBetween('U', 'IU')]).toEqual([undefined, undefined]);
});

test('converting to a unit and back changes nothing', () => {
  const families = [
    ['g', 'mg', 'kg', 'ng'],
    ['s', 'min', 'h', 'd'],
    ['mL/min', 'L/h', 'µL/s'],
    ['%', 'ppm', 'mg/kg'],
    ['°C', 'K'],
  ];
  const pair = fc
    .constantFrom(...families)
    .chain((units) => fc.tuple(fc.constantFrom(...units), fc.constantFrom(...units)));
  fc.assert(
    fc.property(
      pair,
      fc.integer({ min: -999_999_999_999, max: 999_999_999_999 }),
      fc.nat(12),
      ([from, to], digits, places) => {
        const value = Number(`${digits}e-${places}`);
        expect(conversionBetween(to, from).convert(conversionBetween(from, to).convert(value))).toBe(value);
      },
    ),
    { seed: 6, numRuns: 3_000 },
  );
});
