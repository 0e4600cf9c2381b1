import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  codesAndPaths,
  field,
  formula,
  number,
  refusalOf,
  save,
  start,
  table,
  version,
} from '../test-support';

const [A, B, C] = [randomUUID(), randomUUID(), randomUUID()];
const compiled = version([
  number('k', { defaultValue: '1,5' }),
  table('t', [number('x'), number('y', { defaultValue: 7 }), table('inner', [number('z')])], { maxRows: 3 }),
]);
const current = start(compiled, {
  t: [
    { _id: A, x: 1, inner: [{ _id: C, z: 1 }] },
    { _id: B, x: 2, y: null },
  ],
}).values;
const saved = (request) => save(compiled, { current, ...request });
const issuesOf = (request) => codesAndPaths(refusalOf(() => saved(request)).issues);

test('defaults fill the keys that were not sent, and null stays null', () => {
  expect(current).toEqual({
    k: 1.5,
    t: [
      { _id: A, x: 1, y: 7, inner: [{ _id: C, z: 1 }] },
      { _id: B, x: 2, y: null, inner: [] },
    ],
  });
});

test("a table's default rows get ids of their own in each place", () => {
  const inner = table('inner', [number('z', { defaultValue: 5 })], { defaultValue: [{ _id: A }] });
  const { t } = start(version([table('t', [inner], { defaultValue: [{}, {}] })])).values;
  expect(t).toMatchObject([{ inner: [{ z: 5 }] }, { inner: [{ z: 5 }] }]);
  expect(new Set([A, t[0].inner[0]._id, t[1].inner[0]._id]).size).toBe(3);
});

test('in values a known row keeps its other cells, one without an id is new, and one left out is removed', () => {
  const before = structuredClone(current);
  const { values, removedRowIds } = saved({ values: { t: [{ x: 9 }, { _id: B.toUpperCase(), y: 0 }] } });
  expect(values).toEqual({
    k: 1.5,
    t: [
      { _id: expect.any(String), x: 9, y: 7, inner: [] },
      { _id: B, x: 2, y: 0, inner: [] },
    ],
  });
  expect([removedRowIds, current]).toEqual([[A, C], before]);
});

test('edits apply in order, after values', () => {
  const _id = randomUUID();
  const edits = [
    { kind: 'ADD_ROW', rowId: A, key: 'inner', position: 0, value: { _id } },
    { kind: 'SET', rowId: _id, key: 'z', value: '2,5' },
    { kind: 'MOVE_ROW', rowId: A, position: 1 },
    { kind: 'REMOVE_ROW', rowId: C },
    { kind: 'SET', key: 'k', value: null },
  ];
  const { values, changes } = saved({ values: { k: 3 }, edits });
  expect(values).toMatchObject({ k: null, t: [{ _id: B }, { _id: A, inner: [{ _id, z: 2.5 }] }] });
  expect(changes.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
    'VALUE k',
    'ROW_MOVED t[1]',
    'ROW_REMOVED t[1].inner[0]',
    'ROW_ADDED t[1].inner[0]',
  ]);
});

test('sending back what was read changes nothing', () => {
  expect(
    saved({ values: structuredClone(current), edits: [{ kind: 'MOVE_ROW', rowId: A, position: 0 }] }).changes,
  ).toEqual([]);
});

test("a row's id is unique in its form", () => {
  expect(issuesOf({ values: { t: [{ _id: A }, { _id: A }] } })).toEqual(['DUPLICATE_ROW_ID t[1]']);
  expect(
    issuesOf({
      values: {
        t: [
          { _id: A, inner: [] },
          { _id: B, inner: [{ _id: C }] },
        ],
      },
    }),
  ).toEqual(['DUPLICATE_ROW_ID t[1].inner[0]']);
  expect(issuesOf({ edits: [{ kind: 'ADD_ROW', key: 't', value: { _id: C } }] })).toEqual([
    'DUPLICATE_ROW_ID t[2]',
  ]);
  expect(issuesOf({ values: { t: [{ _id: 'row-1' }] } })).toEqual(['INVALID_ROW_ID t[0]']);
});

test('too many rows refuse the save, but only once all edits are applied', () => {
  const add = { kind: 'ADD_ROW', key: 't' };
  expect(issuesOf({ edits: [add, add] })).toEqual(['OUT_OF_RANGE t']);
  expect(saved({ edits: [add, add, { kind: 'REMOVE_ROW', rowId: A }] }).values.t).toHaveLength(3);
});

test('a malformed edit says what it lacks', () => {
  const edits = [
    { kind: 'SET', key: 'k' },
    { kind: 'ADD_ROW', key: 'k' },
    { kind: 'REMOVE_ROW' },
    { kind: 'MOVE_ROW', rowId: A, position: 2 },
  ];
  expect(refusalOf(() => saved({ edits })).issues.map(({ message }) => message)).toEqual([
    'edits[0] (SET) needs a `value`. Send null to clear the cell.',
    'edits[1] (ADD_ROW) needs the `key` of a table.',
    'edits[2] (REMOVE_ROW) needs a `rowId`.',
    'edits[3] (MOVE_ROW) needs a `position` from 0 to 1.',
  ]);
});

test('what is required is an issue, and 0 and false are answers', () => {
  const required = { optional: false };
  const fields = [
    ...[
      number('zero', required),
      field('no', 'BOOLEAN', required),
      field('blank', 'TEXT', required),
      field('list', 'TEXT_LIST', required),
    ],
    ...[
      table('none', [number('x')], required),
      table('few', [number('x', required)], { minRows: 2 }),
      table('unused', [number('x')], { minRows: 2 }),
    ],
    { ...formula('f', 'empty'), ...required },
  ];
  const { issues } = start(version(fields), { zero: 0, no: false, blank: ' ', few: [{}] });
  expect(codesAndPaths(issues)).toEqual(
    ['blank', 'list', 'none', 'few', 'few[0].x'].map((path) => `REQUIRED ${path}`),
  );
});
