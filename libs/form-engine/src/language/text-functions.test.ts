import { describe, expect, test } from 'vitest';
import { field, fill, formula, resultOf, table, version } from '../test-support';

const OUT = { error: 'OUT_OF_DOMAIN' };
const TEXT = [field('x', 'TEXT'), field('y', 'TEXT')];

test.for([
  ['left("𝜇g/L", 2)', '𝜇g'],
  ['right("a𝜇", 1)', '𝜇'],
  ['mid("𝜇𝜇ab", 2, 2)', '𝜇a'],
  ['left("ab", 1e200)', 'ab'],
  ['right("ab", 5)', 'ab'],
  ['right("ab", 0)', null],
  ['mid("ab", 3, 1)', null],
  ['mid("abc", 2, 9)', 'bc'],
  ['mid("ab", 0, 1)', OUT],
  ['left("ab", -1)', OUT],
  ['left("ab", 1.5)', OUT],
  ['left(empty, 1)', null],
  ['replace("a.b.c", ".", "$&")', 'a$&b$&c'],
  ['replace("aaaaa", "aa", "b")', 'bba'],
  ['replace("1 2 3", " ", "")', '123'],
  ['replace("Ab", "a", "x")', 'Ab'],
  ['replace("ab", "", "x")', 'ab'],
] as const)('%s is %j', ([expression, expected]) => {
  expect(resultOf(expression)).toEqual(expected);
});

test('a replacement that would run away is an error', () => {
  const x = 'a'.repeat(100_000);
  expect(resultOf('replace(@x, "a", @x)', TEXT, { x })).toEqual({ error: 'TEXT_TOO_LONG' });
});

test.for([
  [' 100 ', 100],
  ['007', 7],
  ['+.5', 0.5],
  ['−1.2E-3', -0.0012],
  ['1.234', 1.234],
  ['1,5', 1.5],
  ['0,125', 0.125],
  ['1 000', 1000],
  ['1,234.5', 1234.5],
  ['1.234,5', 1234.5],
  ['1,234,567', 1234567],
  ['1e999', { error: 'OVERFLOW' }],
  ...[
    '1,234',
    '-10,000',
    '7b',
    '1:10',
    '5 g',
    '5%',
    '<5',
    '0x10',
    'Infinity',
    '1 2',
    '1.2.3',
    '1,234,5',
    '.',
    '-',
    '1e',
  ].map((text) => [text, OUT]),
])('number(%j) is %j', ([x, expected]) => {
  expect(resultOf('number(@x)', TEXT, { x })).toEqual(expected);
});

test('number names both readings of a comma before three digits', () => {
  expect(fill([...TEXT, formula('n', 'number(@x)')], { x: '1,234' }).issues[0].message).toContain(
    'could mean 1234 or 1.234',
  );
});

const choice = (key, labels, type = 'CHOICE') =>
  field(key, type, { choices: Object.entries(labels).map(([value, label]) => ({ value, label })) });

test.for([
  [{ '1:10': null, '1:100': null }, 1],
  [{ '100': null, '1,000': null }, 1],
  [{ '100': null, other: null }, 0],
] as const)('number of the choices %j gets %i warnings', ([labels, count]) => {
  expect(version([choice('c', labels), formula('n', 'number(@c)')]).issues).toHaveLength(count);
});

describe('label', () => {
  const matrix = { w: 'Water', s: 'Soil', x: null };
  const fields = [
    ...TEXT,
    choice('m', matrix),
    choice('grade', { a: 'Analytical' }),
    choice('rival', { w: 'Waste' }),
    choice('bare', { w: null }),
    choice('many', matrix, 'MULTI_CHOICE'),
    table('t', [field('id', 'TEXT'), choice('m', matrix), choice('many', matrix, 'MULTI_CHOICE')]),
    formula('copy', 'if(true, @m, @grade)'),
    formula('mixed', 'if(true, @m, @rival)'),
  ];
  const values = { m: 'w', many: ['s', 'x'], t: [{ id: 'A', m: 's' }, { id: 'B' }, { id: 'C', m: 'x' }] };

  test.for([
    ['label(@m)', 'Water'],
    ['label(@grade)', null],
    ['label(@copy)', 'Water'],
    ['label(if(false, @grade, @m))', 'Water'],
    ['label(coalesce(@grade, "none"))', 'none'],
    ['label(coalesce(@grade, "a"))', 'Analytical'],
    ['label(lookup("A", @t[].id, @t[].m))', 'Soil'],
    ['concat(label(@many), sep = ", ")', 'Soil, x'],
    ['concat(label(@t[].m), sep = "/")', 'Soil//x'],
    ['count_if(label(@t[].m) == "Soil")', 1],
    ['lookup("Soil", label(@t[].m), @t[].id)', 'A'],
    ['label(last(@t[].m))', 'x'],
    ['contains(label(@many), "Soil")', true],
  ] as const)('%s is %j', ([expression, expected]) => {
    expect(resultOf(expression, fields, values)).toEqual(expected);
  });

  test.for([
    ['label(@x)', /takes a choice, but `@x` can be other text/],
    ['label(coalesce(@m, @x))', /can be other text/],
    ['label(label(@m))', /can be other text/],
    ['label(1)', /takes text as `choice`/],
    ['label(if(true, @m, @rival))', /"w" both "Water" and "Waste"/],
    ['label(if(true, @m, @bare))', /"w" both "Water" and "w"/],
    ['label(@mixed)', /"w" both "Water" and "Waste"/],
    ['label(@many)', /one value is needed/],
    ['concat(label(@t[].many))', /several choices in each row/],
    ['label(@m) == "w"', /is never `"w"`/],
  ] as const)('%s is reported', ([expression, message]) => {
    const { issues } = version([...fields, formula('result', expression)]);
    expect(issues).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});
