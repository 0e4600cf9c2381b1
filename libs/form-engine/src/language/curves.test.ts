import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { field, fill, formula, number, resultOf, table, version } from '../test-support';

const STANDARDS = table('t', [number('x'), number('y')]);
const rows = (xs, ys) => xs.map((x, at) => ({ x, y: ys[at] }));

/** Gives a reader of expressions over `@c`: the value, or the message of what went wrong. */
function fitted(t, options = '') {
  const fields = [STANDARDS, formula('c', `fit(@t[].y, @t[].x${options && `, ${options}`})`)];
  return (expression) => {
    const { values, issues } = fill([...fields, formula('r', expression)], { t });
    const failure = issues.find(({ severity }) => severity === 'ERROR');
    return failure ? `${failure.code}: ${failure.message}` : values.r;
  };
}

const digitsOf = (actual, expected) => -Math.log10(Math.abs(actual / expected - 1));
const LOGISTIC = 'model = "4pl"';
const logistic = ([a, b, c, d], x) => d + (a - d) / (1 + (x / c) ** b);

describe('linear models', () => {
  const nist = join(
    process.env.BENCHFORM_TEST_DATA ?? join(import.meta.dirname, '../../../../../shared/data'),
    'nist',
  );

  test.skipIf(!existsSync(nist)).for([
    ['Norris', 'line'],
    ['Pontius', 'quadratic'],
  ])("NIST's %s is exact in all 15 digits", ([name, model]) => {
    const text = readFileSync(join(nist, `${name}.dat`), 'utf8');
    const t = text
      .trim()
      .split(/^Data: +y +x\s*$/m)[1]
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number))
      .map(([y, x]) => ({ x, y }));
    const certified = (pattern) => [...text.matchAll(pattern)].map(([, figure]) => Number(figure));
    const { coefficients, r2, residualSd } = fitted(t, `model = "${model}"`)('@c');
    expect(Object.values(coefficients)).toEqual(certified(/^ +B\d +(\S+)/gm));
    expect([r2]).toEqual(certified(/R-Squared +(\S+)/g));
    if (name === 'Norris') expect([residualSd]).toEqual(certified(/Standard Deviation +([\d.]\S+)/g));
  });

  test('a line through the origin takes R² about zero, as R and NIST do', () => {
    // By hand: b = 56/77, and the sums of squares are 3/11 and 41.
    expect(fitted(rows([4, 5, 6], [3, 4, 4]), 'model = "origin"')('@c')).toEqual({
      model: 'origin',
      weight: 'none',
      coefficients: { b: 0.727272727272727 },
      r2: 0.993348115299335,
      residualSd: 0.369274472937998,
      pointCount: 3,
    });
  });

  // In exact fractions. R's lm agrees to 14 digits.
  test('a line weighted by 1/x²', () => {
    const read = fitted(rows([1, 10, 100, 1000], [12, 98, 1050, 9500]), 'weight = "1/x2"');
    expect(read('@c')).toMatchObject({
      coefficients: { a: 2.11618829521436, b: 9.86222870100421 },
      r2: 0.997827041501738,
    });
    expect(read('solve(@c, 12)')).toBe(1.00218845095118);
  });

  // From the normal equations in exact fractions, with the weights scaled to a mean of 1.
  test.for([
    [
      'none',
      0.378006991060339,
      0.991113948139307,
      -0.00497890078634359,
      0.999760003886185,
      0.274923218573742,
    ],
    ['1/x', 0.266371976070052, 1.01401917878061, -0.00542307577198487, 0.998831286486004, 0.235435995051199],
    ['1/x2', 0.258735000086341, 1.01777919663246, -0.00551715488586623, 0.994464449997834, 0.150045400178775],
    ['1/y', 0.265136288923554, 1.01141225104277, -0.00536071221687601, 0.999079771916343, 0.243991774005285],
    ['1/y2', 0.250827505997948, 1.01427919204126, -0.0054238938503591, 0.995912636623263, 0.168687749328604],
  ] as const)('a quadratic weighted by %s', ([weight, a, b, c, r2, residualSd]) => {
    const t = rows([1, 2, 5, 10, 20, 50], [1.3, 2.1, 5.6, 9.8, 18.1, 37.5]);
    expect(fitted(t, `weight = "${weight}", model = "quadratic"`)('@c')).toMatchObject({
      coefficients: { a, b, c },
      r2,
      residualSd,
    });
  });

  test.for([
    [[1, 2, 3], 25, 5],
    [[0, 2, 3], 0.25, 0.5],
    [[-1, -2, -3], 25, -5],
  ] as const)('y = x² with standards at %j is solved on their branch', ([xs, y, x]) => {
    for (const sign of [1, -1]) {
      const read = fitted(
        rows(
          xs,
          xs.map((each) => sign * each ** 2),
        ),
        '"quadratic"',
      );
      expect(read(`solve(@c, ${sign * y})`)).toBe(x);
      expect(read(`solve(@c, ${-sign})`)).toMatch(/^OUT_OF_DOMAIN: There is no solution/);
    }
  });

  test('a quadratic that is straight, or all but, is still solved', () => {
    expect(fitted(rows([1, 2, 3], [3, 5, 7]), '"quadratic"')('solve(@c, 6)')).toBe(2.5);
    const thirds = 'fit(@t[].y / 3, @t[].x, "quadratic")';
    expect(fitted(rows([1, 2, 4, 8], [1, 2, 4, 8]))(thirds).coefficients).toEqual({
      a: 0,
      b: 0.333333333333333,
      c: 0,
    });
  });
});

