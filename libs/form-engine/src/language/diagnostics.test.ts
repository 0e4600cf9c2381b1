import { expect, test } from 'vitest';
import { validateFormula } from '../index';
import { accept, codesAndPaths, field, formula, number, table, version } from '../test-support';

const FIELDS = accept([
  ...[
    number('weight'),
    field('name', 'TEXT'),
    field('day', 'DATE'),
    field('ok', 'BOOLEAN'),
    field('notes', 'RICH_TEXT'),
  ],
  table('samples', [
    number('mass'),
    field('use', 'BOOLEAN'),
    formula('share', '@mass / @@total'),
    table('reads', [number('od')]),
  ]),
  formula('total', 'sum(@samples[].mass)'),
]);

function problemsOf(expression, place = {}) {
  const { issues } = validateFormula(FIELDS, { expression, ...place });
  return issues.map(({ code, start, end, message }) => [code, expression.slice(start, end), message]);
}

test.for([
  ['@wieght', 'UNKNOWN_FIELD', '@wieght', 'There is no field `@wieght`. Did you mean `@weight`?'],
  ['sum(@mass)', 'UNKNOWN_FIELD', '@mass', 'There is no field `@mass`. Did you mean `@samples[].mass`?'],
  [
    '@@weight',
    'UNKNOWN_FIELD',
    '@@weight',
    '`@@weight` goes further out than the form itself. Did you mean `@weight`?',
  ],
  ['@zzz', 'UNKNOWN_FIELD', '@zzz', 'There is no field `@zzz`. Check its key.'],
  [
    'sum(@samples[].mas)',
    'UNKNOWN_FIELD',
    'mas',
    'The table `samples` has no column `mas`. Did you mean `mass`?',
  ],
  ['STDEV(1, 2)', 'UNKNOWN_FUNCTION', 'STDEV', 'There is no function `STDEV`. Did you mean `stddev`?'],
  [
    'log(2)',
    'WRONG_ARGUMENTS',
    'log(2)',
    '`log` is missing `base`. Write `log(x, base)`. Or did you mean `ln` or `log10`?',
  ],
  ['int(2)', 'UNKNOWN_FUNCTION', 'int', 'There is no function `int`. Did you mean `trunc` or `floor`?'],
  [
    'today()',
    'UNKNOWN_FUNCTION',
    'today',
    'There is no function `today`. A formula must always give the same result, so enter this in a field.',
  ],
  [
    'weight * 2',
    'SYNTAX',
    'weight',
    '`weight` means nothing on its own. To read the field, write `@weight`.',
  ],
  ['pi * 2', 'SYNTAX', 'pi', '`pi` means nothing on its own. To call the function, write `pi()`.'],
  ['if(weight = 1, 2, 3)', 'SYNTAX', 'weight', 'To compare a field, write `@weight ==`.'],
  ['round()', 'WRONG_ARGUMENTS', 'round()', '`round` is missing `x`. Write `round(x, places = 0)`.'],
  ['sum()', 'WRONG_ARGUMENTS', 'sum()', '`sum` is missing `values`. Write `sum(values…)`.'],
  ['abs(1, 2)', 'WRONG_ARGUMENTS', '2', '`abs` has too many arguments. Write `abs(x)`.'],
  [
    'concat(1, by = "")',
    'WRONG_ARGUMENTS',
    'by',
    '`concat` takes no argument named `by` here. Write `concat(values…, sep = "")`.',
  ],
  [
    'row_number()',
    'WRONG_ARGUMENTS',
    'row_number()',
    '`row_number` works only inside a table. Make this formula one of its columns.',
  ],
  [
    '@name + 1',
    'TYPE_MISMATCH',
    '@name',
    '`+` takes numbers, but `@name` is text. To join text, use `concat`. To read it as a number, write `number(@name)`.',
  ],
  [
    '@day - 1',
    'TYPE_MISMATCH',
    '@day',
    '`-` takes numbers, but `@day` is a date. Use `add_days` or `days_between`.',
  ],
  [
    'not @weight',
    'TYPE_MISMATCH',
    '@weight',
    '`not` takes booleans, but `@weight` is a number. Compare it with something, as in `@weight > 0`.',
  ],
  [
    '@weight == "1"',
    'TYPE_MISMATCH',
    '@weight == "1"',
    '`==` compares two values of one type, but `@weight` is a number and `"1"` is text.',
  ],
  [
    '@name < "b"',
    'TYPE_MISMATCH',
    '@name < "b"',
    '`<` orders numbers, dates and times, but `@name` is text. Use `==` or `!=`.',
  ],
  [
    '"" != @name',
    'TYPE_MISMATCH',
    '"" != @name',
    'A comparison with an empty value is never true. Use `not is_empty(@name)`.',
  ],
  [
    'if(@ok, 1, @day)',
    'TYPE_MISMATCH',
    '1, @day',
    '`if` needs these to have one type, but `1` is a number and `@day` is a date.',
  ],
  [
    'max(@day, 1)',
    'TYPE_MISMATCH',
    '@day, 1',
    '`max` needs these to have one type, but `@day` is a date and `1` is a number.',
  ],
  ['contains(1, 1)', 'TYPE_MISMATCH', '1', '`contains` takes text as `within`, but `1` is a number.'],
  [
    'count(@samples)',
    'TYPE_MISMATCH',
    '@samples',
    '`@samples` is a table. Read one of its columns, as in `@samples[].mass`.',
  ],
  [
    'is_empty(@notes)',
    'TYPE_MISMATCH',
    '@notes',
    'Formulas cannot read `@notes`. They read numbers, text, booleans, choices, dates and times.',
  ],
  [
    '@samples[].mass * 2',
    'TYPE_MISMATCH',
    '@samples[].mass',
    '`@samples[].mass` is a list of numbers, but one value is needed here. Use an aggregate such as `sum(@samples[].mass)`, or a formula column in the table.',
  ],
  [
    'count_if(@ok)',
    'TYPE_MISMATCH',
    '@ok',
    '`count_if` takes a column with one value in each row, written `@table[].column`, as `flags`, but `@ok` is a boolean.',
  ],
  [
    'sum_if(@samples[].reads[].od, @samples[].use)',
    'TYPE_MISMATCH',
    '@samples[].reads[].od, @samples[].use',
    '`sum_if` takes two columns of one table, but `@samples[].reads[].od` and `@samples[].use` have different rows.',
  ],
])('%s', ([expression, ...expected]) => {
  expect(problemsOf(expression)).toEqual([expected]);
});

