import { expect, test } from 'vitest';
import { Calculation, explainCell, explainDeeply, lineFits } from '../..';
import { field, formula, number, refusalOf, start, table, version } from '../../test-support';

function calculated(fields, values) {
  const compiled = version(fields);
  return new Calculation(compiled, start(compiled, values).values);
}
const lines = ({ steps }) => steps.map(({ withValues, result }) => `${withValues} = ${result}`);

test('a result is explained step by step, down to what was entered', () => {
  const form = calculated(
    [
      number('tare'),
      table('t', [number('gross'), formula('net', '@gross - @@tare')]),
      formula('f', 'round(mean(@t[].net) / (1 + 2), 2)'),
    ],
    { tare: -0.5, t: [{ gross: 1 }, { gross: 2 }] },
  );
  const [own, ...behind] = explainDeeply(form, 'f', 10);
  expect(own).toMatchObject({
    value: 0.67,
    withValues: 'round(mean([1.5, 2.5]) / (1 + 2), 2)',
    inputCount: 2,
  });
  expect(lines(own)).toEqual([
    'mean([1.5, 2.5]) = 2',
    '(1 + 2) = 3',
    '2 / 3 = 0.666666666666667…',
    'round(0.666666666666667…, 2) = 0.67',
  ]);
  expect(behind.map(({ path, withValues }) => `${path}: ${withValues}`)).toEqual([
    't[0].net: 1 - (-0.5)',
    't[1].net: 2 - (-0.5)',
  ]);
  expect(behind[1].inputs).toMatchObject([
    { path: 't[1].gross', value: 2 },
    { path: 'tare', value: -0.5 },
  ]);
  for (const path of ['tare', 't[2].net', 't.net', 'nothing'])
    expect(refusalOf(() => explainCell(form, path)).code).toBe('BAD_USER_INPUT');
});

test('only the branch that was taken is shown, with conversions and failures', () => {
  const fields = [
    number('a', { unit: 'g' }),
    number('b', { unit: 'mg' }),
    field('sum', 'FORMULA', { expression: 'if(@a > 0, @a + @b, @b * 2)', unit: 'g', convertUnits: true }),
    formula('bad', '1 + @a / (@b - 500)'),
  ];
  const form = calculated(fields, { a: 2, b: 500 });
  expect(explainCell(form, 'sum').withValues).toBe('if(2 g > 0, 2 g + 500 mg, @b * 2)');
  expect(lines(explainCell(form, 'sum'))).toEqual([
    '2 > 0 = true',
    '500 mg = 0.5 g',
    '2 + 0.5 = 2.5',
    'if(true, 2.5, @b * 2) = 2.5',
  ]);
  expect(explainCell(form, 'bad')).toMatchObject({
    value: null,
    problem: 'Division by zero.',
    steps: [{ result: '0' }, { withValues: '2 / 0', result: 'error' }, {}],
  });
});

test('a fitted line comes with its points, once for all formulas that use it', () => {
  const fields = [
    table('t', [number('x'), number('y')]),
    formula('m', 'slope(@t[].y, @t[].x)'),
    formula('c', '2 * intercept(@t[].y, @t[].x)'),
  ];
  const t = [{ x: 0, y: 0 }, { x: 1, y: 2 }, { x: 5 }, { x: 2, y: 1 }];
  expect(lineFits(calculated(fields, { t }))).toMatchObject([
    { x: { key: 'x' }, points: [t[0], t[1], t[3]], slope: 0.5, intercept: 0.5, r2: 0.25 },
  ]);
  expect(lineFits(calculated(fields, {}))).toMatchObject([{ points: [], slope: null }]);
});
