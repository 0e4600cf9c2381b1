import { type Decimal, ZERO } from '../number/decimal';
import { MAX_ORDER, outOfDomain } from '../number/range';
import {
  DECISION_DIGITS,
  type Rounding,
  settle,
  settleToPlaces,
  toDigits,
  wholeNumberIn,
} from '../number/rounding';
import { type EagerFunction, single } from './declaration';

type Behaviour = Pick<EagerFunction, 'parameters' | 'result' | 'evaluate'>;

// No number has a digit this far from the point, so going further changes nothing.
const FURTHEST_PLACE = 2 * MAX_ORDER;

function toPlacesBy(mode: Rounding): Behaviour {
  return {
    parameters: [
      single('x', 'number'),
      { ...single('places', 'number'), default: { written: '0', value: ZERO } },
    ],
    result: 'number',
    evaluate: ([x, places]: [Decimal, Decimal]) => {
      const whole = wholeNumberIn(places);
      if (whole === undefined) return outOfDomain('The number of places must be a whole number.');
      return settleToPlaces(x, Math.max(-FURTHEST_PLACE, Number(whole)), mode);
    },
  };
}

function toWholeBy(mode: Rounding): Behaviour {
  return {
    parameters: [single('x', 'number')],
    result: 'number',
    evaluate: ([x]: [Decimal]) => settleToPlaces(x, 0, mode),
  };
}

export const rounding: readonly EagerFunction[] = [
  {
    name: 'round',
    help: 'Rounds to decimal places, ties away from zero. Negative places round to tens, hundreds and so on.',
    units: 'rounding',
    examples: [
      { expression: 'round(1.005, 2)', result: 1.01 },
      { expression: 'round(1250, -2)', result: 1300 },
    ],
    ...toPlacesBy('half-away'),
  },
  {
    name: 'round_even',
    help: 'Rounds to decimal places, ties to the even digit.',
    units: 'rounding',
    examples: [{ expression: 'round_even(0.125, 2)', result: 0.12 }],
    ...toPlacesBy('half-even'),
  },
  {
    name: 'round_sig',
    help: 'Rounds to significant figures, ties away from zero.',
    units: 'rounding',
    examples: [{ expression: 'round_sig(0.0012345, 4)', result: 0.001235 }],
    knownAs: ['signif', 'sigfig', 'sigfigs'],
    parameters: [single('x', 'number'), single('digits', 'number')],
    result: 'number',
    evaluate: ([x, digits]: [Decimal, Decimal]) => {
      const whole = wholeNumberIn(digits) ?? 0n;
      if (whole < 1n) return outOfDomain('The number of significant figures must be a whole number from 1.');
      return toDigits(settle(x), Math.min(Number(whole), DECISION_DIGITS), 'half-away');
    },
  },
  {
    name: 'floor',
    help: 'The nearest whole number at or below x.',
    units: 'rounding',
    examples: [{ expression: 'floor(-1.5)', result: -2 }],
    knownAs: ['int', 'rounddown'],
    ...toWholeBy('floor'),
  },
  {
    name: 'ceil',
    help: 'The nearest whole number at or above x.',
    units: 'rounding',
    examples: [{ expression: 'ceil(-1.5)', result: -1 }],
    knownAs: ['ceiling', 'roundup'],
    ...toWholeBy('ceil'),
  },
];