test('points are joined through the mean at each x, in any order, and end with the last', () => {
  const read = fitted(rows([16, 8, 4, 16, 32, 64], [38, null, 4, 42, 100, 100]), '"points"');
  expect(
    ['solve(@c, 10)', 'predict(@c, 10)', 'predict(@c, 4)', 'predict(@c, 40)', 'r2(@c)'].map(read),
  ).toEqual([6, 22, 4, 100, null]);
  expect(read('predict(@c, 65)')).toBe('OUT_OF_DOMAIN: 65 is beyond the points, whose x runs from 4 to 64.');
  expect(read('solve(@c, 3)')).toMatch(/beyond the points/);
  expect(read('solve(@c, 100)')).toMatch(/flat at y = 100/);
  expect(fitted(rows([1, 2, 4], [9, 5, 1]), '"points"')('solve(@c, 2)')).toBe(3.5);
});

describe('4pl', () => {
  test('it finds the curve that made its points: rising or falling, whole or half, at any scale and weight', () => {
    const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((each) => each / 100);
    const shapes = fc.record({
      b: between(0.5, 3),
      middle: between(0, 7),
      falls: fc.boolean(),
      hasBlank: fc.boolean(),
      xOrder: fc.integer({ min: -100, max: 100 }),
      yOrder: fc.integer({ min: -100, max: 100 }),
      weight: fc.constantFrom('none', '1/x', '1/x2', '1/y', '1/y2'),
    });
    fc.assert(
      fc.property(shapes, ({ b, middle, falls, hasBlank, xOrder, yOrder, weight }) => {
        const [a, d] = (falls ? [3, 0.1] : [0.1, 3]).map((each) => each * 10 ** yOrder);
        const truth = [a, b, 2 ** middle * 10 ** xOrder, d];
        const xs = [...(hasBlank && !weight.includes('x') ? [0] : []), 1, 2, 4, 8, 16, 32, 64, 128].map((x) =>
          Number(`${x}e${xOrder}`),
        );
        const ys = xs.map((x) => Number(logistic(truth as never, x).toPrecision(15)));
        const { coefficients } = fitted(rows(xs, ys), `${LOGISTIC}, weight = "${weight}"`)('@c');
        Object.values(coefficients).forEach((found, at) =>
          expect(digitsOf(found, truth[at])).toBeGreaterThan(8),
        );
      }),
      { seed: 4, numRuns: 100 },
    );
  });

  // From SciPy's Levenberg-Marquardt, started at the true curve and refined in 40 digits by mpmath.
  test.for([
    {
      name: 'rising, with a blank',
      weight: 'none',
      x: [7.56869e-7, 2.5229e-7, 8.40965e-8, 2.80322e-8, 9.34406e-9, 0.0],
      y: [0.0248, 0.01995, 0.01347, 0.008064, 0.004533, 0.001648],
      expected: [0.00164633587559, 0.83985332944, 1.22055551779e-7, 0.0298199992173],
    },
    {
      name: 'falling, weighted',
      weight: '1/y2',
      x: [4664.48, 1166.12, 291.53, 72.8826, 18.2206, 4.55516],
      y: [1538000.0, 2628000.0, 12080000.0, 27120000.0, 28280000.0, 31110000.0],
      expected: [29847059.1791, 1.89973711151, 222.906708257, 1451038.46107],
    },
    {
      name: 'half a curve',
      weight: '1/x',
      x: [152930000.0, 38232500.0, 9558130.0, 2389530.0, 597383.0, 149346.0],
      y: [1392000.0, 640400.0, 293400.0, 164200.0, 123400.0, 110700.0],
      expected: [104852.973739, 0.847695778324, 274396327.524, 3502056.36845],
    },
  ])('noisy standards agree with another solver to 9 digits: $name', ({ x, y, weight, expected }) => {
    const read = (t) => fitted(t, `${LOGISTIC}, weight = "${weight}"`)('@c');
    const curve = read(rows(x, y));
    Object.values(curve.coefficients).forEach((found, at) =>
      expect(digitsOf(found, expected[at])).toBeGreaterThan(9),
    );
    expect(read(rows(x, y).reverse())).toEqual(curve);
  });

  test('it is read both ways, from x = 0 up to its plateau', () => {
    // y = 10 - 8 / (1 + (x / 2)²)
    const read = fitted(rows([0, 1, 2, 4, 6, 14], [2, 3.6, 6, 8.4, 9.2, 9.84]), LOGISTIC);
    expect(read('@c')).toMatchObject({ coefficients: { a: 2, b: 2, c: 2, d: 10 }, r2: 1 });
    expect(
      ['solve(@c, 2)', 'solve(@c, 8.4)', 'predict(@c, 0)', 'predict(@c, 0.5) * 17', 'predict(@c, 1e299)'].map(
        read,
      ),
    ).toEqual([0, 4, 2, expect.closeTo(42, 10), 10]);
    for (const y of [1.9, 10, 11])
      expect(read(`solve(@c, ${y})`)).toMatch(/^OUT_OF_DOMAIN: There is no solution/);
    expect(read('predict(@c, -1)')).toMatch(/no x below zero/);
  });

  test('10,000 different standards stay within the step limit', () => {
    const xs = Array.from({ length: 10_000 }, (_, at) => at / 100);
    const ys = xs.map((x, at) =>
      Number((logistic([0.1, 1.3, 20, 3], x) + (at % 2 ? 0.05 : -0.05)).toFixed(4)),
    );
    expect(fitted(rows(xs, ys), LOGISTIC)('coefficient(@c, "c")')).toBeCloseTo(20, 1);
  });
});

