import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  acceptFields,
  allFields,
  compileVersion,
  diffVersions,
  impactOn,
  updateField,
  upgradeValues,
} from '../index';
import { codesAndPaths, field, formula, number, refusalOf, start, table, version } from '../test-support';

/** `next` gets the first version's ids by key. Fields with the same key keep theirs anyway. */
function twoVersions(fields, next) {
  const from = version(fields);
  const ids = Object.fromEntries(allFields(from.fields).map(({ key, id }) => [key, id]));
  return [from, compileVersion(acceptFields(next(ids), from.fields, randomUUID))] as const;
}

function upgrade(fields, next, values) {
  const [from, to] = twoVersions(fields, next);
  const form = start(from, values);
  return { before: form.values, ...upgradeValues(from, to, form, randomUUID) } as any;
}

test('fields are followed by id: renamed, converted, removed and added', () => {
  const { before, values, changes } = upgrade(
    [
      number('mass', { unit: 'g' }),
      number('gone'),
      number('blank'),
      table('t', [number('x'), number('y')]),
      formula('f', 'sum(@t[].x)'),
    ],
    (ids) => [
      number('weight', { id: ids.mass, unit: 'mg' }),
      number('blank', { defaultValue: 1 }),
      number('fresh', { defaultValue: 7 }),
      table('rows', [number('z', { id: ids.x }), number('w', { defaultValue: 2 })], { id: ids.t }),
      formula('f', 'sum(@rows[].z, @rows[].w)'),
    ],
    { mass: 5, gone: 9, t: [{ x: 1, y: 4 }] },
  );
  expect(values).toEqual({
    weight: 5000,
    blank: null,
    fresh: 7,
    rows: [{ _id: before.t[0]._id, z: 1, w: 2 }],
    f: 3,
  });
  expect(changes.map(({ path, oldValue, newValue }) => [path, oldValue, newValue])).toEqual([
    ['weight', 5, 5000],
    ['fresh', null, 7],
    ['rows[0].w', null, 2],
    ['rows[0].y', 4, null],
    ['f', 1, 3],
    ['gone', 9, null],
  ]);
});

const choices = [{ value: 'a', label: 'Acid' }];

test.for([
  [
    number('x', { unit: 'g', allowQualifiers: true }),
    '<5',
    number('x', { unit: 'mg', allowQualifiers: true }),
    { qualifier: '<', value: 5000 },
  ],
  [number('x', { unit: '°C' }), 25, number('x', { unit: 'K' }), 298.15],
  [number('x', { unit: 'g' }), 0.30000000000000004, number('x', { unit: 'g' }), 0.30000000000000004],
  [number('x', { unit: 'g' }), 5, field('x', 'TEXT'), '5 g'],
  [field('x', 'TEXT'), '1,5', number('x'), 1.5],
  [field('x', 'TEXT'), 'acid', field('x', 'MULTI_CHOICE', { choices }), ['a']],
  [field('x', 'MULTI_CHOICE', { choices }), ['a'], field('x', 'CHOICE', { choices }), 'a'],
  [number('x', { unit: 'g' }), null, number('x', { unit: 'mL' }), null],
  [number('x', { unit: 'g' }), 5, number('x', { unit: 'mL' }), 'UNIT_MISMATCH x'],
  [number('x', { unit: 'g' }), 5, number('x', { unit: 'mg', max: 100 }), 'OUT_OF_RANGE x'],
  [number('x', { unit: 'mg' }), 5, field('x', 'INTEGER', { unit: 'g' }), 'WRONG_TYPE x'],
  [number('x', { allowQualifiers: true }), '<5', number('x'), 'WRONG_TYPE x'],
  [field('x', 'TEXT'), 'cloudy', number('x'), 'UNREADABLE x'],
  [field('x', 'TEXT_LIST'), ['a', 'b'], field('x', 'TEXT'), 'WRONG_TYPE x'],
  [table('x', [number('y')]), [{}], number('x'), 'WRONG_TYPE x'],
  [table('x', [number('y')]), [{}, {}], table('x', [number('y')], { maxRows: 1 }), 'OUT_OF_RANGE x'],
])('a value is carried over, or refuses the upgrade: %#', ([was, x, is, expected]) => {
  const act = () => upgrade([was], () => [is], { x }).values.x;
  expect(/^[A-Z_]+ x$/.test(String(expected)) ? codesAndPaths(refusalOf(act).issues).join() : act()).toEqual(
    expected,
  );
});

