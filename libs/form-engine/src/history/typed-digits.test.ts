import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  acceptFields,
  compileVersion,
  displayValues,
  Replay,
  Rewind,
  upgradeValues,
  withoutDigits,
} from '../index';
import { field, number, refusalOf, save, start, table, version } from '../test-support';

const stored = (value) => JSON.parse(JSON.stringify(value));
const compiled = version([
  number('a', { unit: 'g' }),
  table('t', [number('x'), table('inner', [number('z')])]),
]);
const shown = (values): any => displayValues(compiled, values);
const begun = () =>
  stored(start(compiled, { a: '10.2500', t: [{ x: '1.0', inner: [{ z: '2.00' }] }, { x: 3 }] }));

test('numbers that JSON holds as typed are stored as they always were', () => {
  const { values, changes } = stored(start(compiled, { a: '10.25', t: [{ x: '100' }] }));
  expect(JSON.stringify([values, changes])).not.toMatch(/_digits|AsTyped/);
});

test('values that are sent back unchanged keep their digits, and a changed number loses them', () => {
  const current = begun().values;
  const values = withoutDigits(compiled.top, current);
  expect(values).toMatchObject({ a: 10.25, t: [{ x: 1, inner: [{ z: 2 }] }, { x: 3 }] });
  expect(JSON.stringify(values)).not.toContain('_digits');
  expect(save(compiled, { current, values })).toMatchObject({ changes: [], values: current });
  expect(shown(save(compiled, { current, values: { a: 10.3 } }).values).a).toBe('10.3');
});

test('a change of digits alone is a change, and history gives every revision back', () => {
  const revisions = [begun()];
  const [{ _id: rowId }] = revisions[0].values.t;
  for (const edit of [
    { kind: 'SET', key: 'a', value: '10.250' },
    { kind: 'SET', key: 'a', value: '10.25' },
    { kind: 'MOVE_ROW', rowId, position: 1 },
    { kind: 'REMOVE_ROW', rowId },
  ])
    revisions.push(stored(save(compiled, { current: revisions.at(-1).values, edits: [edit] })));
  expect(revisions[1].changes).toMatchObject([
    { oldValue: 10.25, newValue: 10.25, oldAsTyped: '10.2500', newAsTyped: '10.250' },
  ]);
  expect(shown(revisions[3].values)).toMatchObject({ a: '10.25', t: [{ x: '3' }, { x: '1.0' }] });

  const rewind = new Rewind(compiled, revisions.at(-1).values);
  for (const { values, changes } of revisions.toReversed()) {
    expect(rewind.values).toEqual(values);
    expect(changes.every((change) => rewind.shows(change))).toBe(true);
    rewind.undo(changes);
  }
  expect(rewind.values).toEqual({ a: null, t: [] });
});

test.for([
  ['a', (values) => (values._digits.a = '10.25000')],
  ['a', (values) => delete values._digits],
  ['t[0]', (values) => delete values.t[0].inner[0]._digits],
  ['t[1]', (values) => (values.t[1]._digits = { x: '3.0' })],
] as const)('digits that were altered at %s are not what history says', ([path, alter]) => {
  const { values, changes } = begun();
  alter(values);
  expect(new Replay(compiled, values).undo(changes)).toBe(path);
});

test('digits are merged like values', () => {
  const base = begun().values;
  const [first, second] = base.t.map(({ _id }) => _id);
  const set = (rowId, value) => [{ kind: 'SET', rowId, key: 'x', value }];
  const current = save(compiled, { current: base, edits: set(second, '3.00') }).values;
  const merged = (request) => shown(save(compiled, { base, current, ...request }).values).t.map(({ x }) => x);
  expect(merged({ edits: set(first, '1.000') })).toEqual(['1.000', '3.00']);
  expect(merged({ values: withoutDigits(compiled.top, base) })).toEqual(['1.0', '3.00']);
  expect(merged({ edits: set(second, 3) })).toEqual(['1.0', '3.00']);
  for (const edits of [set(second, '3.0'), [{ kind: 'REMOVE_ROW', rowId: second }]])
    expect(refusalOf(() => merged({ edits })).code).toBe('CONFLICT');
});

test('a default that is given as text has its digits', () => {
  const withDefault = version([
    table('t', [number('x', { defaultValue: '1.000' })], { defaultValue: [{}, { x: '2.0' }] }),
  ]);
  expect(displayValues(withDefault, start(withDefault).values).t).toMatchObject([
    { x: '1.000' },
    { x: '2.0' },
  ]);
});

test.for([
  [number('a', { unit: 'g' }), '10.2500', number('a', { unit: 'g', decimals: 1 }), '10.2500'],
  [number('a', { unit: 'g' }), '10.2500', number('a', { unit: 'mg' }), '10250.0'],
  [number('a', { unit: 'mg' }), '12.0', number('a', { unit: 'g' }), '0.0120'],
  [number('a', { unit: 'h' }), '1.500', number('a', { unit: 'min' }), '90'],
  [number('a'), '5.000', field('a', 'INTEGER'), '5'],
  [number('a', { unit: 'g' }), '10.2500', field('a', 'TEXT'), '10.2500 g'],
  [field('a', 'TEXT'), '1.50 g', number('a', { unit: 'kg' }), '0.00150'],
] as const)('an upgrade of %o from %s to %o gives %s', ([was, typed, is, text]) => {
  const from = version([was]);
  const to = compileVersion(acceptFields([is], from.fields, randomUUID));
  const form = stored(start(from, { a: typed }));
  const { values, changes } = stored(upgradeValues(from, to, form, randomUUID));
  expect(displayValues(to, values).a).toBe(text);
  expect(new Replay(to, values).undoUpgrade(changes, from, form.values)).toBeUndefined();
  if (values._digits)
    expect(new Replay(to, withoutDigits(to.top, values)).undoUpgrade(changes, from, form.values)).toBe('a');
});
