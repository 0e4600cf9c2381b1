import DecimalJs from 'decimal.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { StepCounter } from '../basics/steps';
import { add, divide, multiply, squareRoot, subtract } from './arithmetic';
import { fromNumber, parseDecimal, toPlainText, toScientific, toStoredNumber } from './convert';
import { compare, Decimal, digitCount } from './decimal';
import { floorDivide } from './floor-division';
import { power } from './power';
import { settleToPlaces, toPlaces } from './rounding';
import { leastSquares, mean, sum, variance } from './statistics';

const Reference = DecimalJs.clone({ precision: 34, rounding: DecimalJs.ROUND_HALF_EVEN });
const Wide = DecimalJs.clone({ precision: 300 });
const holds = (property, numRuns = 2_000) => fc.assert(property, { seed: 20_261_220, numRuns });

// Mostly 0, 5 and 9, so that ties and carries are common.
const digits = (most) =>
  fc.string({ unit: fc.constantFrom(...'0005559991234678'), minLength: 1, maxLength: most, size: 'max' });
const decimals = (most = 34, spread = 40) =>
  fc
    .tuple(fc.constantFrom('', '-'), digits(most), fc.integer({ min: -spread, max: spread }))
    .map(([sign, coefficient, exponent]) => parseDecimal(`${sign}${coefficient}e${exponent}`));
const nonZero = (arbitrary) => arbitrary.filter((x) => x.coefficient !== 0n);

const reference = (x) => new Reference(toScientific(x));
const fraction = (x) => new Fraction(x.coefficient).mul(new Fraction(10).pow(x.exponent));
const rounded = (exact) => new Reference(String(exact.s * exact.n)).div(String(exact.d));
function expectSame(ours, theirs) {
  expect(toPlainText(ours)).toBe(theirs.isZero() ? '0' : theirs.toFixed());
}

describe('against decimal.js', () => {
  test('adding and subtracting, with a vanishing result taken as 0', () => {
    const nearby = fc
      .tuple(decimals(34, 0), digits(12))
      .map(([a, gap]) => [a, parseDecimal(String(a.coefficient - BigInt(gap)))]);
    holds(
      fc.property(
        fc.oneof(fc.tuple(decimals(), decimals()), fc.tuple(decimals(34, 250), decimals(34, 250)), nearby),
        ([a, b]) => {
          const threshold = Reference.max(reference(a).abs(), reference(b).abs()).mul('1e-25');
          const snapped = (result) => (result.abs().lt(threshold) ? new Reference(0) : result);
          expectSame(add(a, b), snapped(reference(a).add(reference(b))));
          expectSame(subtract(a, b), snapped(reference(a).sub(reference(b))));
        },
      ),
    );
  });

  test('multiplying, dividing and comparing', () => {
    holds(
      fc.property(decimals(), nonZero(decimals()), (a, b) => {
        expectSame(multiply(a, b), reference(a).mul(reference(b)));
        expectSame(divide(a, b), reference(a).div(reference(b)));
        expect(compare(a, b)).toBe(reference(a).cmp(reference(b)));
      }),
    );
  });

  test('a quotient that ends in a tie goes to the even digit', () => {
    const long = fc.bigInt(10n ** 33n, 10n ** 34n - 1n).map((coefficient) => new Decimal(coefficient, 0));
    holds(
      fc.property(long, fc.constantFrom(2, -2, 4, 8, 0.2, 3, 6), (a, b) =>
        expectSame(divide(a, fromNumber(b)), reference(a).div(b)),
      ),
    );
  });

  test('rounding and storing settle first, however near a tie the number is', () => {
    for (let kept = 0; kept <= 26; kept += 1) {
      for (let nines = 0; kept + nines < 34; nines += 1) {
        for (const tail of ['', '4', '49', '5', '50', '51']) {
          const x = parseDecimal(`${nines % 2 ? '-' : ''}0.${'2'.repeat(kept)}4${'9'.repeat(nines)}${tail}`);
          const settled = reference(x).toSD(25);
          expectSame(settleToPlaces(x, kept, 'half-away'), settled.toDP(kept, DecimalJs.ROUND_HALF_UP));
          expect(toStoredNumber(x)).toBe(settled.toSD(15, DecimalJs.ROUND_HALF_UP).toNumber());
        }
      }
    }
  });

  test('square roots', () => {
    holds(
      fc.property(decimals(), ({ coefficient, exponent }) => {
        const x = new Decimal(coefficient < 0n ? -coefficient : coefficient, exponent);
        expectSame(squareRoot(x), reference(x).sqrt());
      }),
    );
  });

  test('whole powers', () => {
    holds(
      fc.property(nonZero(decimals(8, 4)), fc.integer({ min: -20, max: 20 }), (base, n) => {
        const exact = new Wide(toScientific(base)).pow(n).toSD(34, DecimalJs.ROUND_HALF_EVEN);
        expectSame(power(base, fromNumber(n), new StepCounter()), exact);
      }),
      500,
    );
  });

  test.for([
    ['half-even', DecimalJs.ROUND_HALF_EVEN],
    ['half-away', DecimalJs.ROUND_HALF_UP],
    ['floor', DecimalJs.ROUND_FLOOR],
    ['ceil', DecimalJs.ROUND_CEIL],
  ] as const)('rounding %s', ([mode, theirs]) => {
    holds(
      fc.property(decimals(6, 8), fc.integer({ min: -4, max: 8 }), (x, places) => {
        expectSame(toPlaces(x, places, mode), reference(x).toNearest(`1e${-places}`, theirs));
      }),
    );
  });

  test('reading a double, and storing a result', () => {
    const typed = fc.tuple(fc.integer(), fc.nat(9)).map(([whole, places]) => Number(`${whole}e-${places}`));
    holds(
      fc.property(fc.oneof(typed, fc.double({ noNaN: true, noDefaultInfinity: true })), (x) =>
        expectSame(fromNumber(x), new Reference(x)),
      ),
    );
    holds(
      fc.property(decimals(34, 250), (x) => {
        expect(toStoredNumber(x)).toBe(
          reference(x).toSD(25).toSD(15, DecimalJs.ROUND_HALF_UP).toNumber() + 0,
        );
      }),
    );
  });
});

