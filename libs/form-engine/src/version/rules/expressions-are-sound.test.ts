import { expect, test } from 'vitest';
import { validateFormula } from '../../index';
import { accept, formula, number, table, version } from '../../test-support';

test.for([
  ['bound(@a) < 5 and @b < 5', ['b']],
  ['bound(@a + 1) < 5', ['a']],
  ['max(@t[].c) < bound(@a)', ['c']],
  ['bound(@a) < bound((@b))', []],
  ['if(is_empty(qualifier(@a)), @a < 5, true)', []],
] as const)('the condition %s is warned of %j, which may be "<5"', ([visibleIf, keys]) => {
  const [a, b, c] = ['a', 'b', 'c'].map((key) => number(key, { allowQualifiers: true }));
  const { issues } = version([a, b, table('t', [c]), number('x', { visibleIf })]);
  expect(issues.map(({ message }) => /when (\w+) is/.exec(message)[1])).toEqual(keys);
});

test('a formula that gives "<5" is not valid for a field that does not allow it', () => {
  const isValid = (more) =>
    validateFormula(accept([formula('f', '1')]), { expression: 'qualified("<", 5)', key: 'f', ...more })
      .valid;
  expect([{}, { allowQualifiers: true }, { key: 'new' }].map(isValid)).toEqual([false, true, true]);
});
