import { expect, test } from 'vitest';
import { field, formula, number, table, version } from '../test-support';

const choices = [
  { value: 'water', label: 'Water' },
  { value: 'soil', label: 'Dry soil' },
];
const FIELDS = [
  field('k', 'CHOICE', { choices }),
  field('many', 'MULTI_CHOICE', { choices }),
  field('grade', 'CHOICE', { choices: [{ value: 'A' }] }),
  field('text', 'TEXT'),
  number('pb'),
  formula('verdict', 'if(@pb <= 10, "pass", "fail")'),
  table('t', [field('k', 'CHOICE', { choices }), number('x')]),
];
const issuesOf = (expression) => version([...FIELDS, formula('f', expression)]).issues;

test.for([
  ['@k != "Water" or @pb <= 10', '"Water"', '"water"'],
  ['"Dry soil" == @k', '"Dry soil"', '"soil"'],
  ['@k == "watr"', '"watr"', '"water"'],
  ['@k == "air"', '"air"', undefined],
  ['upper(@k) == "water"', '"water"', '"WATER"'],
  ['coalesce(@k, "none") == "None"', '"None"', '"none"'],
  ['@k == if(@pb > 1, "water", "Soil")', '"Soil"', '"soil"'],
  ['contains(@many, "Water")', '"Water"', '"water"'],
  ['contains(@t[].k, "Water")', '"Water"', '"water"'],
  ['contains(@k, "Wat")', '"Wat"', undefined],
  ['lookup("Water", @t[].k, @t[].x)', '"Water"', '"water"'],
  ['lookup(1, @t[].x, @t[].k) == "Water"', '"Water"', '"water"'],
  ['@verdict == "Pass"', '"Pass"', '"pass"'],
  ['@k == @grade', '@grade', undefined],
])('%s compares with what a choice cannot be', ([expression, marked, offered]) => {
  const found = issuesOf(expression).map(({ code, severity, start, end, rewrites }) => [
    `${code} ${severity}`,
    expression.slice(start, end),
    rewrites?.[0].text,
  ]);
  expect(found).toEqual([['UNKNOWN_CHOICE WARNING', marked, offered]]);
});

test('checks and conditions get the warning too', () => {
  const rules = { visibleIf: '@k == "Soil"', checks: [{ expression: '@k != "Water"', message: 'Lead' }] };
  expect(version([...FIELDS, number('n', rules)]).issues.map(({ message }) => message)).toEqual([
    'Condition: `@k` is never `"Soil"`. Write `"soil"`.',
    'Check 1: `@k` is never `"Water"`. That is the label, and formulas read the value. Write `"water"`.',
  ]);
});

test.for([
  'mean(lookup("water", @t[].k, @t[].x))',
  'sum(@pb)',
  'stddev(@pb + 1)',
  'all(@pb > 1)',
  'count(@k)',
])('%s aggregates one value', (expression) => {
  expect(issuesOf(expression)).toMatchObject([{ code: 'WRONG_ARGUMENTS', severity: 'WARNING' }]);
});

test.for([
  '@k == "water"',
  '@k == @text',
  'contains(@k, "wat")',
  'coalesce(@k, @text) == "air"',
  'mean(@t[].x)',
  'max(@pb, 0)',
  'count(@many)',
  '7 % -2',
])('%s has no warning', (expression) => {
  expect(issuesOf(expression)).toEqual([]);
});