const choice = (labels, type = 'CHOICE') =>
  field('x', type, { choices: Object.entries(labels).map(([value, label]) => ({ value, label })) });
const inUnit = (unit) => number('x', { unit });
const rise = (unit) => field('x', 'FORMULA', { expression: '@a - @b', unit, convertUnits: true });

test.for([
  [choice({ 2: '20 mL' }), '2', inUnit('mL'), 20],
  [choice({ 2: '20 mL' }), '2', inUnit('L'), 0.02],
  [choice({ 2: '20' }), '2', inUnit('mL'), 20, 'UNIT_MISMATCH x'],
  [choice({ 2: '20 mL' }), '2', inUnit('g'), 'refused'],
  [choice({ 2: 'High' }), '2', number('x'), 'refused'],
  [choice({ 2: '20 mL' }), '2', field('x', 'TEXT'), '20 mL'],
  [choice({ 0: 'Detected' }), '0', field('x', 'BOOLEAN'), 'refused'],
  [choice({ 0: 'Yes' }), '0', field('x', 'BOOLEAN'), true],
  [choice({ a: 'Acid', b: 'Base' }, 'MULTI_CHOICE'), ['a', 'b'], field('x', 'TEXT_LIST'), ['Acid', 'Base']],
  [choice({ 0: 'Detected', 1: 'Clear' }), '0', choice({ 0: 'Clear', 1: 'Detected' }), '1'],
  [choice({ 2: '20 mL' }), '2', choice({ 2: '25 mL' }), '2', 'LABEL_CHANGED x'],
  [
    choice({ 2: '20 mM' }, 'MULTI_CHOICE'),
    ['2'],
    choice({ 2: '20 mm' }, 'MULTI_CHOICE'),
    ['2'],
    'LABEL_CHANGED x',
  ],
  [choice({ 2: '20 mL' }), '2', choice({ two: '2' }), 'refused'],
  [number('x'), 2, choice({ 2: '20 mL' }), '2', 'LABEL_CHANGED x'],
  [field('x', 'TEXT'), '5 mg', inUnit('g'), 0.005],
  [field('x', 'USER'), randomUUID(), field('x', 'TEXT'), 'refused'],
  [number('x', { label: 'Mass (g)' }), 5, number('x', { label: 'Mass (mg)' }), 5, 'UNIT_MISMATCH x'],
  [inUnit('mg/kg'), 5, inUnit('mL/L'), 'refused'],
  [inUnit('mg/kg'), 5, inUnit('ppm'), 5],
  [inUnit('Δ°C'), 5, inUnit('ΔK'), 5],
  [inUnit('Δ°C'), 5, inUnit('°C'), 'refused'],
  [inUnit('°C'), 5, inUnit('ΔK'), 'refused'],
  [inUnit('°C'), 5, inUnit('Δ°C'), 5, 'UNIT_MISMATCH x'],
  [rise('°C'), undefined, inUnit('ΔK'), 5],
  [rise('°C'), undefined, inUnit('K'), 'refused'],
])(
  'an upgrade keeps the meaning that the person saw, or refuses: %#',
  ([was, x, is, expected, ...warned]) => {
    const others = ['a', 'b'].map((key) => number(key, { unit: '°C' }));
    const act = () => upgrade([was, ...others], () => [is, ...others], { a: 25, b: 20, ...(x && { x }) });
    if (expected === 'refused') expect(refusalOf(act).issues).toMatchObject([{ path: 'x' }]);
    else expect([act().values.x, ...codesAndPaths(act().warnings)]).toEqual([expected, ...warned]);
  },
);

