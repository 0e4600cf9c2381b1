import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findReferences, parse } from './index';

/** The tree with every grouping made explicit. */
function bracketed(node) {
  if (node.links)
    return `(${[bracketed(node.first), ...node.links.map((link) => `${link.operator} ${bracketed(link.operand)}`)].join(' ')})`;
  if (node.kind === 'prefix') return `(${node.operator} ${bracketed(node.operand)})`;
  if (node.kind === 'group') return bracketed(node.inner);
  if (node.kind === 'call')
    return `${node.name.text}[${node.args.map(({ name, value }) => (name ? `${name.text}:` : '') + bracketed(value))}]`;
  if (node.kind === 'reference') return `${node.levelsOut}^${node.keys.map((key) => key.text).join('/')}`;
  return node.digits ?? node.text ?? `<${node.value}>`;
}

test.for([
  ['1 + 2 * 3 - 4', '(1 + (2 * 3) - 4)'],
  ['-2 ** 2', '(- (2 ** 2))'],
  ['2 ** -1 ** 3 * 4', '((2 ** (- (1 ** 3))) * 4)'],
  ['a OR b And NOT c == d', '(a or (b and (not (c == d))))'],
  ['1 <= 2 < 3 // 4 % 5', '(1 <= 2 < (3 // 4 % 5))'],
  ['android or notes and order', '(android or (notes and order))'],
  ['=\u00a0@and\n+\u202f@@t [ ] . or[].e5', '(0^and + 1^t/or/e5)'],
  ['f(.5, 6.022E+23, sep = "=")', 'f[.5,6.022E+23,sep:<=>]'],
  [String.raw`"a\"\n\t\\" == 'b\''`, '(<a"\n\t\\> == <b\'>)'],
  ['f(“a”, ‘b’, „c“, "d “e” f", "it’s", “g")', 'f[<a>,<b>,<c>,<d “e” f>,<it’s>,<g>]'],
])('%s', ([source, expected]) => {
  const { tree, problems } = parse(source);
  expect([bracketed(tree), problems]).toEqual([expected, []]);
});

test.for([
  ['', '', 'The formula is empty. Write an expression, such as `@mass / @volume`.'],
  ['(1 + (2)', '(', 'This bracket is never closed. Add a `)`.'],
  ['1 + 2)', ')', 'This bracket closes nothing. Remove it.'],
  ['1 +', '+', 'A value is missing after `+`.'],
  ['* 2', '*', 'A value is missing before `*`.'],
  ['f(1, )', ')', 'A value is missing after `,`.'],
  [
    '@a * 50%',
    '%',
    'A value is missing after `%`. `%` gives a remainder; for a percentage, divide by 100 or write it as in `5[%]`.',
  ],
  ['2 @a', '@a', 'An operator or a comma is missing before `@a`.'],
  ['1,5', ',', 'A comma only separates the arguments of a function. Decimals take a point: `1.5`.'],
  ['1 + "open', '"open', 'This text is never closed. Add a `"` at its end.'],
  [String.raw`"C:\data"`, String.raw`\d`, '`\\d` means nothing in text. Write `\\\\` for a backslash.'],
  ['@a & @b', '&', 'Use `concat(a, b)` to join text, or `and` to join conditions.'],
  ['AND(@a, @b)', 'AND', '`AND` goes between two conditions: `@a AND @b`.'],
  ['@ a', '@', 'Write the key of a field right after `@`, as in `@mass`.'],
  ['@t.mass', '.mass', 'Write `[].mass` to read the column. To pick one row of it, use `lookup`.'],
  ['@t[0].mass', '[0].mass', 'Write `[].mass` to read the column. To pick one row of it, use `lookup`.'],
  ['1 # 2', '#', '"#" has no meaning in a formula. Remove it, or put it in quotes as text.'],
  ['==1', '==', 'A value is missing before `==`.'],
])('%s is explained', ([source, marked, message]) => {
  const problems = parse(source).problems.map((problem) => [
    problem.code,
    source.slice(problem.start, problem.end),
    problem.message,
  ]);
  expect(problems).toEqual([['SYNTAX', marked, message]]);
});

test('misspelt operators are all reported, and the tree is still built', () => {
  const { tree, problems } = parse('f(@x ^ 2; 1) <> 3 && @y = 1');
  expect(problems.map(({ message }) => message)).toEqual([
    'Write `**` instead of `^`.',
    'Write `,` instead of `;`.',
    'Write `!=` instead of `<>`.',
    'Write `and` instead of `&&`.',
    'Write `==` instead of `=`.',
  ]);
  expect(bracketed(tree)).toBe('((f[(0^x ** 2),1] != 3) and (0^y == 1))');
});

test('references are found in an unfinished formula, but not in text', () => {
  const source = 'if(@a > "@b", @@t[].c +';
  expect(findReferences(source).map(({ start, end }) => source.slice(start, end))).toEqual(['@a', '@@t[].c']);
});

test('any text gives a tree or a problem inside it', () => {
  const pieces = [
    ...'()@,;=<>+-*/%^"\'“”\\[]. \u0000\ud800',
    '@a',
    '[].b',
    'f(',
    'not ',
    ' and ',
    '1',
    '1e',
    'sep=',
  ];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 14 }), (source) => {
      const { tree, problems } = parse(source);
      expect(tree !== undefined || problems.length > 0).toBe(true);
      expect(
        problems.filter(({ start, end }) => !(start >= 0 && start <= end && end <= source.length)),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 5_000 },
  );
});

test('no character is silently dropped', () => {
  const accepted = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code)).filter(
    (character) => parse(`(1)${character}`).problems.length === 0,
  );
  expect(accepted.join('')).toMatch(/^[\s\u200b]+$/);
});
