import { expect, test } from 'vitest';
import { field, read } from '../test-support';

const fields = (unit = 'g') => [field('sample', 'TEXT'), field('mass', 'NUMBER', { unit })];
const TABLE = 'Sample,Mass\nA,1.5\nB,2.5\n';

/** The masses, or else the options that are asked for. */
async function masses(file, options = {}, unit = 'g') {
  const { rows, errors } = await read(file, options, fields(unit));
  return rows?.map(({ mass }) => mass) ?? errors.map(({ option }) => option).join();
}

test.for([
  '\nUnit: mg',
  'Unit: mg',
  'Unit,mg',
  '\nUnits:,mg',
  'All masses in mg',
  '# All values are in milligrams.',
  '\nUnit: mg\nOperator: AB',
])('the last line %j gives the unit', async (line) => {
  expect(await masses(TABLE + line)).toEqual([0.0015, 0.0025]);
  expect(await masses(TABLE + line, { skip: [[4, 9]] })).toEqual([0.0015, 0.0025]);
});

test.for([
  ',mg',
  '\nSample B was weighed in mg.',
  '\nNote: masses (mg) are net',
  'Unit: mg\nC,3.5',
  'Unit,mg\nC,3.5',
])('the unit in %j is asked about', async (line) => {
  expect(await masses(TABLE + line)).toBe('factor.mass');
});

test('a unit below that does not convert is asked about', async () => {
  expect(await masses(`${TABLE}Unit,lb`)).toBe('unit.mass');
});

test('the advice for a unit in place of a number leads to the right rows', async () => {
  const [file, skip] = [`${TABLE}Weighed in,mg`, [[4, 4]]];
  expect(await masses(file, { unreadable: 'empty' })).toContain('skip');
  const { errors } = await read(file, { skip }, fields());
  expect(errors).toMatchObject([{ message: expect.stringContaining('`factor.mass=0.001`') }]);
  expect(await masses(file, { skip, factors: new Map([['mass', 0.001]]) })).toEqual([0.0015, 0.0025]);
});

test.for(['\nUnit: g', '\nAll volumes in mL', '\nNote: readability 0.1 mg'])(
  '%j changes nothing',
  async (line) => {
    expect(await masses(TABLE + line)).toEqual([1.5, 2.5]);
  },
);

test("another block's title is not this one's unit", async () => {
  expect(await masses(`First\n${TABLE}\nUnit: mg\n${TABLE}`, { block: 1 })).toEqual([1.5, 2.5]);
});

test.for([
  ['WeightMg', 'g', 'factor.mass'],
  ['netWeightInKg', 'g', 'factor.mass'],
  ['WeightG', 'mg', 'factor.mass'],
  ['WeightMilligrams', 'g', 'factor.mass'],
  ['MASSMG', 'g', 'factor.mass'],
  ['VolumeUL', 'mL', 'factor.mass'],
  ['ConcMgPerMl', 'mg/L', 'factor.mass'],
  ['WeightLbs', 'g', ''],
  ['TempK', '°C', ''],
  ['WeightMg', 'mg', [1.5]],
  ['VolumeML', 'mL', [1.5]],
  ['WeightMg (g)', 'g', [1.5]],
  ['WeightNet', 'g', [1.5]],
  ['WeightMin', 'g', [1.5]],
] as const)('%s into a field in %s gives %j', async ([header, unit, result]) => {
  expect(await masses(`Sample,${header}\nA,1.5`, { columns: { mass: 2 } }, unit)).toEqual(result);
});

test.for([
  ['A,1.5,mg\nB,2.5,\nC,3.5,g', 'skip'],
  ['A,1.5,mg\nB,2.5,-', 'skip'],
  ['A,1.5,g\nB,2.5,', [1.5, 2.5]],
  ['A,1.5,mg\nB,,\nC,3.5,g', [0.0015, null, 3.5]],
  ['A,1.5,mg\nB,2.5 g,', [0.0015, 2.5]],
] as const)('under a Unit column, %j gives %j', async ([lines, result]) => {
  expect(await masses(`Sample,Mass,Unit\n${lines}`)).toEqual(result);
});