test('a field that is checked as a tolerance is upgraded as a difference', () => {
  const checks = [{ expression: 'abs(@a - @b) <= @x', message: 'Drifts' }];
  const fields = (unit) => [inUnit(unit), number('a', { unit: '°C', checks }), number('b', { unit: '°C' })];
  expect(upgrade(fields('°C'), () => fields('K'), { x: 2 }).values.x).toBe(2);
});

test('a value whose field has moved to another level is not dropped, and one that gains a unit gets a warning', () => {
  const moved = () =>
    upgrade([table('t', [number('x')])], (ids) => [number('x', { id: ids.x })], { t: [{ x: 1 }] });
  expect(refusalOf(moved).message).toBe(
    'The form cannot be upgraded. t[0].x: The field has moved to x, so its value has no place.',
  );
  expect(upgrade([number('x')], () => [number('x', { unit: '%' })], { x: 5 })).toMatchObject({
    values: { x: 5 },
    warnings: [{ message: 'The number is kept as it is, though the field is in % now, and had no unit.' }],
  });
});

const ruled = (expression) => ({
  visibleIf: expression,
  checks: [{ expression, message: 'Low', severity: 'WARNING' }],
});

test('the difference between versions is told in plain words', () => {
  const [from, to] = twoVersions(
    [
      number('a', { unit: 'g' }),
      number('b', ruled('@a > 1')),
      number('c'),
      number('gone'),
      formula('f', '@a + 1'),
      formula('g', '@b'),
    ],
    (ids) => [
      formula('g', '@b * 2'),
      number('mass', { id: ids.a, label: 'a', unit: 'mg', optional: false }),
      number('b', ruled('@mass > 1')),
      field('c', 'TEXT', { checks: ruled('true').checks }),
      formula('f', '@mass + 1'),
      table('t', [number('x')]),
    ],
  );
  expect(
    diffVersions(from, to).map(({ kind, path, description }) => `${kind} ${path}: ${description}`),
  ).toEqual([
    'MOVED g: g moves to the start.',
    'CHANGED g: The formula of g changes from `@b` to `@b * 2`.',
    'RENAMED mass: The key of a changes from `a` to `mass`.',
    'CHANGED mass: The unit of a changes from `g` to `mg`. Unchanged, and so now read in mg: the condition of b, the check `@mass > 1`, the formula of f.',
    'CHANGED mass: a is now required.',
    'CHANGED c: The type of c changes from number to text.',
    'CHANGED c: c gets the warning `true`, "Low".',
    'ADDED t: t is added (optional table).',
    'ADDED t.x: x is added to t (optional number).',
    'REMOVED gone: gone is removed.',
  ]);
});

test('an impact lists the results that would change and the issues that would be new', () => {
  const fields = (factor, unit, more = {}) => [
    number('missing', { optional: false }),
    table('t', [number('x', { unit: 'g', ...more }), formula('y', `@x * ${factor}`)]),
    field('total', 'FORMULA', { expression: 'sum(@t[].x)', unit, convertUnits: true }),
  ];
  const [from, to] = twoVersions(fields(2, 'g'), () => fields(3, 'mg', { checks: ruled('@x > 1').checks }));
  const { changes, issues } = impactOn(from, to, start(from, { t: [{ x: 0 }, { x: 2 }] }), randomUUID);
  expect(changes).toMatchObject([{ path: 't[1].y', oldValue: 4, newValue: 6 }]);
  expect(codesAndPaths(issues)).toEqual(['CHECK_FAILED t[0].x']);
});

