import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { Calculation, explainCell, LiveForm } from '../index';
import {
  codesAndPaths,
  field,
  fill,
  formula,
  number,
  resultOf,
  start,
  table,
  version,
} from '../test-support';

const choices = [{ value: 'acid' }, { value: 'toxic' }];
const COLUMNS = [
  field('id', 'TEXT'),
  number('mass', { unit: 'g' }),
  number('price'),
  number('lead', { allowQualifiers: true }),
  field('use', 'BOOLEAN'),
  field('tags', 'MULTI_CHOICE', { choices }),
];
const FIELDS = [
  number('limit', { unit: 'g' }),
  table('t', COLUMNS),
  table('u', [field('id', 'TEXT'), number('f')]),
];
const VALUES = {
  limit: 3,
  t: [
    { id: 'A1', mass: 2, price: 1.1, lead: '<5', use: false, tags: ['acid'] },
    { id: 'B', mass: 4, price: 2.2, lead: 7, use: true, tags: ['acid', 'toxic'] },
    { id: 'A1', mass: null, price: 5, lead: 8, use: true },
    { id: 'A2', mass: 9, price: 0.1, lead: 9, use: true },
  ],
  u: [
    { id: 'B', f: 10 },
    { id: 'A2', f: 100 },
  ],
};

test.for([
  ['sum(@t[].mass * @t[].price)', 11.9],
  ['count_if(@t[].mass > @limit)', 2],
  ['count_if(not @t[].use or -@t[].mass < -5)', 2],
  ['all(1 <= @t[].mass <= 10)', true],
  ['max(abs(@t[].mass - mean(@t[].mass)))', 4],
  ['median(if(@t[].use, @t[].mass, empty))', 6.5],
  ['sum(coalesce(@t[].mass, 100))', 115],
  ['sum(@t[].price / (@t[].mass - 2))', { error: 'DIVISION_BY_ZERO' }],
  ['sum(if(@t[].mass == 2, 0, 14 / (@t[].mass - 2)))', 9],
  ['sum(bound(@t[].lead))', 29],
  ['sum(@t[].lead * 2)', { error: 'QUALIFIED_VALUE' }],
  ['sum(if(@t[].use, @t[].lead, empty))', 24],
  ['count_if(qualifier(@t[].lead) == "<")', 1],
  ['concat(lower(@t[].id), sep = " ")', 'a1 b a1 a2'],
  ['sum(@t[].mass * lookup(@t[].id, @u[].id, @u[].f))', 940],
  ['count_if(contains(@u[].id, @t[].id))', 2],
  ['lookup(max(@t[].mass * @t[].price), @t[].mass * @t[].price, @t[].id)', 'B'],
  ['slope(@t[].mass * 3, @t[].mass + 1)', 3],
  // Alone these take a whole column, as they always have.
  ['is_empty(@t[].mass)', false],
  ['count_if(is_empty(@t[].mass))', 1],
  ['sum(if(not is_empty(@t[].mass), @t[].price, 0))', 3.4],
  ['count_if(contains(@t[].id, "A"))', 3],
  ['sum_if(@t[].mass, contains(@t[].tags, "toxic"))', 4],
  ['count_if(concat(@t[].id, "/", @t[].price) == "B/2.2")', 1],
  ['first(@t[].mass) + last(@t[].mass)', 11],
  ['first(if(@t[].use, @t[].id, empty))', 'B'],
  ['nth(@t[].mass, 3)', null],
  ['nth(@t[].mass, 5)', null],
  ['nth(@t[].mass, 0)', { error: 'OUT_OF_DOMAIN' }],
  ['count_distinct(@t[].id)', 3],
  ['rank(5, @t[].mass)', 3],
  ['@t[].mass * 2', { error: 'TYPE_MISMATCH' }],
  ['sum(length(@t[].tags))', { error: 'TYPE_MISMATCH' }],
] as const)('%s is %j', ([expression, result]) => {
  expect(resultOf(expression, FIELDS, VALUES)).toEqual(result);
});

const issuesOf = (expression, options = {}) =>
  version([...FIELDS, field('f', 'FORMULA', { expression, ...options })]).issues;

test('columns of two tables do not pair up, and a whole column among rows is warned about', () => {
  expect(issuesOf('sum(@t[].mass * @u[].f)')).toMatchObject([
    { code: 'TYPE_MISMATCH', message: expect.stringContaining('are columns of two tables') },
  ]);
  expect(issuesOf('sum(@t[].price * max(@t[].mass, 3))')).toMatchObject([{ severity: 'WARNING' }]);
});

