import { toPlainText } from '../number/convert';
import type { Decimal } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { asStored } from '../number/rounding';
import type { Evaluator } from '../values/frame';
import { Qualified } from '../values/qualified';
import { Failure } from '../basics/failure';
import { type LazyFunction, single } from './declaration';

/** An argument's own "<5" is an error here, and must not be taken for the result. */
const asError = ({ code, message, span }: Failure): Failure => new Failure(code, message, span);

export const limits: readonly LazyFunction[] = [
  {
    name: 'bound',
    help: 'The number of a result beyond a detection limit: 5 for "<5". Any other number is given as it is.',
    units: 'first',
    examples: [{ expression: 'bound(@lead) / 2', result: 2.5 }],
    parameters: [{ ...single('x', 'number'), takesQualified: true }],
    result: 'number',
    compose:
      ([x]: [Evaluator]) =>
      (frame) => {
        const value = x(frame);
        return value instanceof Qualified ? value.bound : value;
      },
  },
  {
    name: 'qualifier',
    help: 'The sign of a result beyond a detection limit, "<" or ">". Empty for any other number.',
    units: 'counted',
    examples: [{ expression: 'qualifier(@lead)', result: '<' }],
    parameters: [{ ...single('x', 'number'), takesQualified: true }],
    result: 'text',
    compose:
      ([x]: [Evaluator]) =>
      (frame) => {
        const value = x(frame);
        if (value instanceof Qualified) return value.sign;
        return value instanceof Failure ? value : null;
      },
  },
  {
    name: 'qualified',
    help: 'A result beyond a limit, such as "<5", for a formula with `allowQualifiers`. The sign is "<" or ">", and when it is empty the result is plain x.',
    units: 'alike',
    examples: [
      { expression: 'qualified(qualifier(@lead), bound(@lead) * 10)', result: { qualifier: '<', value: 50 } },
      { expression: 'qualified(empty, 50)', result: 50 },
    ],
    parameters: [single('sign', 'text'), single('x', 'number')],
    result: 'number',
    compose:
      ([signOf, x]: [Evaluator, Evaluator]) =>
      (frame) => {
        const [given, bound] = [
          signOf(frame) as string | Failure | null,
          x(frame) as Decimal | Failure | null,
        ];
        if (given instanceof Failure) return asError(given);
        if (bound instanceof Failure) return asError(bound);
        const sign = given?.trim();
        if (!sign || bound === null) return bound;
        if (sign !== '<' && sign !== '>') return outOfDomain('The sign must be "<", ">" or empty.');
        const message = `"${sign}${toPlainText(asStored(bound))}" is not a number. It can only be the result of a formula that allows results beyond a limit.`;
        return new Qualified(sign, bound, message);
      },
  },
];
