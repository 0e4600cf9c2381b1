import type { Evaluator } from '../values/frame';
import { Failure } from '../basics/failure';
import type { Scalar } from '../values/values';
import { ANY_OR_CURVE, type FunctionDeclaration, single } from './declaration';
import { isEmpty, type Mix, present } from './lists';

export const conditions: readonly FunctionDeclaration[] = [
  {
    name: 'if',
    help: 'The value of a when the condition is true, of b when it is false, and empty when it is empty. Only that branch is calculated.',
    units: 'alike',
    examples: [{ expression: 'if(98 <= 99.5 <= 102, "pass", "fail")', result: 'pass' }],
    knownAs: ['iif', 'ifelse', 'ifs'],
    parameters: [
      single('condition', 'boolean'),
      { name: 'a', single: ANY_OR_CURVE, shares: 'T' },
      { name: 'b', single: ANY_OR_CURVE, shares: 'T' },
    ],
    result: 'T',
    mixesIntoText: true,
    compose:
      ([condition, a, b]: [Evaluator, Evaluator, Evaluator]) =>
      (frame) => {
        const holds = condition(frame);
        if (typeof holds !== 'boolean') return holds;
        return holds ? a(frame) : b(frame);
      },
  },
  {
    name: 'is_empty',
    help: 'Whether x is empty. 0 and false are not; a list with no values is.',
    units: 'counted',
    examples: [{ expression: 'is_empty(0)', result: false }],
    knownAs: ['isblank', 'isnull', 'is_blank', 'is_null'],
    parameters: [{ name: 'x', single: ANY_OR_CURVE, list: ANY_OR_CURVE, eachRow: true }],
    result: 'boolean',
    takesEmpty: true,
    evaluate: (args: Mix) => present(args).length === 0,
  },
  {
    name: 'coalesce',
    help: 'The first value that is not empty. Those after it are not calculated.',
    units: 'alike',
    examples: [{ expression: 'coalesce(empty, 0, 1)', result: 0 }],
    knownAs: ['ifnull', 'nvl'],
    parameters: [{ name: 'values', single: ANY_OR_CURVE, shares: 'T', repeats: true }],
    result: 'T',
    compose: (candidates: readonly Evaluator[]) => (frame) => {
      for (const candidate of candidates) {
        const value = candidate(frame);
        if (value instanceof Failure || !isEmpty(value as Scalar)) return value;
      }
      return null;
    },
  },
];
