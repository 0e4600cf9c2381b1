import fc from 'fast-check';
import { expect, test } from 'vitest';
import { client } from '../support/client';
import { formula, number, table, text, times } from '../support/fields';
import { newTemplate } from '../support/query';

const api = client();

test('after any saves, any filter finds what reading every form finds', async () => {
  const inner = table('u', [number('x')]);
  const { add, find } = await newTemplate([
    number('x'),
    text('s'),
    table('t', [number('x'), formula('y', '@x + @@x'), inner]),
  ]);
  const x = fc.constantFrom(null, 0, 1, 2);
  const rowsOf = (cells) => fc.array(fc.record(cells), { maxLength: 3 });
  const values = fc.record({ x, s: fc.constantFrom(null, 'a', 'b'), t: rowsOf({ x, u: rowsOf({ x }) }) });
  const drawn = fc.sample(values, { seed: 5, numRuns: 40 });
  const forms = [];
  for (const index of times(20, Number)) {
    const { id, values: before } = await add(`f${index}`, drawn[index]);
    // Rows are kept, changed, reordered, removed and added.
    const t = drawn[index + 20].t.map((row, place) => ({ ...row, _id: before.t.at(-place)?._id }));
    const distinct = t.map((row, place) =>
      t.findIndex(({ _id }) => _id === row._id) === place ? row : { ...row, _id: undefined },
    );
    forms.push(await api.saveForm({ formId: id, values: { ...drawn[index + 20], t: distinct } }));
  }

  const COMPARE = {
    eq: (a, b) => a === b,
    ne: (a, b) => a !== b,
    lt: (a, b) => a < b,
    gte: (a, b) => a >= b,
  };
  const meets = (cells, { field: key, and = [], or, not, someRow, everyRow, isEmpty, ...comparisons }) =>
    and.every((part) => meets(cells, part)) &&
    (!or || or.some((part) => meets(cells, part))) &&
    (!not || !meets(cells, not)) &&
    (!someRow || cells[key].some((row) => meets(row, someRow))) &&
    (!everyRow || cells[key].every((row) => meets(row, everyRow))) &&
    (isEmpty === undefined || isEmpty === (cells[key] === null || cells[key].length === 0)) &&
    Object.entries(comparisons).every(
      ([name, operand]) => cells[key] !== null && COMPARE[name](cells[key], operand),
    );

  const filterOf = (numbers, tables, depth) => {
    const [[key, columns, deeper] = []] = tables;
    const compare = fc.tuple(
      fc.constantFrom(...numbers),
      fc.constantFrom(...Object.keys(COMPARE)),
      fc.nat(3),
    );
    const leaves = [
      compare.map(([name, operator, operand]) => ({ field: name, [operator]: operand })),
      fc.record({ field: fc.constantFrom(...numbers, ...(key ? [key] : [])), isEmpty: fc.boolean() }),
    ];
    if (depth === 0) return fc.oneof(...leaves);
    const part = filterOf(numbers, tables, depth - 1);
    const parts = fc.array(part, { minLength: 1, maxLength: 3 });
    const ofRows = (name) =>
      fc.record({ field: fc.constant(key), [name]: filterOf(columns, deeper, depth - 1) });
    const inRows = key ? [ofRows('someRow'), ofRows('someRow'), ofRows('everyRow')] : [];
    return fc.oneof(
      ...leaves,
      fc.record({ and: parts }),
      fc.record({ or: parts }),
      fc.record({ not: part }),
      ...inRows,
    );
  };
  await fc.assert(
    fc.asyncProperty(filterOf(['x'], [['t', ['x', 'y'], [['u', ['x'], []]]]], 3), async (where) => {
      const expected = forms.filter((form) => meets(form.values, where));
      expect(await find(where)).toBe(expected.map(({ name }) => name).join(' '));
    }),
    { seed: 5, numRuns: 200 },
  );
});
