import { type Decimal, ZERO } from '../number/decimal';
import { type Precision, roundTo, toPaddedText } from '../number/precision';
import { MAX_ORDER, outOfDomain } from '../number/range';
import { DECISION_DIGITS, type Rounding, settleToPlaces, wholeNumberIn } from '../number/rounding';
import { type EagerFunction, type Parameter, single } from './declaration';

type Behaviour = Pick<EagerFunction, 'parameters' | 'result' | 'evaluate'>;

// No number has a digit this far from the point, so going further changes nothing.
const FURTHEST_PLACE = 2 * MAX_ORDER;

const TIES: Parameter = {
  ...single('ties', 'text'),
  oneOf: ['away', 'even'],
  default: { written: '"away"', value: 'away' },
};

type Ties = 'away' | 'even';

function roundedText(x: Decimal, precision: Precision, ties: Ties): string {
  return toPaddedText(roundTo(x, precision, `half-${ties}`), precision);
}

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
    help: 'Rounds to significant figures. Ties go away from zero, or with `ties = "even"` to the even digit.',
    units: 'rounding',
    examples: [
      { expression: 'round_sig(0.0012345, 4)', result: 0.001235 },
      { expression: 'round_sig(2.345, 3, ties = "even")', result: 2.34 },
    ],
    knownAs: ['signif', 'sigfig', 'sigfigs'],
    parameters: [single('x', 'number'), single('digits', 'number'), TIES],
    result: 'number',
    evaluate: ([x, digits, ties]: [Decimal, Decimal, Ties]) => {
      const whole = wholeNumberIn(digits) ?? 0n;
      if (whole < 1n) return outOfDomain('The number of significant figures must be a whole number from 1.');
      return roundTo(x, { digits: Number(whole) }, `half-${ties}`);
    },
  },
  {
    name: 'trunc',
    help: 'Cuts off what follows the decimal places, towards zero.',
    units: 'rounding',
    examples: [{ expression: 'trunc(-2.789, 2)', result: -2.78 }],
    knownAs: ['truncate', 'int', 'rounddown'],
    ...toPlacesBy('toward-zero'),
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
  {
    name: 'fixed',
    help: 'The number as text, rounded to decimal places and with its trailing zeros.',
    units: 'written',
    examples: [{ expression: 'fixed(5, 2)', result: '5.00' }],
    knownAs: ['tofixed', 'format_number'],
    parameters: [single('x', 'number'), single('places', 'number'), TIES],
    result: 'text',
    evaluate: ([x, places, ties]: [Decimal, Decimal, Ties]) => {
      const whole = Number(wholeNumberIn(places));
      if (Math.abs(whole) <= MAX_ORDER) return roundedText(x, { places: whole }, ties);
      return outOfDomain(`The number of places must be a whole number from -${MAX_ORDER} to ${MAX_ORDER}.`);
    },
  },
  {
    name: 'significant',
    help: 'The number as text, rounded to significant figures and with its trailing zeros.',
    units: 'written',
    examples: [{ expression: 'significant(0.0995, 2)', result: '0.10' }],
    knownAs: ['toprecision'],
    parameters: [single('x', 'number'), single('digits', 'number'), TIES],
    result: 'text',
    evaluate: ([x, digits, ties]: [Decimal, Decimal, Ties]) => {
      const whole = Number(wholeNumberIn(digits));
      if (whole >= 1 && whole <= DECISION_DIGITS) return roundedText(x, { digits: whole }, ties);
      return outOfDomain(
        `The number of significant figures must be a whole number from 1 to ${DECISION_DIGITS}.`,
      );
    },
  },
];
