import { multiply, subtract } from '../number/arithmetic';
import { parseDecimal, toScientific } from '../number/convert';
import { Decimal, fromInteger, HUNDRED } from '../number/decimal';
import { outOfDomain } from '../number/range';
import { decide, settle } from '../number/rounding';
import { criticalT } from '../number/student-t';
import type { Frame } from '../values/frame';
import { toText } from '../values/text';
import type { Value } from '../values/values';
import { type EagerFunction, single } from './declaration';

const LEAST_LEVEL = fromInteger(50);
const MOST_LEVEL = parseDecimal('99.9999999999');
const PERCENT = new Decimal(1n, -2);
const T_STEPS = 10_000;

/** Other tools take 0.95, 0.05 or 5 for the same level. None of those is a level here, so none can be misread. */
export function confidenceLevelProblem(p: Decimal): string | undefined {
  if (decide(p, LEAST_LEVEL) >= 0 && decide(p, MOST_LEVEL) <= 0) return undefined;
  return `\`t_value\` takes a confidence level in percent, from 50 to ${toText(MOST_LEVEL)}, and not ${toText(p)}. For 95 %, write 95, not 0.95 or 0.05.`;
}

/** The rows of a table mostly ask for the same few values, so the form keeps each, and pays for it once. */
function keptT(p: Decimal, df: Decimal, frame: Frame): Value {
  if (frame.parent) return keptT(p, df, frame.parent);
  return frame.keep(`t_value ${toScientific(p)} ${toScientific(df)}`, () => {
    frame.steps.spend(T_STEPS);
    return criticalT(multiply(subtract(HUNDRED, p), PERCENT), df);
  });
}

export const distributions: readonly EagerFunction[] = [
  {
    name: 't_value',
    help: "Student's t, two-sided, to 15 digits. p is the confidence level in percent, from 50: write 95, not 0.95 or 0.05. A one-sided 99 %, as for a detection limit, is a p of 98. df may be fractional, and gives empty unless it is above 0.",
    units: 'confidence',
    examples: [
      { expression: 'round(t_value(95, 4), 3)', result: 2.776 },
      { expression: 'round(t_value(98, 6), 3)', result: 3.143 },
    ],
    knownAs: ['tinv', 't_inv', 'qt', 't', 'student_t', 'confidence'],
    parameters: [single('p', 'number'), single('df', 'number')],
    result: 'number',
    evaluate: ([p, df]: [Decimal, Decimal], frame) => {
      const problem = confidenceLevelProblem(p);
      if (problem) return outOfDomain(problem);
      // `count(…) - 1` of a form that is not filled in yet is too few values, as it is for `stddev`.
      return df.coefficient > 0n ? keptT(settle(p), settle(df), frame) : null;
    },
  },
];