test.for([
  ['"line"', [1, 1, 2], [1, 2, null]],
  ['"origin"', [0, 0], [1, 2]],
  ['"quadratic"', [1, 2, 2], [1, 2, 3]],
  ['"4pl"', [1, 2, 3, 3], [1, 2, 3, 4]],
  ['"points"', [1], [1]],
  ['empty', [1, 2], [1, 2]],
] as const)('too few points for %s give empty', ([model, xs, ys]) => {
  expect(['@c', 'solve(@c, 1)', 'r2(@c)', 'is_empty(@c)'].map(fitted(rows(xs, ys), model))).toEqual([
    null,
    null,
    null,
    true,
  ]);
});

test.for([
  ['"quadratic"', [-1, 0, 2], [1, 0, 4], 'solve(@c, 3)', /turning point among the standards, at x = 0/],
  ['"points"', [1, 2, 3], [1, 5, 4], 'solve(@c, 2)', /turning point among the standards, at x = 2/],
  ['"line"', [1, 2, 3], [2, 2, 2], 'solve(@c, 2)', /is flat/],
  ['"line"', [1, 2, 3], [2, 2, 2], 'r2(@c)', /^DIVISION_BY_ZERO/],
  ['"line"', [1, 2], [1, 2], 'coefficient(@c, "c")', /no coefficient "c". It has "a", "b"/],
  [
    '"line", "1/x2"',
    [0, 1, 2],
    [1, 2, 3],
    '1',
    /^DIVISION_BY_ZERO: A standard has x = 0, so its weight 1\/x2 is 1\/0/,
  ],
  ['"line", "1/y"', [0, 1, 2], [-1, 2, 3], '1', /y = -1, so its weight 1\/y is negative/],
  ['"points", "1/x"', [1, 2], [1, 2], '1', /takes no weight/],
  ['"line"', [1e-200, 2e-200], [1e200, 2e200], '1', /^OVERFLOW/],
  ['"line"', [1e200, 2e200], [1e-200, 2e-200], '1', /coefficient b is too small/],
  ['concat("cub", "ic")', [1, 2], [1, 2], '1', /^OUT_OF_DOMAIN: `model` is "line", "origin"/],
  ['"4pl"', [-1, 1, 2, 3], [1, 2, 3, 4], '1', /no x below zero/],
  ['"4pl"', [1, 2, 3, 4, 5], [2, 2, 2, 2, 2], '1', /does not converge: y is the same/],
  ['"4pl"', [1, 2, 3, 4, 5], [2, 4, 6, 8, 10], '1', /does not converge: the standards do not level off/],
  ['"4pl"', [1, 2, 4, 8, 16], [1, 2, 3, 4, 5], '1', /does not converge: the standards do not level off/],
  ['"4pl"', [1, 2, 3, 4, 5, 6], [1, 1, 1, 5, 5, 5], '1', /does not converge: y jumps/],
] as const)(
  '%s through %j, %j: %s is an error that names its cause',
  ([options, xs, ys, expression, cause]) => {
    expect(fitted(rows(xs, ys), options)(expression)).toMatch(cause);
  },
);

