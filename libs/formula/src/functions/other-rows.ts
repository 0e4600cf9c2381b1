import { Failure } from '../basics/failure';
import { add } from '../number/arithmetic';
import { compare, Decimal, fromInteger, ZERO } from '../number/decimal';
import { inRange, outOfDomain } from '../number/range';
import { decide, wholeNumberIn } from '../number/rounding';
import type { Evaluator, Frame } from '../values/frame';
import type { List, Scalar, Value } from '../values/values';
import { ANY, type FunctionDeclaration, ORDERED, type Parameter, single } from './declaration';
import { identityOf, oncePerList, present } from './lists';

type Ordered = Decimal | string;

const LIST: Parameter = { name: 'list', list: ANY, shares: 'T' };

const orderBy =
  (ofNumbers: (a: Decimal, b: Decimal) => number) =>
  (a: Ordered, b: Ordered): number =>
    a instanceof Decimal ? ofNumbers(a, b as Decimal) : a === b ? 0 : a < b ? -1 : 1;

const sorted = oncePerList((list) => present<Ordered>([list]).sort(orderBy(compare)));

function rank([x, list]: [Ordered, List]): Value {
  const [values, order] = [sorted(list), orderBy(decide)];
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order(values[middle] as Ordered, x) < 0) low = middle + 1;
    else high = middle;
  }
  return values.length === 0 ? null : fromInteger(low + 1);
}

/** The totals are kept with the table's owner, and added to only as far as a row has asked. */
function runningSum([x]: [Evaluator]): Evaluator {
  const key = Symbol();
  return (frame) => {
    const totals = (frame.parent as Frame).keep(key, (): (Decimal | Failure)[] => []);
    const rows: Frame[] = [];
    for (let row: Frame | undefined = frame; row && row.position >= totals.length; row = row.above)
      rows.push(row);
    for (const row of rows.reverse()) {
      const before = totals.at(-1) ?? ZERO;
      const value = before instanceof Failure ? before : x(row);
      if (value instanceof Failure) totals.push(value.asPlain());
      else totals.push(value === null ? before : inRange(add(before as Decimal, value as Decimal)));
    }
    return totals[frame.position] as Value;
  };
}

export const otherRows: readonly FunctionDeclaration[] = [
  {
    name: 'previous',
    help: 'The value of x in the row above, or otherwise in the first row. It may read its own column. Only inside a table.',
    units: 'alike',
    examples: [{ expression: 'previous(@mass, 10) - @mass', result: 8 }],
    knownAs: ['prev', 'lag', 'above'],
    parameters: [
      { name: 'x', single: ANY, shares: 'T', readsRows: 'above' },
      { name: 'otherwise', single: ANY, shares: 'T', default: { written: 'empty', value: null } },
    ],
    result: 'T',
    needsRow: true,
    compose:
      ([x, otherwise]: [Evaluator, Evaluator]) =>
      (frame) =>
        frame.above ? x(frame.above) : otherwise(frame),
  },
  {
    name: 'running_sum',
    help: 'The total of x down to this row, skipping empty values. An inner table starts again in each outer row. Only inside a table.',
    units: 'total',
    examples: [{ expression: 'running_sum(@mass)', result: 2 }],
    knownAs: ['cumsum', 'running_total', 'cumulative_sum'],
    parameters: [{ ...single('x', 'number'), readsRows: 'down to here' }],
    result: 'number',
    needsRow: true,
    steps: 2,
    compose: runningSum,
  },
  {
    name: 'rank',
    help: 'The place of x among the values of the list, with 1 for the smallest. Ties share the lower rank. Empty with no values.',
    units: 'ranked',
    examples: [{ expression: 'rank(4, @samples[].mass)', result: 2 }],
    parameters: [
      { name: 'x', single: ORDERED, shares: 'K' },
      { name: 'list', list: ORDERED, shares: 'K' },
    ],
    result: 'number',
    steps: 20,
    stepsPerItem: 0,
    skipsEmpty: true,
    evaluate: rank,
  },
  {
    name: 'first',
    help: 'The first value that is not empty.',
    units: 'first',
    examples: [{ expression: 'first(@samples[].mass)', result: 2 }],
    parameters: [LIST],
    result: 'T',
    skipsEmpty: true,
    evaluate: ([list]: [List]) => list.find((item) => item !== null) ?? null,
  },
  {
    name: 'last',
    help: 'The last value that is not empty.',
    units: 'first',
    examples: [{ expression: 'last(@samples[].name)', result: 'D' }],
    parameters: [LIST],
    result: 'T',
    skipsEmpty: true,
    evaluate: ([list]: [List]) => list.findLast((item) => item !== null) ?? null,
  },
  {
    name: 'nth',
    help: 'The value in row n, from 1, whether it is empty or not. Empty past the last row.',
    units: 'first',
    examples: [{ expression: 'nth(@samples[].mass, 3)', result: 4 }],
    parameters: [LIST, single('n', 'number')],
    result: 'T',
    stepsPerItem: 0,
    evaluate: ([list, n]: [List, Decimal]) => {
      const row = wholeNumberIn(n) ?? 0n;
      return row < 1n
        ? outOfDomain('The number of a row is a whole number from 1.')
        : (list[Number(row) - 1] ?? null);
    },
  },
  {
    name: 'count_distinct',
    help: 'How many different values the list has, not counting empty ones. Case matters.',
    units: 'counted',
    examples: [{ expression: 'count_distinct(@samples[].use)', result: 2 }],
    knownAs: ['countunique', 'nunique', 'distinct', 'unique'],
    parameters: [{ name: 'list', list: ANY }],
    result: 'number',
    stepsPerItem: 5,
    skipsEmpty: true,
    evaluate: (lists: [List]) => fromInteger(new Set(present<Scalar>(lists).map(identityOf)).size),
  },
];
