import fc from 'fast-check';
import { expect, test } from 'vitest';
import { field, number, start, version } from '../test-support';
import { formulas, INPUTS, unitChoices, written } from './test-support';

function calculate(expression, unit, units) {
  const keys = Object.keys(INPUTS).filter((key) => expression.includes(`@${key}`));
  const compiled = version([
    ...keys.map((key) => number(key, { unit: units[key] })),
    field('result', 'FORMULA', { expression, unit, convertUnits: true }),
  ]);
  const { issues } = compiled;
  const isRefused = issues.some(({ severity }) => severity === 'ERROR');
  const values = Object.fromEntries(keys.map((key) => [key, INPUTS[key][units[key]]]));
  return { issues, isRefused, result: isRefused ? undefined : start(compiled, values).values.result };
}

/** Runs the property, and makes sure that it was not met by warning of everything. */
function expectOften(arbitraries, isCompared) {
  let compared = 0;
  const count = (...given) => void (isCompared(...given) && (compared += 1));
  fc.assert(fc.property(...(arbitraries as [any]), count), { seed: 12, numRuns: 700 });
  expect(compared).toBeGreaterThan(175);
}

test('giving inputs in other units never changes a result that has no warning', () => {
  expectOften([formulas(false), unitChoices, unitChoices], ({ tree, unit }, units, otherUnits) => {
    const [a, b] = [units, otherUnits].map((each) => calculate(written(tree), unit, each));
    if (a.issues.length > 0 || b.issues.length > 0) return false;
    expect(b.result, written(tree)).toBe(a.result);
    return true;
  });
});

test('swapping operands or turning a comparison round never changes a result that has no warning', () => {
  expectOften(
    [formulas(true), unitChoices, fc.infiniteStream(fc.boolean())],
    ({ tree, unit }, units, turns) => {
      const turned = written(tree, () => turns.next().value);
      const [a, b] = [written(tree), turned].map((each) => calculate(each, unit, units));
      if (a.issues.length > 0 || b.isRefused) return false;
      expect(b.result, `${written(tree)} against ${turned}`).toBe(a.result);
      return true;
    },
  );
});

test('every warning about a bare number offers rewrites that are valid, and that say its unit', () => {
  expectOften([formulas(true), unitChoices], ({ tree, unit }, units) => {
    const source = written(tree);
    const { issues, isRefused } = calculate(source, unit, units);
    const aboutNumbers = issues.filter(({ start, end }) => /^[\d.]+$/.test(source.slice(start, end)));
    for (const { rewrites, message } of isRefused ? [] : aboutNumbers) {
      expect(rewrites?.length, message).toBeGreaterThan(0);
      for (const { start, end, text } of rewrites) {
        const mended = calculate(source.slice(0, start) + text + source.slice(end), unit, units);
        expect(mended.issues.filter(({ code }) => code === 'SYNTAX' || code === 'UNKNOWN_UNIT')).toEqual([]);
        expect(mended.issues.filter((issue) => issue.start === start && issue.message === message)).toEqual(
          [],
        );
      }
    }
    return !isRefused;
  });
});
