import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { compileVersion, conversionBetween, convertsWell, isKnownUnit, testValues } from '../index';
import { accept, codesAndPaths, field, fill, number, table, version } from '../test-support';

/** `inputs` is like `a = 5.844 g; b = 2`. Gives the result, the warnings' codes after it, or the error. */
function calculate(inputs, expression, unit, convertUnits = true, release?) {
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
  const compiled = compileVersion(accept(fields), release);
  const sent = { t, ...Object.fromEntries(given.map(([key, value]) => [key, Number(value)])) };
  const { values, issues } = testValues(compiled, sent, randomUUID);
  const warnings = compiled.issues.filter(({ severity }) => severity === 'WARNING');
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
  ['a = 2 g; b = 500 mg', '@a + @b + 5', 'g', '2.505 UNIT_MISMATCH'],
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
  ['a = 25 °C', 'abs(@a - 20)', 'K', '5'],
  ['a = 25 °C', '@a - 20', 'K', '278.15 UNIT_MISMATCH'],
  ['a = 25 °C', 'abs(@a - 20)', '°C', '5'],
  ['a = 500 mg', 'if(@a > 400, @a, "low")', 'mg', '500 TYPE_MISMATCH'],
  ['a = 500 mg', 'if(@a > 400, @a, "low")', 'g', '500 TYPE_MISMATCH UNIT_MISMATCH'],
  ['a = 500 mg; b = 2 g', 'if(@a > 400, @a / @b, "low")', '%', '0.25 TYPE_MISMATCH UNIT_MISMATCH'],
  ['a = 3 g; b = 2 g', 'min(@a / @b, 100)', '%', '150 UNIT_MISMATCH'],
  // Beside a difference, degrees are a difference.
  ['a = 350 K; b = 300 K; tol = 2 °C', 'abs(@a - @b) <= @tol', '', 'false'],
  ['a = 25 °C; b = 24 °C; tol = 2 K', '@a - @b <= @tol', '', 'true'],
  ['a = 25 °C; b = 24 °C; tol = 2 K', '@tol >= @a - @b', '', 'true'],
  ['a = 25 °C; b = 24 °C; tol = 2 K', '-@tol <= @b - @a <= @tol', '', 'true'],
  ['a = 25 °C; tol = 2 K', 'abs(@a - 24) <= @tol', '', 'true'],
  ['a = 25 °C; b = 24 °C; z = 0 °C', 'if(@a > @b, @a - @b, @z)', 'K', '1'],
  ['a = 25 °C; b = 24 °C; z = 3 K', 'max(@z, @a - @b)', '°C', '3'],
  ['a = 9 °C; b = 10 °C; c = 11 °C; tol = 0.5 K', 'stddev(@a, @b, @c) <= @tol', '', 'false'],
  ['r = 2 K/min; s = 3 min', '@r * @s', '°C', '6'],
  ['a = 25 °C; b = 2 °C', 'if(@a > 0, @a - @b, @a)', 'K', '23 UNIT_MISMATCH'],
  ['a = 25 °C; b = 24 °C; x = 2 K; y = 3 °C', '@a - @b <= max(@x, @y)', '', 'true UNIT_MISMATCH'],
  ['a = 25 °C; tol = 2 K', '@a - 24 <= @tol', '', 'false UNIT_MISMATCH'],
  // A temperature or a rise.
  ['q = 4184 J; m = 100 g; c = 4.184 J/(g·K)', '@q / (@m * @c)', '°C', '-263.15 UNIT_MISMATCH'],
  ['q = 4184 J; m = 100 g; c = 4.184 J/(g·K)', '@q / (@m * @c)', 'Δ°C', '10'],
  ['q = 4184 J; m = 100 g; c = 4.184 J/(g·K)', '0[K] + @q / (@m * @c)', '°C', '-263.15'],
  ['q = 4184 J; m = 100 g; c = 4.184 J/(g·K); a = 20 °C', '@a + @q / (@m * @c)', '°C', '30'],
  ['q = 4184 J; m = 100 g; c = 4.184 J/(g·°C)', '@q / (@m * @c)', '°C', '10'],
  ['a = 300 K; p = 2 bar; q = 1 bar', '@a * @p / @q', '°C', '326.85'],
  // Saying what is meant.
  ['a = 20 °C; d = 5 ΔK', '@d + @a', 'K', '298.15'],
  ['a = 20 °C; d = 5 ΔK', '@a + @d > 24', '', 'true'],
  ['d = 5 Δ°C; s = 2 min', '@d / @s', 'K/h', '150'],
  ['a = 25 °C', '@a - 20[°C]', 'K', '5'],
  ['a = 25 °C', '@a - 20[Δ°C]', 'K', '278.15'],
  ['a = 250 K', '@a < -20[°C]', '', 'true'],
  ['a = 25 °C', '@a', 'ΔK', '25 UNIT_MISMATCH'],
  ['a = 1 g; b = 500 mg', '@a + @b > 2[g]', '', 'false'],
  ['m = 10 g; w = 5 %', '@m * (100[%] - @w)', 'g', '9.5'],
  ['m = 10 g; w = 5 %', '@m * (100 % - @w)', 'g', '0 SYNTAX'],
  ['a = 2 g', '@a * 1000[1]', 'kg', '2'],
  // The unit of the result does not reach into a condition.
  ['p = 0.74 %', 'if(round(@p, 1) <= 0.5, 1, 0)', '', '0'],
  ['m = 740 mg; a = 1 g', 'if(floor(@m) <= 500, @a, 0)', 'g', '0'],
  ['m = 740 mg', 'if(round(@m, 1) > 0.5, round(@m, 1), 0)', 'g', '0.7 UNIT_MISMATCH'],
  // A bare number, rounding or a logarithm where no one field names the unit.
  ['a = 1 g; b = 500 mg', '@a + @b > 2', '', 'false UNIT_MISMATCH'],
  ['a = 1 g; b = 500 mg', '@b + @a > 2', '', 'true UNIT_MISMATCH'],
  ['a = 1 g; b = 500 mg', '@b - @a > 0', '', 'false'],
  ['a = 1 g; b = 500 mg', 'round(@a + @b) > @a', '', 'true UNIT_MISMATCH'],
  ['m = 10 g; w = 5 %', '@m * @w > 2', '', 'false'],
  ['p = 2 %; a = 1 g; b = 2 g', '@p * @a / @b <= 0.5', '', 'true UNIT_MISMATCH'],
  ['a = 1 g; b = 135 g; max = 0.5 %', 'round(@a / @b, 1) <= @max', '', 'true UNIT_MISMATCH'],
  ['a = 1000 CFU/mL; b = 1 CFU/µL', 'log10(@a) + log10(@b)', '', '6 UNIT_MISMATCH'],
  ['a = 500 mg; b = 2 g', 'if(@a > 0, @a / @b, empty)', '%', '25'],
  ['p = 750 ‰', 'percentile(@t[].mg, @p)', 'g', '1.25'],
  ['a = 5 mg/kg', '@a', 'mL/L', '0.005 UNIT_MISMATCH'],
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
  expect(calculate('a = 2 mM; b = 1 mmol/l', '@a + @b', 'mM', false)).toBe('3');
  expect(labelled('a = 2 g; b = 1 drams', '@a + @b')).toBe('3');
});

