import { expect, test } from 'vitest';
import { blocksSubmitting, countedValues, failedConditions, hiddenPaths } from '../index';
import {
  codesAndPaths,
  field,
  fill,
  formula,
  number,
  refusalOf,
  resultOf,
  save,
  start,
  table,
  version,
} from '../test-support';

const check = (expression, severity = 'ERROR') => ({
  checks: [{ expression, message: 'Out of specification.', severity }],
});
const required = { optional: false };

test('a check flags its own cell when it is false or cannot be calculated, and is silent when empty', () => {
  const compiled = version([
    number('limit', { defaultValue: 5 }),
    table(
      't',
      [number('x', check('10 / @x < @@limit')), number('y', check('@y > 0', 'WARNING'))],
      check('count(@t[].x) > 3', 'WARNING'),
    ),
  ]);
  const { issues } = start(compiled, { t: [{ x: 10 }, { x: 1 }, { x: 0 }, { y: -1 }] });
  expect(issues.map((issue) => [issue.code, issue.path, issue.message, blocksSubmitting(issue)])).toEqual([
    ['CHECK_FAILED', 't', 'Out of specification.', false],
    ['CHECK_FAILED', 't[1].x', 'Out of specification.', true],
    [
      'CHECK_FAILED',
      't[2].x',
      'The check "Out of specification." could not be made. Division by zero.',
      true,
    ],
    ['CHECK_FAILED', 't[3].y', 'Out of specification.', false],
  ]);
});

test('a check is a boolean with a message, and may read its own field', () => {
  const problems = (options) =>
    version([{ ...formula('f', '1'), ...options }]).issues.map(({ message }) => message);
  expect(problems(check('@f > 0'))).toEqual([]);
  expect(problems(check('@f'))).toEqual([
    'Check 1: This must be true or false, but `@f` is a number. Compare it with something, as in `@f > 0`.',
  ]);
  expect(problems({ checks: [{ expression: 'true', message: ' ' }] })).toEqual(['Check 1 needs a message.']);
});

test('a check or condition that would fail on "<5" gets a warning', () => {
  const problems = (expression) =>
    codesAndPaths(
      version([
        number('x', { allowQualifiers: true, ...check(expression) }),
        number('y', { visibleIf: expression }),
      ]).issues,
    );
  expect(problems('@x < 10')).toEqual(['QUALIFIED_VALUE x', 'QUALIFIED_VALUE y']);
  expect(problems('bound(@x) < 10')).toEqual([]);
});

const SWITCHED = [
  number('a'),
  number('b', { ...required, ...check('@b < 0'), visibleIf: '@a > 10' }),
  formula('total', 'sum(@a, @b)'),
];

test('a hidden field is not required, unchecked and empty to formulas, and a draft keeps its value', () => {
  expect(start(version(SWITCHED), { a: 5, b: 10 })).toMatchObject({
    values: { b: 10, total: 5 },
    issues: [],
  });
  expect(start(version(SWITCHED), { b: 10 })).toMatchObject({ values: { total: 0 }, issues: [] });
  expect(fill(SWITCHED, { a: 11, b: 10 })).toMatchObject({
    values: { total: 21 },
    issues: [{ code: 'CHECK_FAILED' }],
  });
  expect(codesAndPaths(fill(SWITCHED, { a: 11 }).issues)).toEqual(['REQUIRED b']);
});

test('hiding passes along a chain, and into the rows of a table', () => {
  const compiled = version([
    formula('total', 'sum(@t[].twice) + count(@list)'),
    table(
      't',
      [number('x', required), number('y', { visibleIf: '@x > 1' }), formula('twice', '2 * coalesce(@y, @x)')],
      { visibleIf: '@b > 0' },
    ),
    field('list', 'TEXT_LIST', { visibleIf: '@b > 0' }),
    number('b', { visibleIf: '@a > 0' }),
    number('a'),
  ]);
  const sent = { b: 1, list: ['v'], t: [{ x: 1, y: 50 }, { x: 2, y: 3 }, {}] };
  const shown = start(compiled, { ...sent, a: 1 });
  expect([shown.values.total, ...hiddenPaths(compiled, shown.values)]).toEqual([9, 't[0].y', 't[2].y']);
  const hidden = start(compiled, { ...sent, a: 0 });
  expect(hidden).toMatchObject({ issues: [], values: { total: 0, t: [{ x: 1, twice: null }, {}, {}] } });
  expect(hiddenPaths(compiled, hidden.values)).toEqual(['t', 'list', 'b']);
});

const RISKY = { visibleIf: '1 / @a > 0' };

test('a condition that fails says so, and so does whatever reads a value that may not apply', () => {
  const fields = [
    number('a'),
    number('b', { ...RISKY, ...required }),
    table('t', [number('x')], RISKY),
    { ...formula('g', '7'), ...RISKY },
    formula('withB', 'sum(1, @b)'),
    formula('withT', 'sum(1, @t[].x)'),
    formula('withG', 'sum(1, @g)'),
  ];
  const failing = [
    'DIVISION_BY_ZERO b',
    'DIVISION_BY_ZERO t',
    'DIVISION_BY_ZERO g',
    'DEPENDS_ON_ERROR withG',
  ];
  const empty = fill(fields, { a: 0 });
  expect(empty.values).toMatchObject({ g: null, withB: 1, withT: 1, withG: null });
  expect(new Set(codesAndPaths(empty.issues))).toEqual(new Set(failing));
  const filled = fill(fields, { a: 0, b: 250, t: [{ x: 2 }] });
  expect(filled.values).toMatchObject({ b: 250, t: [{ x: 2 }], withB: null, withT: null });
  expect(new Set(codesAndPaths(filled.issues))).toEqual(
    new Set([...failing, 'DEPENDS_ON_ERROR withB', 'DEPENDS_ON_ERROR withT']),
  );
});