describe('against exact fractions', () => {
  const total = (terms) => terms.reduce((a, b) => a.add(b));
  const centred = (terms) => terms.map((term) => term.sub(total(terms).div(terms.length)));
  const products = (a, b) => total(a.map((term, index) => term.mul(b[index])));

  test('// and %', () => {
    holds(
      fc.property(decimals(12, 5), nonZero(decimals(12, 1)), (a, b) => {
        const quotient = fraction(a).div(fraction(b)).floor();
        expectSame(floorDivide(a, b, 'quotient'), rounded(quotient));
        expectSame(floorDivide(a, b, 'remainder'), rounded(fraction(a).sub(quotient.mul(fraction(b)))));
      }),
    );
  });

  test('sum, mean and variance are rounded once', () => {
    holds(
      fc.property(fc.array(decimals(12, 4), { minLength: 2 }), (values) => {
        const exact = values.map(fraction);
        expectSame(sum(values), rounded(total(exact)));
        expectSame(mean(values), rounded(total(exact).div(exact.length)));
        expectSame(variance(values), rounded(products(centred(exact), centred(exact)).div(exact.length - 1)));
      }),
      300,
    );
  });

  test('least squares', () => {
    holds(
      fc.property(fc.array(fc.tuple(decimals(6, 2), decimals(6, 2)), { minLength: 2 }), (points) => {
        const [ys, xs] = [0, 1].map((side) => points.map((point) => point[side]));
        const [dy, dx] = [ys, xs].map((values) => centred(values.map(fraction)));
        fc.pre(!products(dx, dx).equals(0) && !products(dy, dy).equals(0));
        const slope = products(dx, dy).div(products(dx, dx));
        const intercept = total(ys.map(fraction))
          .sub(slope.mul(total(xs.map(fraction))))
          .div(points.length);
        expectSame(leastSquares('slope', ys, xs), rounded(slope));
        expectSame(leastSquares('intercept', ys, xs), rounded(intercept));
        expectSame(leastSquares('r2', ys, xs), rounded(slope.mul(products(dx, dy)).div(products(dy, dy))));
      }),
      300,
    );
  });
});

test('digits are counted right on both sides of every power of ten', () => {
  for (let power = 1; power < 700; power += 1) {
    expect([digitCount(10n ** BigInt(power) - 1n), digitCount(-(10n ** BigInt(power)))]).toEqual([
      power,
      power + 1,
    ]);
  }
});
