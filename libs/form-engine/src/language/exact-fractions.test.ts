import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { formula, number, resultOf, start, table, version } from '../test-support';

/** As a technician would round by hand: ties away from zero. */
function byHand(exact, places) {
  const scaled = exact
    .abs()
    .mul(10 ** places)
    .add(1, 2)
    .floor();
  return Number(`${exact.s * scaled.n}e-${places}`) + 0;
}

test('rounded results of random arithmetic are those of exact fractions', () => {
  const literal = fc
    .tuple(fc.integer({ min: 1, max: 400 }), fc.constantFrom(1, 10, 100))
    .map(([n, d]) => [String(n / d), new Fraction(n, d)]);
  const methods = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };
  const combined = (operand) =>
    fc
      .tuple(operand, fc.constantFrom(...Object.keys(methods)), operand)
      .filter(([, operator, [, right]]) => operator !== '/' || !right.equals(0))
      .map(([[a, x], operator, [b, y]]) => [`(${a} ${operator} ${b})`, x[methods[operator]](y)]);
  const expression = combined(fc.oneof(literal, combined(fc.oneof(literal, combined(literal)))));
  fc.assert(
    fc.property(expression, fc.nat(4), ([text, exact]: any, places) => {
      fc.pre(exact.abs().lt(1e10));
      expect(resultOf(`round(${text}, ${places})`)).toBe(byHand(exact, places));
    }),
    { seed: 7, numRuns: 2_000 },
  );
});

test('no row of a tie-rich assay is misrounded', () => {
  const columns = [
    number('net'),
    number('volume'),
    formula('density', '@net / @volume'),
    formula('result', 'round(3 * @density, 3)'),
  ];
  const rows = Array.from({ length: 6_000 }, (_, index) => ({
    net: (1_000 + (index >> 2)) / 100,
    volume: [12, 6, 24, 2.4][index % 4],
  }));
  const exact = rows.map(({ net, volume }) => new Fraction(String(net)).div(String(volume)).mul(3));
  expect(exact.filter((x) => x.mul(1_000).mod(1).equals(1, 2)).length).toBeGreaterThan(1_000);
  const { values } = start(version([table('t', columns)]), { t: rows });
  expect(values.t.map((row) => row.result)).toEqual(exact.map((x) => byHand(x, 3)));
});
