import { compare, Decimal, fromInteger } from '../number/decimal';
import * as statistics from '../number/statistics';
import { geometricMean, TRANSCENDENTAL_STEPS } from '../number/transcendental';
import type { Scalar, Value, ValueType } from '../values/values';
import { ANY, anyMixOf, type EagerFunction, ORDERED } from './declaration';
import { type Mix, present } from './lists';

type Behaviour = Pick<EagerFunction, 'parameters' | 'result' | 'isAggregate' | 'takesEmpty' | 'evaluate'>;

function aggregate<T extends Scalar>(
  type: ValueType,
  fewest: number,
  combine: (values: T[]) => Value,
): Behaviour {
  return {
    parameters: [anyMixOf([type])],
    result: type,
    isAggregate: true,
    takesEmpty: true,
    evaluate: (args: Mix) => {
      const values = present<T>(args);
      return values.length < fewest ? null : combine(values);
    },
  };
}

function extreme(direction: 1 | -1): Behaviour {
  const beats = (a: Decimal | string, b: Decimal | string): boolean =>
    a instanceof Decimal ? compare(a, b as Decimal) === direction : a > b === direction > 0;
  return {
    ...aggregate<Decimal | string>('number', 1, (values) => values.reduce((a, b) => (beats(b, a) ? b : a))),
    parameters: [{ ...anyMixOf(ORDERED), shares: 'T' }],
    result: 'T',
  };
}

export const aggregates: readonly EagerFunction[] = [
  {
    name: 'sum',
    help: 'The total. 0 with no values.',
    units: 'total',
    examples: [{ expression: 'sum(@samples[].mass)', result: 15 }],
    knownAs: ['total'],
    ...aggregate('number', 0, statistics.sum),
  },
  {
    name: 'count',
    help: 'How many values are not empty, of any type.',
    units: 'counted',
    examples: [{ expression: 'count(@samples[].mass)', result: 3 }],
    knownAs: ['counta'],
    parameters: [anyMixOf(ANY)],
    result: 'number',
    isAggregate: true,
    takesEmpty: true,
    evaluate: (args: Mix) => fromInteger(present(args).length),
  },
  {
    name: 'mean',
    help: 'The arithmetic mean. Empty with no values.',
    units: 'alike',
    examples: [{ expression: 'mean(10.1, 10.2, empty)', result: 10.15 }],
    knownAs: ['avg', 'average'],
    ...aggregate('number', 1, statistics.mean),
  },
  {
    name: 'median',
    help: 'The middle value, or the mean of the middle two. Empty with no values.',
    units: 'alike',
    examples: [{ expression: 'median(1, 2, 3, 10)', result: 2.5 }],
    stepsPerItem: 10,
    ...aggregate<Decimal>('number', 1, (values) =>
      statistics.percentile(values.sort(compare), fromInteger(50)),
    ),
  },
  {
    name: 'geomean',
    help: 'The geometric mean of numbers above zero, to 15 digits. Empty with no values.',
    units: 'total',
    examples: [{ expression: 'geomean(1, 100)', result: 10 }],
    steps: 2 * TRANSCENDENTAL_STEPS,
    stepsPerItem: 3,
    ...aggregate('number', 1, geometricMean),
  },
  {
    name: 'min',
    help: 'The smallest number, or the earliest date, datetime or time. Empty with no values.',
    units: 'alike',
    examples: [{ expression: 'min(@samples[].mass)', result: 2 }],
    knownAs: ['minimum', 'least'],
    ...extreme(-1),
  },
  {
    name: 'max',
    help: 'The largest number, or the latest date, datetime or time. Empty with no values.',
    units: 'alike',
    examples: [{ expression: 'max(@made, @expires)', result: '2027-03-14' }],
    knownAs: ['maximum', 'greatest'],
    ...extreme(1),
  },
  {
    name: 'stddev',
    help: 'The sample standard deviation (n - 1). Empty below two values.',
    units: 'spread',
    examples: [{ expression: 'stddev(9, 10, 11)', result: 1 }],
    knownAs: ['stdev', 'sd', 'std'],
    steps: 20,
    stepsPerItem: 3,
    ...aggregate('number', 2, statistics.standardDeviation),
  },
  {
    name: 'stddev_pop',
    help: 'The population standard deviation (n). Empty with no values.',
    units: 'spread',
    examples: [{ expression: 'stddev_pop(2, 4, 4, 4, 5, 5, 7, 9)', result: 2 }],
    knownAs: ['stdevp', 'stdev_p', 'stddevp', 'pstdev'],
    steps: 20,
    stepsPerItem: 3,
    ...aggregate('number', 1, statistics.populationDeviation),
  },
  {
    name: 'variance',
    help: 'The sample variance (n - 1). Empty below two values.',
    units: 'variance',
    examples: [{ expression: 'variance(@samples[].mass)', result: 13 }],
    knownAs: ['var'],
    stepsPerItem: 3,
    ...aggregate('number', 2, statistics.variance),
  },
  {
    name: 'cv',
    help: 'The coefficient of variation in percent: 100 × stddev / mean. Empty below two values.',
    units: 'relative spread',
    examples: [{ expression: 'cv(9, 10, 11)', result: 10 }],
    knownAs: ['rsd'],
    steps: 20,
    stepsPerItem: 4,
    ...aggregate('number', 2, statistics.coefficientOfVariation),
  },
  {
    name: 'any',
    help: 'Whether at least one value is true. Empty with no values.',
    units: 'plain',
    examples: [{ expression: 'any(@samples[].use)', result: true }],
    ...aggregate<boolean>('boolean', 1, (flags) => flags.includes(true)),
  },
  {
    name: 'all',
    help: 'Whether every value is true. Empty with no values.',
    units: 'plain',
    examples: [{ expression: 'all(@samples[].use)', result: false }],
    ...aggregate<boolean>('boolean', 1, (flags) => !flags.includes(false)),
  },
];
