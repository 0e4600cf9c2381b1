import { squareRoot } from '../number/arithmetic';
import { parseDecimal } from '../number/convert';
import { type Decimal, negate } from '../number/decimal';
import { power } from '../number/power';
import { outOfDomain } from '../number/range';
import { exponential, logarithm, TRANSCENDENTAL_STEPS } from '../number/transcendental';
import type { Value } from '../values/values';
import { type EagerFunction, single } from './declaration';

const PI = parseDecimal('3.141592653589793238462643383279503');

function ofNumber(apply: (x: Decimal) => Value): Pick<EagerFunction, 'parameters' | 'result' | 'evaluate'> {
  return { parameters: [single('x', 'number')], result: 'number', evaluate: ([x]: [Decimal]) => apply(x) };
}

export const maths: readonly EagerFunction[] = [
  {
    name: 'abs',
    help: 'The number without its sign.',
    units: 'size',
    examples: [{ expression: 'abs(-4.2)', result: 4.2 }],
    ...ofNumber((x) => (x.coefficient < 0n ? negate(x) : x)),
  },
  {
    name: 'sqrt',
    help: 'The square root.',
    units: 'root',
    examples: [{ expression: 'sqrt(6.25)', result: 2.5 }],
    steps: 20,
    ...ofNumber((x) =>
      x.coefficient < 0n ? outOfDomain('A negative number has no square root.') : squareRoot(x),
    ),
  },
  {
    name: 'pow',
    help: 'The same as x ** y. 0 to the power 0 is 1.',
    units: 'power',
    examples: [{ expression: 'pow(2, 10)', result: 1024 }],
    knownAs: ['power'],
    parameters: [single('x', 'number'), single('y', 'number')],
    result: 'number',
    evaluate: ([x, y]: [Decimal, Decimal], frame) => power(x, y, frame.steps),
  },
  {
    name: 'exp',
    help: 'e to the power x, to 15 digits.',
    units: 'plain',
    examples: [{ expression: 'exp(1)', result: 2.71828182845905 }],
    steps: TRANSCENDENTAL_STEPS,
    ...ofNumber(exponential),
  },
  {
    name: 'ln',
    help: 'The natural logarithm, to 15 digits.',
    units: 'logarithm',
    examples: [{ expression: 'ln(10)', result: 2.30258509299405 }],
    knownAs: ['log'],
    steps: TRANSCENDENTAL_STEPS,
    ...ofNumber((x) => logarithm(x, 'e')),
  },
  {
    name: 'log10',
    help: 'The logarithm to base 10, to 15 digits.',
    units: 'logarithm',
    examples: [{ expression: 'log10(1000)', result: 3 }],
    knownAs: ['log', 'lg'],
    steps: TRANSCENDENTAL_STEPS,
    ...ofNumber((x) => logarithm(x, 10)),
  },
  {
    name: 'log',
    help: 'The logarithm to a base, to 15 digits. The base must be given, because other tools disagree on it.',
    units: 'logarithm',
    examples: [{ expression: 'log(8, 2)', result: 3 }],
    knownAs: ['log2'],
    parameters: [single('x', 'number'), single('base', 'number')],
    result: 'number',
    steps: 4 * TRANSCENDENTAL_STEPS,
    evaluate: ([x, base]: [Decimal, Decimal]) => logarithm(x, base),
  },
  {
    name: 'pi',
    help: 'The number π.',
    units: 'plain',
    examples: [{ expression: 'round(pi(), 5)', result: 3.14159 }],
    parameters: [],
    result: 'number',
    evaluate: () => PI,
  },
];
