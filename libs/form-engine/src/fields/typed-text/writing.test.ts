import { expect, test } from 'vitest';
import { Invalid, readTypedNumber, writingsOf } from '../..';

const ENGLISH = { decimalMark: '.', dateOrder: 'month-first' } as const;
const GERMAN = { decimalMark: ',', dateOrder: 'day-first' } as const;
const ASKS = 'AMBIGUOUS';

const numberField = (more = {}): any => ({ type: 'NUMBER', label: 'Mass', ...more });

/** Columns are parted by `|`, and a column's cells by spaces. */
function pasted(block, usual, field = numberField()) {
  const columns = block.split('|').map((column) => ({ field, texts: column.trim().split(' ') }));
  return writingsOf(columns, usual).flatMap((writing, at) =>
    columns[at].texts.map((text) => {
      const read = readTypedNumber(text, field, writing);
      return read instanceof Invalid ? read.code : read;
    }),
  );
}

test.for([
  ['10,25 | 15,250 | 14,612', [10.25, 15.25, 14.612], [10.25, 15.25, 14.612]],
  ['10,25 15,250 14,612', [10.25, 15.25, 14.612], [10.25, 15.25, 14.612]],
  ['10.25 15.250', [10.25, 15.25], [10.25, 15.25]],
  ['0,250 1,250', [0.25, 1.25], [0.25, 1.25]],
  ['10,250', [ASKS], [10.25]],
  ['10.250', [10.25], [ASKS]],
  ['1,234.5 2,345', [1234.5, 2345], [1234.5, 2345]],
  ['1.234,5 2.345', [1234.5, 2345], [1234.5, 2345]],
  ['2,5 1.234', [2.5, ASKS], [2.5, ASKS]],
  ['2.5 | 1,234', [2.5, ASKS], [2.5, ASKS]],
  ['2.5 2,5 1,234', [2.5, 2.5, ASKS], [2.5, 2.5, ASKS]],
])('the block %s is judged as a whole', ([block, english, german]) => {
  expect([pasted(block, ENGLISH), pasted(block, GERMAN)]).toEqual([english, german]);
});

test('a stated mark settles what the block leaves open', () => {
  expect(pasted('10,250 | 1.500', { ...ENGLISH, stated: ',' })).toEqual([10.25, 1500]);
  expect(pasted('10,250 | 1.500', { ...ENGLISH, stated: '.' })).toEqual([10250, 1.5]);
});

test('a limit or a unit beside a number does not hide its mark', () => {
  const field = numberField({ unit: 'g', allowQualifiers: true });
  expect(pasted('<0,5g 1,250g', ENGLISH, field)).toEqual([{ qualifier: '<', value: 0.5 }, 1.25]);
});

test.for([
  ['10.25 g', { unit: 'g' }, ENGLISH, 10.25],
  ['1.2e-3 g', { unit: 'g' }, ENGLISH, 0.0012],
  ['5 ul', { label: 'Volume (µL)' }, ENGLISH, 5],
  ['0,74 %', { unit: '%' }, GERMAN, 0.74],
  ['10.25 mg', { unit: 'g' }, ENGLISH, '"10.25 mg" is in mg, and this field is in g.'],
  ['10.25 g', {}, ENGLISH, '"10.25 g" is not a number.'],
  ['10,250', {}, ENGLISH, '"10,250" could mean 10250 or 10.250. Write one of those.'],
  ['1.234', {}, GERMAN, '"1.234" could mean 1234 or 1,234. Write one of those.'],
  ['1,000', { type: 'INTEGER' }, GERMAN, '"1,000" could mean 1000 or 1,000. Write it with no separator.'],
] as any[])('typing %s into %j', ([text, more, writing, expected]) => {
  const read = readTypedNumber(text, numberField(more), writing);
  expect(read instanceof Invalid ? read.message : read).toBe(expected);
});

test.for([
  [['03/04/2026', '2026-04-13'], 'month-first'],
  [['03/04/2026', '13/04/2026'], 'day-first'],
  [['03.04.2026 09:30', '13.04.2026 09:30'], 'day-first'],
  [['03/04/2026', '13/04/2026', '04/13/2026'], undefined],
] as any[])('the dates %j, pasted in the US, are read %s', ([texts, order]) => {
  expect(writingsOf([{ field: { type: 'DATETIME' } as any, texts }], ENGLISH)[0].dateOrder).toBe(order);
});
