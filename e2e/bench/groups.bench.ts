import { randomFillSync } from 'node:crypto';
import { expect, test } from 'vitest';
import { formula, number, table, text, times } from '../support/fields';
import { acceptFields, compileVersion, testValues, uuidsFrom } from './generated/engine.js';
import { race, report } from './support/figures';

const COLUMNS = [
  text('id'),
  number('ct'),
  formula('mean', 'mean_if(@@t[].ct, @@t[].id == @id and @@t[].ct < 40)'),
  formula('middle', 'median(if(@@t[].id == @id, @@t[].ct, empty))'),
  formula('left', 'previous(@left, 0) + @ct'),
];
const newId = uuidsFrom(randomFillSync);
const version = compileVersion(acceptFields([table('t', COLUMNS)], [], newId));

test.for([
  ['triplicates', (row) => `S${Math.floor(row / 3)}`],
  ['two large groups', (row) => `S${row % 2}`],
] as const)('groups: %s', async ([name, idOf], { task }) => {
  const calculating = (count) => {
    const t = times(count, (row) => ({ id: idOf(row), ct: 20 + (row % 3) }));
    const { values, issues } = testValues(version, { t }, newId);
    expect([issues, values.t[0].middle]).toEqual([[], 21]);
    return () => testValues(version, { t }, newId);
  };
  const medians = await race(
    { '1,000 rows': calculating(1_000), '10,000 rows': calculating(10_000) },
    { warmUp: 5, rounds: 21 },
  );
  const ratio = medians['10,000 rows'] / medians['1,000 rows'];
  report(task, `Ten times the rows: groups, in ${name}`, { unit: 'ms', medians, ratio, atMost: 15 });
});