test('every problem is reported once, and none causes another', () => {
  const problems = problemsOf('round(@wieght ^ 2 + avg(@nmae), "2") > @day');
  expect(problems.map(([, marked]) => marked)).toEqual([
    'round(@wieght ^ 2 + avg(@nmae), "2") > @day',
    '@wieght',
    '^',
    'avg',
    '@nmae',
    '"2"',
  ]);
  expect(problemsOf('@wieght + (').map(([code]) => code)).toEqual(['UNKNOWN_FIELD', 'SYNTAX']);
});

test('the same column seen from two levels does not pair up', () => {
  expect(problemsOf('slope(@reads[].od, @@samples[].reads[].od)', { table: 'samples' })[0][0]).toBe(
    'TYPE_MISMATCH',
  );
});

test.for([
  ['if(@ok, 1, "")', 'number', 0],
  ['if(@ok, empty, @day)', 'date', 0],
  ['if(@ok, "n/a", 1)', 'text', 1],
  ['coalesce(empty, @ok)', 'boolean', 0],
  ['lookup(1, @samples[].mass, @samples[].use)', 'boolean', 0],
] as const)('%s is a %s', ([expression, resultType, warnings]) => {
  expect(validateFormula(FIELDS, { expression })).toMatchObject({
    valid: true,
    resultType,
    issues: Array(warnings).fill({ severity: 'WARNING' }),
  });
});

test('a cycle shows its route, and only with the key that closes it', () => {
  const message =
    'The formula depends on its own result: total → samples.share → total. Remove one of these references.';
  expect(problemsOf('1 + sum(@samples[].share)', { key: 'total' })).toEqual([
    ['CYCLE', '@samples[].share', message],
  ]);
  expect(problemsOf('1 + sum(@samples[].share)')).toEqual([]);
  expect(problemsOf('@fresh', { key: 'fresh' })[0][2]).toContain('fresh → fresh');
});

test('only the formulas on a cycle are blamed for it', () => {
  const fields = [
    formula('after', '@a + 1'),
    formula('a', '@b + @before'),
    formula('b', '@c'),
    formula('c', '@a + @b'),
    formula('before', '1'),
  ];
  expect(codesAndPaths(version(fields).issues)).toEqual(['CYCLE a', 'CYCLE b', 'CYCLE c']);
});