test.for([
  ['a = 2 g; b = 1 g', '@a + @b', 'mg', '3 UNIT_MISMATCH'],
  ['a = 2 g; b = 1 g', 'round((@a + @b) / 2, 1)', 'mg', '1.5 UNIT_MISMATCH'],
  ['a = 2 g; v = 1 mL', '@a / @v', 'g/L', '2 UNIT_MISMATCH'],
  ['a = 1 g; b = 2 g', '@a / @b', '%', '0.5 UNIT_MISMATCH'],
  ['a = 500 g', 'lookup(@a, @t[].mg, @t[].ml)', 'mL', '1 UNIT_MISMATCH'],
  ['a = 500 mg', 'lookup(@a, @t[].mg, @t[].ml)', 'L', '1 UNIT_MISMATCH'],
  ['a = 500 g', 'contains(@t[].mg, @a)', '', 'true UNIT_MISMATCH'],
  ['a = 2 g; b = 1 g', '(@a + @b) * 1000', 'mg', '3000'],
  ['a = 1 g; b = 2 g', '@a / @b * 100', '%', '50'],
  ['a = 2 mg; v = 1 L', '@a / @v', 'ppm', '2'],
  ['a = 20 °C', '@a + 273.15', 'K', '293.15'],
  ['a = 25 °C; b = 20 °C', '@a - @b', 'K', '5'],
])('without conversion, with %s, %s labelled "%s" is %s', ([inputs, expression, unit, result]) => {
  expect(calculate(inputs, expression, unit, false)).toBe(result);
});