test('a condition that fails clears nothing: not its value, a table, a cell in a row, or what hangs on those', () => {
  const compiled = version([
    number('a'),
    number('b', RISKY),
    number('c', { visibleIf: '@b > 100' }),
    table('t', [number('x'), number('y', { visibleIf: '@x > 5' })], RISKY),
    table('u', [number('a'), number('y', RISKY)]),
  ]);
  const current = start(compiled, {
    a: 0,
    b: 250,
    c: 1,
    t: [{ x: 1, y: 2 }],
    u: [
      { a: 1, y: 3 },
      { a: 0, y: 4 },
    ],
  }).values;
  expect(save(compiled, { current, isSubmitted: true }).changes).toEqual([]);
  expect(hiddenPaths(compiled, current)).toEqual([]);
  const paths = (...forms) =>
    (failedConditions as any)(compiled, ...forms)
      .map(({ path }) => path)
      .sort();
  expect(paths(current)).toEqual(['b', 'c', 't', 'u[1].y']);

  const [first, second] = current.u as any[];
  expect(paths({ ...current, u: [second, { ...first, a: 0 }] }, current)).toEqual(['u[1].y']);
});

test('across forms, what is hidden or may be is empty, and results stay as they are stored', () => {
  const compiled = version([
    number('a'),
    number('b', RISKY),
    table('t', [number('x')], { visibleIf: '@a > 0' }),
    table('u', [number('x'), field('list', 'TEXT_LIST', { visibleIf: '@x > 1' })]),
    formula('f', '@a'),
  ]);
  const sent = { a: 0, b: 1, t: [{ x: 1 }], u: [1, 2].map((x) => ({ x, list: ['v'] })) };
  const stored = { ...start(compiled, sent).values, f: 99 };
  expect(countedValues(compiled, stored)).toMatchObject({
    b: null,
    t: [],
    u: [{ list: [] }, { list: ['v'] }],
    f: 99,
  });
  expect(stored).toMatchObject(sent);
});

test('a condition can be part of a cycle', () => {
  const cycles = (fields) => codesAndPaths(version(fields).issues);
  expect(cycles([number('b', { visibleIf: '@total > 1' }), formula('total', 'sum(@b, 1)')])).toEqual([
    'CYCLE b',
    'CYCLE total',
  ]);
  expect(cycles([number('b', { visibleIf: '@b > 1' })])).toEqual(['CYCLE b']);
  expect(cycles([table('t', [number('x')], { visibleIf: 'sum(@t[].x) > 1' })])).toEqual(['CYCLE t']);
});

test('a submitted form holds no hidden value: an old one is cleared in history, and a new one is refused', () => {
  const compiled = version(SWITCHED);
  const current = start(compiled, { a: 5, b: 10 }).values;
  expect(save(compiled, { current, isSubmitted: true })).toMatchObject({
    values: { b: null },
    changes: [{ path: 'b', oldValue: 10, newValue: null }],
  });
  expect(
    codesAndPaths(refusalOf(() => save(compiled, { current, values: { b: 3 }, isSubmitted: true })).issues),
  ).toEqual(['HIDDEN b']);
});

const LIMITED = [number('x', { allowQualifiers: true, max: 300 })];

test('a result beyond a detection limit is stored with its sign', () => {
  const stored = (x, fields = LIMITED) => fill(fields, { x }).issues[0]?.code ?? fill(fields, { x }).values.x;
  expect(['<5', ' > 200', '<0,5', { qualifier: '<', value: 5 }, 8].map((x) => stored(x))).toEqual([
    { qualifier: '<', value: 5 },
    { qualifier: '>', value: 200 },
    { qualifier: '<', value: 0.5 },
    { qualifier: '<', value: 5 },
    8,
  ]);
  expect(
    ['<', '<LOD', '<=5', '<<5', '>301', { qualifier: '=', value: 5 }, { qualifier: '<', value: null }].map(
      (x) => stored(x),
    ),
  ).toEqual([
    ...['UNREADABLE', 'UNREADABLE', 'UNREADABLE', 'UNREADABLE', 'OUT_OF_RANGE', 'WRONG_TYPE', 'WRONG_TYPE'],
  ]);
  expect(stored('<5', [number('x')])).toBe('UNREADABLE');
});

test.for([
  ['@x', { error: 'QUALIFIED_VALUE' }],
  ['@x < 10', { error: 'QUALIFIED_VALUE' }],
  ['mean(@t[].x)', { error: 'QUALIFIED_VALUE' }],
  ['coalesce(@x, 0)', { error: 'QUALIFIED_VALUE' }],
  ['bound(@x + 1)', { error: 'QUALIFIED_VALUE' }],
  ['qualifier(max(@t[].x))', { error: 'QUALIFIED_VALUE' }],
  ['bound(@x)', 5],
  ['qualifier(@x)', '<'],
  ['bound(8)', 8],
  ['qualifier(8)', null],
])('of "<5", %s gives %j', ([expression, result]) => {
  expect(
    resultOf(expression, [...LIMITED, table('t', LIMITED)], { x: '<5', t: [{ x: 1 }, { x: '<5' }] }),
  ).toEqual(result);
});