test('columns convert their units', () => {
  const inMilligrams = {
    expression: 'sum(if(@t[].mass > 3000[mg], @t[].mass * @t[].price, empty))',
    unit: 'mg',
  };
  const fields = [...FIELDS, field('f', 'FORMULA', { ...inMilligrams, convertUnits: true })];
  expect(fill(fields, VALUES)).toMatchObject({ values: { f: 9700 }, issues: [] });
  expect(codesAndPaths(issuesOf('sum(@t[].mass + @t[].price)', { convertUnits: true }))).toContain(
    'UNIT_MISMATCH f',
  );
});

const inRows = (expressions, columns = [field('id', 'TEXT'), number('k'), number('x')]) =>
  version([
    table('t', [...columns, ...Object.entries(expressions).map(([key, each]) => formula(key, each))]),
  ]);

test('a group gives what going through every row gives', () => {
  const grouped = {
    mean: 'mean_if(@@t[].x, @@t[].id == @id)',
    both: 'count_if(@k == @@t[].k and @@t[].id == @id and @@t[].x > 1)',
    before: 'sum_if(@@t[].x - @x, @@t[].id == @id and @@t[].x <= @x)',
    middle: 'median(if(@@t[].id == @id, @@t[].x, empty))',
    total: 'sum(if(upper(@@t[].id) == upper(@id), @@t[].x, 0))',
    place: 'rank(@x, if(@@t[].id == @id, @@t[].x, empty))',
    some: 'any(@@t[].k == @x)',
    every: 'all(@@t[].id == @id)',
    failing: 'count_if(2 / @@t[].k == @x)',
  };
  // No match is seen through an `or`.
  const plain = Object.entries(grouped).map(([key, each]) => [
    key,
    each.replace(
      /(upper\(@@t\[\]\.id\)|2 \/ @@t\[\]\.k|@[@\w[\].]+) == (upper\(@id\)|@[@\w[\].]+)/g,
      '($& or false)',
    ),
  ]);
  const [quick, slow] = [inRows(grouped), inRows(Object.fromEntries(plain))];
  const [id, small] = [fc.constantFrom('a', 'A', 'b', null), fc.constantFrom(0, 1, 2, 3, null)];
  fc.assert(
    fc.property(fc.array(fc.record({ id, k: small, x: small }), { maxLength: 9 }), (rows) => {
      const t = rows.map((row) => ({ ...row, _id: randomUUID() }));
      const [a, b] = [quick, slow].map((each) => start(each, { t }));
      expect([a.values, codesAndPaths(a.issues)]).toEqual([b.values, codesAndPaths(b.issues)]);
      for (const { id: own, mean } of a.values.t) {
        const xs = rows.filter((row) => own !== null && row.id === own && row.x !== null).map(({ x }) => x);
        expect(mean).toEqual(
          xs.length > 0 ? expect.closeTo(xs.reduce((p, q) => p + q) / xs.length, 12) : null,
        );
      }
    }),
    { seed: 14, numRuns: 300 },
  );
});

test.for([2, 5_000])(
  '10,000 rows in %i groups stay within the steps, which 100 million pairs would not',
  (groups) => {
    const compiled = inRows({
      mean: 'mean_if(@@t[].x, @@t[].k == @k and @@t[].x > 0)',
      place: 'rank(@x, if(@@t[].k == @k, @@t[].x, empty))',
    });
    const t = Array.from({ length: 10_000 }, (_, row) => ({ k: row % groups, x: row + 1 }));
    expect(start(compiled, { t }).values.t.at(-1)).toMatchObject({
      mean: 5_000 + groups / 2,
      place: 10_000 / groups,
    });
  },
);

const column = (rows, key) => rows.map((row) => row[key]);
const USED = [5, 15, null, 30, 15].map((x) => ({ x }));