test('a number with its unit needs a formula that converts, and makes a check convert', () => {
  expect(calculate('a = 2 g', '@a + 5[mg]', 'g', false)).toMatch(/^UNIT_MISMATCH: .*Turn on converting/);
  const fields = [number('a', { unit: 'g', checks: [{ expression: '@a <= 500[mg]', message: 'Heavy' }] })];
  expect([0.5, 0.6].map((a) => fill(fields, { a }).issues.length)).toEqual([0, 1]);
});

test.for([
  ['g mg', '@a + @b > 2', '', ['@a + @b > 2[g]', '@a + @b > 2[mg]']],
  ['g mg', '@a + @b > -2 * 3', '', ['@a + @b > ((-2 * 3) * 1[g])', '@a + @b > ((-2 * 3) * 1[mg])']],
  ['g %', '@a * (1 - @b)', 'g', ['@a * (100[%] - @b)', '@a * (1[%] - @b)']],
  ['g g', '@a / @b >= 98', '', ['@a / @b >= 98[%]', '@a / @b >= 98[1]']],
  ['g g', '@a / @b * 100', '%', ['@a / @b', '@a / @b * 100[1]']],
  ['g g', '100 * @a / @b', '%', ['@a / @b', '100[1] * @a / @b']],
  ['mg/mL L', '@a * @b > 2', '', ['@a * @b > 2[g]']],
  ['°C K', '@a - 20', 'K', ['@a - 20[°C]', '@a - 20[Δ°C]']],
  ['K K', '@a - 273.15', 'K', ['@a', '@a - 273.15[ΔK]']],
] as const)(
  'in %s, the warning on %s offers rewrites that have none',
  ([units, expression, unit, expected]) => {
    const inputs = units.split(' ').map((own, index) => number('ab'[index], { unit: own }));
    const issuesOf = (source) =>
      version([...inputs, field('f', 'FORMULA', { expression: source, unit, convertUnits: true })]).issues;
    const rewritten = issuesOf(expression)[0].rewrites.map(
      ({ start, end, text }) => expression.slice(0, start) + text + expression.slice(end),
    );
    expect(rewritten).toEqual(expected);
    expect(rewritten.flatMap(issuesOf)).toEqual([]);
  },
);

test.for([
  ['@g + @mg', 'g', true],
  ['@g > @mg', '', true],
  ['@mg / @g', '', true],
  ['@mg / @g', '%', true],
  ['@g + 5[mg]', '', true],
  ['@mg / @g * 100', '%', false],
  ['@g + @mg', '', false],
  ['100 - @percent', '', false],
  ['cv(@g, @mg)', '', false],
  ['@g * @drams', 'g', false],
  ['@plain * 2', '', false],
] as const)('a new formula %s in "%s" converts: %s', ([expression, unit, converts]) => {
  const units = { g: 'g', mg: 'mg', percent: '%', drams: 'drams', plain: '' };
  const { top } = version(Object.entries(units).map(([key, own]) => number(key, { unit: own })));
  expect(convertsWell(top, { expression, unit })).toBe(converts);
});

test('what may be a temperature or a rise stays so in the formulas that read it', () => {
  const fields = [
    number('q', { unit: 'J' }),
    number('c', { unit: 'J/K' }),
    field('k', 'FORMULA', { expression: '@q / @c', unit: 'K', convertUnits: true }),
    field('celsius', 'FORMULA', { expression: '@k', unit: '°C', convertUnits: true }),
  ];
  expect(codesAndPaths(version(fields).issues)).toEqual(['UNIT_MISMATCH celsius']);
});

test('a formula that only a correction shows to be unsound still calculates, with a warning', () => {
  const fields = [
    ...['a', 'b'].map((key) => number(key, { unit: '°C' })),
    field('end', 'FORMULA', { expression: '@a + (@a - @b)', unit: '°C' }),
    field('twice', 'FORMULA', { expression: '@end * 2', unit: '°C', convertUnits: true }),
    field('kelvin', 'FORMULA', { expression: '@end', unit: 'K', convertUnits: true }),
  ];
  expect(version(fields).issues).toMatchObject([{ path: 'twice', severity: 'WARNING' }]);
  expect(fill(fields, { a: 25, b: 20 }).values).toMatchObject({ twice: 60, kelvin: 303.15 });
});

