import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { finish, Rewind } from '../index';
import { formula, number, refusalOf, save, start, table, version } from '../test-support';

const compiled = version([
  number('k'),
  table('t', [number('x'), number('y'), formula('f', '@x * @@k'), table('inner', [number('x')])]),
  formula('total', 'sum(@t[].f)'),
]);

describe('two saves from one revision', () => {
  const ids = Object.fromEntries([...'abcdmnpq'].map((name) => [name, randomUUID()]));
  const base = start(compiled, { k: 1, t: [...'abcd'].map((name) => ({ _id: ids[name], x: 1 })) }).values;
  const after = (theirs, mine) =>
    save(compiled, { base, current: save(compiled, { current: base, ...theirs }).values, ...mine });
  const orderOf = ({ values }) =>
    values.t.map(({ _id }) => Object.keys(ids).find((name) => ids[name] === _id)).join('');

  const rows = (names) => ({ values: { t: [...names].map((name) => ({ _id: ids[name] })) } });
  const edit = (kind, name, more = {}) => ({ edits: [{ kind, rowId: ids[name], ...more }] });
  const set = (name, key, value) => edit('SET', name, { key, value });
  const move = (name, position) => edit('MOVE_ROW', name, { position });
  const add = (name, position?) => ({
    edits: [{ kind: 'ADD_ROW', key: 't', position, value: { _id: ids[name] } }],
  });

  test.for([
    ['both append', rows('abcdmn'), rows('abcdpq'), 'abcdmnpq'],
    ['both add at the start', add('m', 0), add('p', 0), 'mpabcd'],
    ['both add in the middle', add('m', 2), rows('abpcd'), 'abmpcd'],
    ['a position counts in the rows that the sender saw', add('m', 0), add('p', 2), 'mabpcd'],
    ['adding after a row that is gone', rows('acd'), add('p', 2), 'apcd'],
    ['appending after a row that has moved', move('d', 0), add('p'), 'dabcp'],
    ['a removed row that was sent unchanged', rows('acd'), rows('abcd'), 'acd'],
    ['a row added since is not left out', add('m'), rows('abc'), 'abcm'],
    ['both remove one row', rows('acd'), edit('REMOVE_ROW', 'b'), 'acd'],
    ['both add the very same row', add('m'), add('m'), 'abcdm'],
    ['the later move wins', move('a', 3), move('a', 1), 'bacd'],
    ['the later move wins through values', rows('bcda'), rows('bacd'), 'bacd'],
    ['a move to where it was wins too', move('a', 3), move('a', 0), 'abcd'],
    ['moves of different rows both hold', move('d', 0), rows('bacd'), 'dbac'],
    ['an unchanged order moves nothing back', move('d', 0), rows('abcd'), 'dabc'],
  ])('%s', ([, theirs, mine, expected]) => {
    expect(orderOf(after(theirs, mine))).toBe(expected);
  });

  test('keep both cells of one row, and agree on an equal value', () => {
    expect(after(set('a', 'x', 2), set('a', 'y', 3)).values.t[0]).toMatchObject({ x: 2, y: 3, f: 2 });
    expect(after(set('a', 'x', 2), set('a', 'x', '2')).changes).toEqual([]);
  });

  const addInner = edit('ADD_ROW', 'a', { key: 'inner' });

  test.for([
    [
      'one cell',
      set('b', 'x', 2),
      set('b', 'x', 3),
      { path: 't[1].x', rowId: ids.b, key: 'x', theirs: 2, yours: 3 },
    ],
    ['a cleared cell', set('b', 'x', null), set('b', 'x', 3), { theirs: null, yours: 3 }],
    ['an edit that repeats the old value', set('b', 'x', 2), set('b', 'x', 1), { theirs: 2, yours: 1 }],
    ['editing a removed row', rows('acd'), set('b', 'y', 3), { path: 't[1]', theirs: null, yours: { y: 3 } }],
    [
      'removing an edited row',
      set('b', 'y', 3),
      rows('acd'),
      { path: 't[1]', theirs: { y: 3 }, yours: null },
    ],
    ['removing a row whose own table grew', addInner, rows('bcd'), { path: 't[0]' }],
    ['adding to the table of a removed row', rows('bcd'), addInner, { path: 't[0]' }],
  ])('conflict over %s', ([, theirs, mine, issue]) => {
    expect(refusalOf(() => after(theirs, mine))).toMatchObject({ code: 'CONFLICT', issues: [issue] });
  });

  test('conflict when one removes a row that the other has put in another table', () => {
    const rehomed = {
      edits: [
        ...edit('REMOVE_ROW', 'b').edits,
        ...edit('ADD_ROW', 'a', { key: 'inner', value: { _id: ids.b, x: 9 } }).edits,
      ],
    };
    expect(refusalOf(() => after(rehomed, edit('REMOVE_ROW', 'b'))).code).toBe('CONFLICT');
    expect(refusalOf(() => after(edit('REMOVE_ROW', 'b'), rehomed)).code).toBe('CONFLICT');
  });

  test('do not conflict over a row whose results alone have changed', () => {
    expect(orderOf(after({ values: { k: 2 } }, rows('acd')))).toBe('acd');
  });
});

