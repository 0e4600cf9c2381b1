import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { writeXlsx } from '../../write';
import { field, formOf, inline, read, workbook } from '../test-support';

const FIELDS = [field('n', 'INTEGER'), field('x', 'NUMBER', { unit: 'mg', allowQualifiers: true })];
const typed = async (file, options = {}, fields: any = FIELDS) =>
  (await read(file, options, fields)).taken?.typedRows.map(({ x }) => x);

test("a text file's numbers keep their digits, in any notation and decimal unit", async () => {
  const cells = ['10,2500', '1.234,50', '< 0,050', '2,50×10⁵', '3,0 mg', '7', '0,5'];
  expect(await typed(['n;x', ...cells.map((cell, at) => `${at};${cell}`)].join('\n'))).toEqual([
    '10.2500',
    '1234.50',
    '<0.050',
    '2.50e5',
    '3.0',
    7,
    0.5,
  ]);
  expect(await typed('n,x (g)\n1,0.012500\n2,1.2')).toEqual(['12.500', 1200]);
  expect(await typed('n,x\n1,10.25', {}, formOf(FIELDS))).toEqual(['10.25']);
});

test("a workbook's number has the zeros that its format shows, and every digit that the format hides", async () => {
  const cells = [
    [1, 10.25],
    [1, 10.123456],
    [2, -1234.5],
    [3, 0.0012],
    [0, 0],
    [1, 0],
  ];
  const rows = cells.map(([style, value], at) => `<c><v>${at}</v></c><c s="${style}"><v>${value}</v></c>`);
  const file = await workbook({ one: [inline('n') + inline('x'), ...rows] }, { formats: ['0.0000', 4, 11] });
  expect(await typed(file)).toEqual(['10.2500', 10.123456, '-1234.50', '1.20e-3', 0, '0.0000']);
});

test('digits come back from a workbook that was written with them', async () => {
  const texts = ['10.2500', '-0.10', '1.20e5', '0.000'];
  async function* lines() {
    yield texts.map((text, at) => [at, { digits: text, shown: text }]);
  }
  expect(await typed(await buffer(writeXlsx([{ name: 't', headers: ['n', 'x'], lines }])))).toEqual(texts);
});