test.for([
  ['fit(@t[].y, @t[].x, model = "4PL")', /Did you mean `"4pl"`/],
  ['fit(@t[].y, @t[].x, weight = "1/x", weight = "1/y")', /no argument named `weight` here/],
  ['fit(@t[].y, @t[].x, weight = "1/x", "line", "1/y")', /too many arguments/],
  ['fit(@t[].y, @t[].x, @model)', /`@model` can be "cubic"/],
  ['coefficient(@c, "e")', /`name` is "a", "b", "c" or "d"/],
  ['@c + 1', /is a curve. Read it with `solve`/],
  ['@c == @c', /cannot be compared/],
  ['concat(@c)', /`@c` is a curve/],
  ['if(true, @c, "none")', /one type/],
  ['r2(@t[].y)', /missing `xs`/],
  ['r2(@c, @t[].x)', /Write `r2\(curve\)`/],
] as const)('the designer is told of %s', ([expression, message]) => {
  const model = field('model', 'CHOICE', { choices: [{ value: 'line' }, { value: 'cubic' }] });
  const { issues } = version([
    STANDARDS,
    model,
    formula('c', 'fit(@t[].y, @t[].x)'),
    formula('r', expression),
  ]);
  expect(issues.map((issue) => issue.message)).toEqual([expect.stringMatching(message)]);
});

