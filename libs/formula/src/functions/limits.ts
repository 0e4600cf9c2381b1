import type { Evaluator } from '../values/frame';
import { Qualified } from '../values/qualified';
import { Failure } from '../basics/failure';
import { type LazyFunction, single } from './declaration';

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
];