// Each result is what release 0.1.0 gave.
test.for([
  ['a = 350 K; b = 300 K; tol = 2 °C', 'abs(@a - @b) <= @tol', '', true],
  ['a = 25 °C; b = 24 °C; z = 0 °C', 'if(@a > @b, @a - @b, @z)', 'K', 274.15],
  ['p = 0.74 %', 'if(round(@p, 1) <= 0.5, 1, 0)', '', 1],
  ['a = 25 °C', 'abs(@a - 20)', 'K', 278.15],
  ['r = 2 K/min; s = 3 min', '@r * @s', '°C', -267.15],
  ['m = 10 g; w = 5 %', '@m * @w > 2', '', true],
  ['p = 750 ‰', 'percentile(@t[].mg, @p)', 'mg', 507.5],
] as const)(
  'the wrong result for %s and %s can be had again, to tell it from tampering',
  ([inputs, expression, unit, result]) => {
    expect(calculate(inputs, expression, unit, true, '0.1.0').split(' ')[0]).toBe(String(result));
  },
);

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
    ['∆ °C', 'delta K', 1],
    ['K', 'Δ°C', 1],
  ] as [string, string, number][])
    expect.soft(conversionBetween(from, to)?.convert(1), `${from} to ${to}`).toBe(factor);
  for (const unknown of ['ML', 'Mg', 'mg/kg·d', '% w/v', 'g/', '(g', '100', '(°C)', 'N', 'g/0', 'g2.5'])
    expect.soft(isKnownUnit(unknown), unknown).toBe(false);
  expect([conversionBetween('', '%'), conversionBetween('U', 'IU')]).toEqual([undefined, undefined]);
  expect([conversionBetween('ΔK', 'K'), conversionBetween('mg/kg', 'mL/L')]).toEqual([undefined, undefined]);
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

const STANDARDS = table('s', [number('x', { unit: 'mg/L' }), number('y', { unit: 'mAU' })]);
const warnedAmong = (formulas, convertUnits) =>
  codesAndPaths(
    version([
      STANDARDS,
      number('micro', { unit: 'µg/L' }),
      number('milli', { unit: 'mg/L' }),
      number('signal', { unit: 'AU' }),
      ...Object.entries<any>(formulas).map(([key, each]) => {
        const [expression, unit] = [each].flat();
        return field(key, 'FORMULA', { expression, unit, convertUnits });
      }),
    ]).issues,
  );

test.for([true, false])(
  'a logarithm keeps its unit through fields and curves (converting: %s)',
  (converts) => {
    const formulas = {
      curve: 'fit(@s[].y, log10(@s[].x))',
      a: 'log10(@micro)',
      b: 'log10(@milli)',
      right: ['predict(@curve, @b)', 'mAU'],
      wrong: ['predict(@curve, @a)', 'mAU'],
      apart: '@a - @b',
    };
    expect(warnedAmong(formulas, converts)).toEqual(['UNIT_MISMATCH wrong', 'UNIT_MISMATCH apart']);
  },
);

test.for([
  ['solve(fit(@s[].y, @s[].x), @signal)', 'mg/L'],
  ['solve(fit(@s[].y, @s[].x), 25)', 'µg/L'],
  ['(@signal - intercept(@s[].y, @s[].x)) / slope(@s[].y, @s[].x)', 'mg/L'],
  ['(25 - intercept(@s[].y, @s[].x)) / slope(@s[].y, @s[].x)', 'µg/L'],
])('without conversion, the calibration %s in %s is warned about', (formula) => {
  expect(new Set(warnedAmong({ f: formula }, false))).toEqual(new Set(['UNIT_MISMATCH f']));
});

test('the default model gives a slope its unit, and a number as text keeps its own', () => {
  const formulas = {
    curve: 'fit(@s[].y, @s[].x)',
    slope: ['coefficient(@curve, "b")', 'AU/(g/L)'],
    text: ['fixed(@milli, 2)', 'g/L'],
  };
  expect(warnedAmong(formulas, true)).toEqual(['UNIT_MISMATCH text']);
});
