import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  acceptTestCase,
  blocksSubmitting,
  Calculation,
  equationOf,
  explainCell,
  flagOf,
  heldCurves,
  isFailure,
  lineFits,
  LiveForm,
  plotOfLine,
  runTestCase,
} from '../index';
import { codesAndPaths, field, fill, formula, number, save, start, table, version } from '../test-support';

// y = 0.9 + 2.1 x, with residuals of 0.1, -0.2 and 0.1.
const t = [
  { x: 0, y: 1 },
  { x: 1, y: 2.8 },
  { x: 2, y: 5.2 },
];
const withSamples = (expression, standardColumns = []) => [
  table('t', [number('x', { label: 'Lead', unit: 'mg/L' }), number('y'), ...standardColumns]),
  formula('c', 'fit(@t[].y, @t[].x)'),
  table('s', [field('id', 'TEXT'), number('y'), formula('r', expression)]),
];
const FIELDS = withSamples('solve(@@c, @y)');

test('a result from beyond the standards keeps its value, flags the form and blocks nothing', () => {
  const { values, issues } = fill(FIELDS, { t, s: [{ y: 5.1 }, { y: 7.2 }, { y: 0.9 }, { y: -1.2 }, {}] });
  expect(values.s.map(({ r }) => r)).toEqual([2, 3, 0, -1, null]);
  expect(issues).toEqual([
    {
      code: 'BEYOND_STANDARDS',
      severity: 'WARNING',
      path: 's[1].r',
      message: 'It is read from the curve above the highest standard, 2.',
    },
    {
      code: 'BEYOND_STANDARDS',
      severity: 'WARNING',
      path: 's[3].r',
      message: 'It is read from the curve below the lowest standard, 0.',
    },
  ]);
  expect([flagOf(issues), issues.some(blocksSubmitting), issues.some(isFailure)]).toEqual([
    'WARNING',
    false,
    false,
  ]);
});

test.for([
  ['predict(@@c, @y) * 2', [0, 1]],
  ['solve(fit(@@t[].y, @@t[].x), @y)', [1]],
  ['solve(@@c, 9) * @y', [0, 1, 2]],
  ['if(@y > 5, 2, solve(@@c, @y))', []],
  ['if(solve(@@c, @y) > 2, empty, 1)', []],
  ['mean_if(solve(@@c, @@s[].y), @@s[].id == @id)', [0, 1]],
] as const)('%s warns in the rows %j', ([expression, warned]) => {
  const s = [
    { id: 'A', y: 3 },
    { id: 'A', y: 9 },
    { id: 'B', y: 2 },
  ];
  expect(codesAndPaths(fill(withSamples(expression), { t, s }).issues)).toEqual(
    warned.map((row) => `BEYOND_STANDARDS s[${row}].r`),
  );
});

test('a standard that is read back in its own row is no sample, but a sample with the same signal is', () => {
  const fields = withSamples('solve(@@c, @y)', [formula('back', 'solve(@@c, @y)')]);
  const { values, issues } = fill(fields, { t, s: [{}, {}, { y: 5.2 }] });
  expect(values.t[2].back).toBeGreaterThan(2);
  expect(codesAndPaths(issues)).toEqual(['BEYOND_STANDARDS s[2].r']);
});

test('the warning comes and goes with each keystroke, beside the checks of its cell', () => {
  const checked = field('r', 'FORMULA', {
    expression: 'solve(@@c, @y)',
    checks: [{ expression: '@r < 3', message: 'High' }],
  });
  const compiled = version([...FIELDS.slice(0, 2), table('s', [number('y'), checked])]);
  const stored = start(compiled, { t, s: [{ y: 3 }] }).values;
  const live = new LiveForm(compiled, stored, randomUUID);
  const calculation = live.calculate();
  const type = ({ _id }, key, value) => {
    live.apply({ kind: 'SET', rowId: _id, key, value });
    expect(live.calculate()).toBe(calculation);
    return calculation.issues.map(({ code }) => code).join();
  };
  expect(type(stored.s[0], 'y', 30)).toBe('CHECK_FAILED,BEYOND_STANDARDS');
  expect(type(stored.s[0], 'y', 5.5)).toBe('BEYOND_STANDARDS');
  expect(type(stored.t[2], 'y', 6)).toBe('');
  expect(type(stored.t[2], 'y', null)).toBe('BEYOND_STANDARDS');
  expect(heldCurves(calculation)[0].samples).toMatchObject([{ x: 2.5, y: 5.5, isBeyond: true }]);
  expect(type(stored.t[1], 'y', null)).toBe('');
  expect(heldCurves(calculation)).toEqual([]);
});

test('a plot has its points, residuals and samples, and so has the working of a sample', () => {
  const compiled = version([...FIELDS, formula('fitness', 'r2(@c)'), formula('m', 'slope(@t[].y, @t[].x)')]);
  const form = new Calculation(compiled, start(compiled, { t, s: [{ y: 3 }, { y: 7.2 }] }).values);
  const points = t.map((point, at) => ({ ...point, residual: [0.1, -0.2, 0.1][at] }));
  const samples = [
    { path: 's[0].r', x: 1, y: 3, isBeyond: false },
    { path: 's[1].r', x: 3, y: 7.2, isBeyond: true },
  ];
  expect(heldCurves(form)).toMatchObject([
    { path: 'c', xLabel: 'Lead (mg/L)', yLabel: 'y', points, samples },
  ]);
  expect(equationOf(heldCurves(form)[0].curve)).toBe('y = 0.9 + 2.1·x');
  expect(explainCell(form, 's[1].r')).toMatchObject({
    withValues: 'solve(@@c, 7.2)',
    curves: [{ points, samples: [samples[1]] }],
  });
  expect(explainCell(form, 'c').steps[0].result).toBe('{line, a = 0.9, b = 2.1}');
  expect(lineFits(form).map(plotOfLine)).toMatchObject([
    { points: points.map((point) => ({ ...point, residual: expect.closeTo(point.residual, 12) })) },
  ]);
});

test('history has a curve only when it changes, and a test case can expect one, or a result beyond it', () => {
  const compiled = version(FIELDS);
  const { values } = start(compiled, { t, s: [{ y: 7.2 }] });
  const changed = ({ _id }) =>
    save(compiled, { current: values, edits: [{ kind: 'SET', rowId: _id, key: 'y', value: 4 }] }).changes.map(
      ({ path }) => path,
    );
  expect([changed(values.s[0]), changed(values.t[2])]).toEqual([['s[0].y'], ['t[2].y', 'c']]);

  const failures = (c) => {
    const expected = [
      { path: 'c', value: c },
      { path: 's[0].r', value: 3 },
    ];
    const sent = { id: 'id', name: 'Case', values: { t, s: [{ y: 7.2 }] }, expected };
    return runTestCase(compiled, acceptTestCase(compiled, sent, randomUUID), randomUUID).failures;
  };
  expect(failures(values.c)).toEqual([]);
  expect(failures({ ...values.c, coefficients: { a: 0.9, b: 2 } })).toMatchObject([
    { message: 'Test case "Case": c should be y = 0.9 + 2·x, but is y = 0.9 + 2.1·x.' },
  ]);
});
