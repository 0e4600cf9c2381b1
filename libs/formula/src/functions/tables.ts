import { type Decimal, fromInteger, HUNDRED } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { decide } from '../number/rounding';
import { leastSquares, mean, percentile, sum } from '../number/statistics';
import type { List, Scalar } from '../values/values';
import { ANY, ANY_OR_CURVE, column, type EagerFunction, type Parameter, single } from './declaration';
import { positionIn, sortedNumbers } from './lists';

const FLAGS: Parameter = { ...column('flags', 'boolean'), selects: true };

function flagged([list, flags]: [List, List]): Decimal[] {
  return list.filter((item, row) => item !== null && flags[row] === true) as Decimal[];
}

function fit(part: 'slope' | 'intercept' | 'r2'): Omit<EagerFunction, 'help' | 'units' | 'examples'> {
  return {
    name: part,
    parameters: [column('ys', 'number'), column('xs', 'number')],
    result: 'number',
    stepsPerItem: 3,
    evaluate: ([ys, xs]: [List, List]) => {
      const hasBoth = (_: Scalar, row: number): boolean => ys[row] !== null && xs[row] !== null;
      const points = [ys.filter(hasBoth), xs.filter(hasBoth)] as [Decimal[], Decimal[]];
      return points[0].length < 2 ? null : leastSquares(part, ...points);
    },
  };
}

export const tables: readonly EagerFunction[] = [
  {
    name: 'row_number',
    help: 'The number of this row in its table, from 1. Only inside a table.',
    units: 'plain',
    examples: [{ expression: 'row_number()', result: 1 }],
    knownAs: ['row', 'position', 'index'],
    parameters: [],
    result: 'number',
    needsRow: true,
    evaluate: (_, frame) => fromInteger(frame.position + 1),
  },
  {
    name: 'percentile',
    help: 'The value p percent (0 to 100) of the way through the sorted list, interpolated linearly between ranks. Empty with no values.',
    units: 'percentile',
    examples: [{ expression: 'percentile(@samples[].mass, 75)', result: 6.5 }],
    knownAs: ['quantile', 'quartile'],
    parameters: [{ name: 'list', list: ['number'] }, single('p', 'number')],
    result: 'number',
    stepsPerItem: 0,
    skipsEmpty: true,
    evaluate: ([list, p]: [List, Decimal]) => {
      if (p.coefficient < 0n || decide(p, HUNDRED) > 0) return outOfDomain('A percentile is from 0 to 100.');
      const sorted = sortedNumbers(list);
      return sorted.length === 0 ? null : percentile(sorted, p);
    },
  },
  {
    name: 'sum_if',
    help: 'The total over the rows whose flag is true. 0 with no such row.',
    units: 'total of first',
    examples: [{ expression: 'sum_if(@samples[].mass, @samples[].use)', result: 11 }],
    parameters: [column('list', 'number'), FLAGS],
    result: 'number',
    evaluate: (columns: [List, List]) => sum(flagged(columns)),
  },
  {
    name: 'mean_if',
    help: 'The mean over the rows whose flag is true. Empty with no such row.',
    units: 'first',
    examples: [{ expression: 'mean_if(@samples[].mass, @samples[].use)', result: 5.5 }],
    knownAs: ['averageif', 'avg_if', 'average_if'],
    parameters: [column('list', 'number'), FLAGS],
    result: 'number',
    evaluate: (columns: [List, List]) => {
      const values = flagged(columns);
      return values.length === 0 ? null : mean(values);
    },
  },
  {
    name: 'count_if',
    help: 'The number of rows whose flag is true.',
    units: 'plain',
    examples: [
      { expression: 'count_if(@samples[].mass > 3)', result: 2 },
      { expression: 'count_if(@samples[].use)', result: 3 },
    ],
    parameters: [FLAGS],
    result: 'number',
    evaluate: ([flags]: [List]) => fromInteger(flags.filter((flag) => flag === true).length),
  },
  {
    ...fit('slope'),
    help: 'The slope of the least-squares line, over the rows that have both values. Empty below two rows.',
    units: 'slope',
    examples: [{ expression: 'slope(@samples[].signal, @samples[].mass)', result: 2 }],
  },
  {
    ...fit('intercept'),
    help: 'Where the least-squares line crosses x = 0. Empty below two rows.',
    units: 'intercept',
    examples: [{ expression: 'intercept(@samples[].signal, @samples[].mass)', result: 0.5 }],
  },
  {
    ...fit('r2'),
    help: 'The coefficient of determination of the least-squares line. Empty below two rows.',
    units: 'counted',
    examples: [{ expression: 'r2(@samples[].signal, @samples[].mass)', result: 1 }],
    knownAs: ['rsq', 'r_squared'],
  },
  {
    name: 'lookup',
    help: 'The value in the first row whose key matches, or empty when none does.',
    units: 'lookup',
    examples: [{ expression: 'lookup("C", @samples[].name, @samples[].mass)', result: 4 }],
    knownAs: ['vlookup', 'xlookup'],
    parameters: [
      { name: 'key', single: ANY, shares: 'K' },
      { name: 'keys', list: ANY, column: true, shares: 'K' },
      { name: 'values', list: ANY_OR_CURVE, column: true, shares: 'T' },
    ],
    result: 'T',
    stepsPerItem: 0,
    evaluate: ([key, keys, values]: [Scalar, List, List]) => {
      const row = positionIn(keys, key);
      return row === undefined ? null : (values[row] ?? null);
    },
  },
];