test.for([
  [{ f: 'running_sum(@x)' }, [5, 20, 20, 50, 65]],
  [{ f: '@x - previous(@x)' }, [null, 10, null, null, -15]],
  [{ f: 'previous(previous(@x, 0), 1)' }, [1, 0, 5, 15, null]],
  [{ f: 'previous(@f, 100) - coalesce(@x, 0)' }, [95, 80, 80, 50, 35]],
  [{ f: 'coalesce(@x, previous(@f))' }, [5, 15, 15, 30, 15]],
  [{ f: 'previous(@g, 1000)', g: '@f / 10' }, [1000, 100, 10, 1, 0.1]],
  [{ f: 'running_sum(@g)', g: 'previous(@f, 1)' }, [1, 2, 4, 8, 16]],
  [{ f: 'previous(@f, false) or @x > 20' }, [false, false, null, true, true]],
  [{ f: 'rank(@x, @@t[].x)' }, [1, 2, null, 4, 2]],
] as const)('%j gives %j', ([expressions, results]) => {
  const compiled = inRows(expressions);
  expect([compiled.issues, column(start(compiled, { t: USED }).values.t, 'f')]).toEqual([[], results]);
});

test.for([
  { f: '@f + previous(@f)' },
  { f: 'running_sum(@f)' },
  { f: 'previous(@x, @f)' },
  { f: 'previous(@g)', g: 'sum(@@t[].f)' },
  { f: 'previous(sum(@@t[].f))' },
])('%j is a cycle', (expressions) => {
  expect(codesAndPaths(inRows(expressions).issues)).toContain('CYCLE t.f');
});

test('a failed row fails those below that depend on it, and names itself', () => {
  const { values, issues } = start(inRows({ g: '1 / @x', f: 'running_sum(@g)' }), {
    t: [{ x: 1 }, { x: 0 }, { x: 1 }],
  });
  expect(column(values.t, 'f')).toEqual([1, null, null]);
  expect(issues.at(-1)).toMatchObject({ path: 't[2].f', message: expect.stringContaining('t[1].g') });
});

const LOG = version([
  number('x', { defaultValue: 100 }),
  table('days', [
    formula('opening', 'previous(@closing, @@x)'),
    table('uses', [
      number('x'),
      formula('so_far', 'running_sum(@x)'),
      formula('left', 'previous(@left, @@opening) - @x'),
      formula('alike', 'count_if(@@@days[].uses[].x == @x)'),
    ]),
    formula('closing', 'coalesce(last(@uses[].left), @opening)'),
  ]),
  formula('end', 'last(@days[].closing)'),
]);
const DAYS = [{ uses: [{ x: 1 }, { x: 2 }] }, { uses: [] }, { uses: [{ x: 2 }, { x: 20 }] }];

test('an inner table starts again in each outer row, and can carry a balance through them', () => {
  const { values } = start(LOG, { days: DAYS });
  expect(column(values.days, 'opening')).toEqual([100, 97, 97]);
  expect(values.days[2].uses).toMatchObject([
    { so_far: 2, left: 95, alike: 2 },
    { so_far: 22, left: 75, alike: 1 },
  ]);
});

test('after any typing, other rows and groups are what calculating afresh gives', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), fc.constantFrom(1, 2, 7, null))), (typing) => {
      const sent = start(LOG, { days: DAYS }).values;
      const live = new LiveForm(LOG, structuredClone(sent), randomUUID);
      const rows = [sent, ...sent.days.flatMap(({ uses }) => uses)];
      live.calculate();
      for (const [pick, value] of typing) {
        rows[pick].x = value;
        live.apply({ kind: 'SET', rowId: rows[pick]._id, key: 'x', value });
      }
      live.calculate();
      expect(live.top.cells).toEqual(start(LOG, sent).values);
    }),
    { seed: 14, numRuns: 100 },
  );
});

test.for([
  ['previous(@x) + 1', 'previous(15) + 1', ['t[1].x']],
  ['running_sum(@x)', 'running_sum([5, 15, 7])', ['t[0].x', 't[1].x', 't[2].x']],
  [
    'mean_if(@@t[].x, @@t[].k == @k)',
    'mean_if([5, 7], [1, 1] == 1)',
    ['t[2].k', 't[0].k', 't[0].x', 't[2].x'],
  ],
  ['sum(@@t[].x * 2)', 'sum([5, 15, 7] * 2)', ['t[0].x', 't[1].x', 't[2].x']],
] as const)('the working of %s shows the cells that it read', ([f, withValues, paths]) => {
  const compiled = inRows({ f });
  const { values } = start(compiled, {
    t: [
      [1, 5],
      [2, 15],
      [1, 7],
    ].map(([k, x]) => ({ k, x })),
  });
  const working = explainCell(new Calculation(compiled, values), 't[2].f');
  expect([working.withValues, column(working.inputs, 'path')]).toEqual([withValues, paths]);
});