describe('under random edits', () => {
  const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(50), fc.nat(50)), { minLength: 1, maxLength: 4 });
  const everyRow = ({ t }) => t.flatMap((row) => [row, ...row.inner]);
  const initial = start(compiled, { k: 2, t: [1, 2, 3, 4].map((x) => ({ x, inner: [{ x }, {}] })) }).values;

  /** Turns random numbers into edits that are valid one after another. */
  function editsFor(values, choices) {
    return choices.map(([kind, pick, n]) => {
      const row = everyRow(values)[pick % (everyRow(values).length || 1)];
      const owner = values.t.find(({ inner }) => inner.includes(row));
      const edit =
        !row || kind === 0
          ? {
              kind: 'ADD_ROW',
              key: 't',
              position: n % (values.t.length + 1),
              value: { _id: randomUUID(), x: n },
            }
          : ([
              { kind: 'SET', key: 'k', value: n },
              { kind: 'SET', rowId: row._id, key: 'x', value: n },
              { kind: 'REMOVE_ROW', rowId: row._id },
              { kind: 'ADD_ROW', rowId: (owner ?? row)._id, key: 'inner', value: { _id: randomUUID() } },
            ][kind - 1] ?? {
              kind: 'MOVE_ROW',
              rowId: row._id,
              position: n % (owner?.inner ?? values.t).length,
            });
      values = save(compiled, { current: values, edits: [edit] }).values;
      return edit;
    });
  }

  test('the change list leads back to every earlier state', () => {
    fc.assert(
      fc.property(fc.array(steps, { maxLength: 8 }), (saves) => {
        const states = [{ values: initial, changes: [] }];
        for (const choices of saves)
          states.unshift(
            save(compiled, { current: states[0].values, edits: editsFor(states[0].values, choices) }),
          );
        const rewind = new Rewind(compiled, states[0].values);
        for (const { values, changes } of states) {
          expect(finish(compiled, structuredClone(rewind.values)).values).toEqual(values);
          rewind.undo(JSON.parse(JSON.stringify(changes)));
        }
      }),
      { seed: 11, numRuns: 300 },
    );
  });

  test('a merge either conflicts or keeps every cell and row that either side changed', () => {
    const cellsOf = (values) =>
      new Map([['k', values.k], ...everyRow(values).map((row) => [row._id, row.x])] as any);
    const seen = cellsOf(initial);
    let merges = 0;
    fc.assert(
      fc.property(steps, steps, (theirChoices, myChoices) => {
        const [theirs, mine] = [theirChoices, myChoices].map(
          (choices) => save(compiled, { current: initial, edits: editsFor(initial, choices) }).values,
        );
        expect(save(compiled, { base: initial, current: initial, values: mine }).values).toEqual(mine);
        let merged;
        try {
          merged = cellsOf(save(compiled, { base: initial, current: theirs, values: mine }).values);
        } catch (refusal: any) {
          return void expect(refusal.code).toBe('CONFLICT');
        }
        merges += 1;
        for (const side of [cellsOf(theirs), cellsOf(mine)]) {
          const changed = [...seen.keys(), ...side.keys()].filter((id) => side.get(id) !== seen.get(id));
          expect(changed.map((id) => merged.get(id))).toEqual(changed.map((id) => side.get(id)));
        }
      }),
      { seed: 12, numRuns: 500 },
    );
    expect(merges).toBeGreaterThan(300);
  });
});