describe('units', () => {
  const converting = (key, expression, unit) =>
    field(key, 'FORMULA', { expression, unit, convertUnits: true });
  const t = rows([0, 1, 2, 4, 6, 14], [2, 3.6, 6, 8.4, 9.2, 9.84]);
  const fields = (x = 'mg/L', y = 'AU') => [
    table('t', [number('x', { unit: x }), number('y', { unit: y }), number('z', { unit: 'mAU' })]),
    number('signal', { unit: 'mAU', defaultValue: 6000 }),
    formula('c', 'fit(@t[].y, @t[].x, "4pl")'),
    formula('q', 'fit(@t[].y, @t[].x, "quadratic")'),
    formula('mixed', 'fit(@t[].y - @t[].z, @t[].x)'),
    formula('either', 'if(@signal > 0, @c, @q)'),
  ];
  const read = (expression, unit, standards = t, around = fields()) => {
    const { values, issues } = fill([...around, converting('r', expression, unit)], { t: standards });
    return issues.find(({ path, severity }) => path === 'r' && severity === 'ERROR')?.code ?? values.r;
  };
  // y = 1 + 2x + 3x², and a residual of 1 at each point.
  const bent = rows([0, 0, 1, 1, 2, 2], [0, 2, 5, 7, 16, 18]);

  test.for([
    ['solve(@c, @signal)', 'µg/L', 2000],
    ['solve(@either, 6)', 'g/L', 0.002],
    ['solve(fit(@t[].y, @t[].x, "points"), @signal)', 'µg/L', 2000],
    ['predict(@c, 2000[µg/L])', 'mAU', 6000],
    ['coefficient(@c, "a")', 'mAU', 2000],
    ['coefficient(@c, "b")', '', 2],
    ['coefficient(@c, "c")', 'µg/L', 2000],
    ['r2(@c)', '%', 100],
    ['solve(@c, 1[g])', 'mg/L', 'UNIT_MISMATCH'],
    ['solve(@c, 6)', 'AU', 'UNIT_MISMATCH'],
    ['solve(@mixed, 6)', 'mg/L', 'UNIT_MISMATCH'],
    ['coefficient(@either, "b")', '', 'UNIT_MISMATCH'],
  ] as const)('%s in %j is %s', ([expression, unit, expected]) => {
    expect(read(expression, unit)).toBe(expected);
  });

  test("a polynomial's coefficients are in y over a power of x", () => {
    expect(read('coefficient(@q, "b")', 'mAU/(g/L)', bent)).toBe(2e6);
    expect(read('coefficient(@q, "c") * 1[g/L]', 'AU/(g/L)', bent)).toBe(3e6);
    expect(read('residual_sd(@q) ** 2 / 1[mAU]', 'mAU', bent)).toBe(2e6);
  });

  test('a temperature is read as one, and its scatter as a difference', () => {
    expect(read('predict(@q, 274.15[K])', 'K', bent, fields('°C', '°C'))).toBe(279.15);
    expect(read('residual_sd(@q)', 'K', bent, fields('°C', '°C'))).toBe(1.4142135623731);
  });

  test('without conversion, a reading in another unit is warned of', () => {
    const warnings = (expression, unit) =>
      version([...fields(), field('r', 'FORMULA', { expression, unit })]).issues.filter(
        ({ path }) => path === 'r',
      );
    expect(warnings('solve(@c, @signal)', 'mg/L')).toMatchObject([{ code: 'UNIT_MISMATCH' }]);
    expect(warnings('solve(@c, 6)', 'µg/L')).toMatchObject([{ code: 'UNIT_MISMATCH' }]);
    expect(warnings('solve(@c, 6)', 'mg/L')).toEqual([]);
  });
});

test('each analyte has its own curve, which a sample looks up', () => {
  const analytes = table('a', [field('name', 'TEXT'), STANDARDS, formula('c', 'fit(@t[].y, @t[].x)')]);
  const a = [
    { name: 'Pb', t: rows([0, 10], [0, 20]) },
    { name: 'Cd', t: rows([0, 10], [0, 50]) },
  ];
  expect(resultOf('solve(lookup("Cd", @a[].name, @a[].c), 10)', [analytes], { a })).toBe(2);
  expect(resultOf('min(r2(@a[].c))', [analytes], { a })).toBe(1);
});