test.for([
  ['min', 'h', '@x', 0],
  ['h', 'min', '@x / 90', 0],
  ['K', '°C', '@x * 82 / 3', 0],
  ['min', 'h', '@x + 1e-11', 1],
] as const)('from %s to %s, an impact with %s lists %i changes', ([was, is, later, count]) => {
  const fields = (unit, expression) => [
    number('x', { unit: was }),
    field('y', 'FORMULA', { expression, unit, convertUnits: true }),
  ];
  const [from, to] = twoVersions(fields(was, count ? '@x' : later), () => fields(is, later));
  expect(impactOn(from, to, start(from, { x: 10 }), randomUUID).changes).toHaveLength(count);
});

test('an impact tells of a flag that would go, a value that would be hidden, and a submitted form that would be incomplete', () => {
  const fields = (unit) => [
    table('t', [
      number('pb', { unit, checks: ruled('@pb < 10').checks }),
      number('b', { visibleIf: '@pb > 1' }),
    ]),
  ];
  const impact = (next, isSubmitted) => {
    const [from, to] = twoVersions(fields('µg/L'), () => next);
    const { issues, isRefused } = impactOn(
      from,
      to,
      start(from, { t: [{ pb: 12, b: 2 }] }),
      randomUUID,
      isSubmitted,
    );
    return [isRefused, ...issues.map(({ path, message }) => `${path}: ${message}`)];
  };
  expect(impact(fields('µg/L'), true)).toEqual([false]);
  expect(impact(fields('mg/L'), true)).toEqual([
    false,
    't[0].pb: No longer flagged: Low',
    't[0].b: It is now hidden, so its value is cleared.',
  ]);
  expect(impact(fields('mg/L'), false)[2]).toBe(
    't[0].b: It is now hidden, so formulas no longer see its value.',
  );
  const stricter = [...fields('µg/L'), number('more', { optional: false })];
  expect([impact(stricter, false)[0], impact(stricter, true)[0]]).toEqual([false, true]);
});

test('renaming a key and back changes nothing, and on the way changes no result', () => {
  const first = version([
    number('a'),
    table('t', [number('a', ruled('@@a  > 0')), formula('b', '@a*@@a + sum( @@t[].a )')], {
      ...ruled('@a != 9'),
      defaultValue: [{ a: 4 }],
    }),
    { ...formula('b', 'concat("@a", mean(@t[].b))'), ...ruled('count(@t[].a) > @a') },
  ]);
  const all = allFields(first.fields);
  const rename = (fields, id, key) =>
    updateField(
      fields,
      id,
      { ...allFields<any>(fields).find((each) => each.id === id), key, fields: undefined },
      randomUUID,
    );
  fc.assert(
    fc.property(
      fc.constantFrom(...all),
      fc.stringMatching(/^[c-su-z]\w{0,8}$/),
      fc.nat(2),
      ({ id, key }, other, a) => {
        const second = compileVersion(rename(first.fields, id, other));
        expect(rename(second.fields, id, key)).toEqual(first.fields);
        expect(diffVersions(first, second).map(({ kind }) => kind)).toEqual(['RENAMED']);
        const form = start(first, { a });
        const there = upgradeValues(first, second, form, randomUUID);
        expect([
          there.changes,
          there.warnings,
          there.freshIssues,
          upgradeValues(second, first, there, randomUUID).values,
        ]).toEqual([[], [], [], form.values]);
      },
    ),
    { seed: 6, numRuns: 100 },
  );
});

test('text becomes a time and back, but a datetime, whose clock is UTC, does not', () => {
  const retyped = (from, to, at) => upgrade([field('at', from)], () => [field('at', to)], { at }).values.at;
  expect(retyped('TEXT', 'TIME', '2:15 pm')).toBe('14:15:00');
  expect(retyped('TIME', 'TEXT', '2:15 pm')).toBe('14:15:00');
  expect(refusalOf(() => retyped('DATETIME', 'TIME', '2026-03-01T09:30+01:00')).message).toMatch(
    /not a time of day/,
  );
});
