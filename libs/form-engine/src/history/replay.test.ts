import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { acceptFields, compileVersion, Replay, upgradeValues } from '../index';
import { field, formula, number, start, table, version } from '../test-support';

const stored = (value) => JSON.parse(JSON.stringify(value));
const rows = (...columns) => table('t', [number('x', { unit: 'g' }), ...columns]);
const from = version([
  number('a'),
  formula('f', '@a + 1'),
  rows(formula('y', '2 * @x'), table('inner', [number('z')])),
]);

test.for([
  ['a removed table', [number('a')]],
  ['a removed inner table', [rows()]],
  ['a table with default rows', [rows(), table('more', [number('n')], { defaultValue: [{ n: 1 }] })]],
  ['formulas that are now entered', [number('f'), rows(number('y'))]],
  ['entered values that are now formulas', [formula('a', '7'), table('t', [formula('x', 'row() + 1')])]],
  ['other types and units', [field('a', 'TEXT'), table('t', [number('x', { unit: 'mg' })])]],
  [
    'values that are now hidden',
    [number('a'), table('t', [number('x', { unit: 'g' })], { visibleIf: '@a > 9' })],
  ],
] as const)('an upgrade to %s is replayed to the empty form', ([, fields]) => {
  const to = compileVersion(acceptFields(fields, from.fields, randomUUID));
  const form = stored(start(from, { a: 1, t: [{ x: 1, inner: [{ z: 3 }] }, { x: 2 }] }));
  const upgraded = stored(upgradeValues(from, to, form, randomUUID, true));
  const replay = new Replay(to, upgraded.values);
  expect(replay.recalculated().values).toEqual(upgraded.values);
  const wrong = [
    replay.undoUpgrade(upgraded.changes, from, form.values),
    replay.undo(form.changes),
    replay.leftOver(),
  ];
  expect(wrong).toEqual([undefined, undefined, undefined]);
});

test('rows that have changed places since an upgrade are found', () => {
  const form = start(from, { t: [{ x: 1 }, { x: 2 }] });
  const { values, changes } = stored(upgradeValues(from, from, form, randomUUID));
  values.t.reverse();
  expect(new Replay(from, values).undoUpgrade(changes, from, form.values)).toBe('t');
});
