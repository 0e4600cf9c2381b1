import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { LiveForm, testValues } from '../index';
import { formula, number, table, version } from '../test-support';

const compiled = version([
  number('x', { defaultValue: 2 }),
  table(
    't',
    [
      number('x'),
      table(
        't',
        [number('x'), formula('own', '1 / @x'), formula('outer', '@x * sum(@@t[].x) + @@x - @@@x')],
        { defaultValue: [{}, {}] },
      ),
      {
        ...formula('mean', 'mean(@t[].own)'),
        checks: [
          { expression: '@mean < 1', message: 'High' },
          { expression: '@x != @@total', message: 'All' },
        ],
      },
      formula('share', 'if(@x > 1, @x / @@total, @x + max(@@t[].x))'),
      formula('twice', '@share * 2 + lookup(1, @@t[].x, @@t[].mean)'),
    ],
    { defaultValue: [{}, {}, {}] },
  ),
  formula('total', 'sum(@t[].x, @t[].t[].outer)'),
  table('u', [number('x', { visibleIf: '1 / @@x > 0' }), formula('plus', 'sum(1, @x)')], {
    defaultValue: [{}],
  }),
  formula('double', '2 * @x'),
  { ...formula('extra', '@total + 1'), visibleIf: '@double > 3' },
]);

test('after any typing, a live form has the results of calculating it afresh', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(10), fc.constantFrom(0, 1, 2, 3.5, null, 'unreadable')), {
        maxLength: 30,
        size: 'max',
      }),
      (typing) => {
        const live = new LiveForm(compiled, undefined, randomUUID);
        const sent: any = structuredClone(live.top.cells);
        const rows = [sent, ...sent.t.flatMap((row) => [row, ...row.t]), ...sent.u];
        live.calculate();
        for (const [pick, value] of typing) {
          const row = Object.assign(rows[pick], { x: value });
          const place = live.placeOf(row._id);
          if (value === 'unreadable') live.setUnreadable(place, place.level.fields.get('x'), true);
          else live.apply({ kind: 'SET', rowId: row._id, key: 'x', value });
        }
        const fresh = testValues(compiled, sent, randomUUID);
        const results = (values) => JSON.stringify(values, (key, value) => (key === 'x' ? undefined : value));
        expect(new Set(live.calculate().issues)).toEqual(
          new Set(fresh.issues.filter(({ code }) => code !== 'UNREADABLE')),
        );
        expect(results(live.top.cells)).toBe(results(fresh.values));
      },
    ),
    { seed: 21, numRuns: 500 },
  );
});
