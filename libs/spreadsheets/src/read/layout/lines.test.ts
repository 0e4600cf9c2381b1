import { expect, test } from 'vitest';
import { field, read } from '../test-support';

const TABLE = 'name,mass\nA,1\nB,2\n';
const ROWS = [
  ['A', 1],
  ['B', 2],
];

test.for([
  [`Balance report\nOperator:,JS\nRun,42\n\n${TABLE}`, 'Lines 1–3 are left out, above the header'],
  [`Mass\n${TABLE}`, 'Line 1 is left out'],
  [`Name,Run 7\n${TABLE}`, 'Line 1 is left out'],
  [`${TABLE}\nAll samples were dried first`, 'Line 5 is left out, as a note'],
  [`${TABLE},\nAll samples were dried first,\n`, 'Line 5 is left out, as a note'],
  [`${TABLE}End of report`, 'Line 4 is left out, as a note'],
  [`${TABLE}\nNote: B was damp, so repeat it, twice\nOperator:,JS`, 'Lines 5–6 are left out, as a note'],
  ['name,mass\nA,1\n# paused here\nB,2', 'Line 3 is left out, as a note'],
  ['name,mass\n-----\nA,1\nB,2', 'Line 2 is left out, as a note'],
  ['name,mass\nA,1\n\nNAME , Mass\nB,2', 'Line 4 is left out, as a repeated header'],
  ['Report\nname,mass\nA,1\nReport\nname,mass\nB,2', 'Line 4 is left out, as a repeated title'],
  ['name,mass\n,g\nA,1\nB,2', 'Line 2 is left out, as the units'],
  ['name,mass\n,-\nA,1\nB,2', 'Line 2 is left out, as the units'],
])('what is no row is left out, and said to be (%#)', async ([file, said]) => {
  const { values, warnings, errors } = await read(file);
  expect(errors).toEqual([]);
  expect(values).toEqual(ROWS);
  expect(warnings.map(({ message }) => message).join()).toContain(said);
});

test.for([
  ['C,', ['C', null]],
  ['C', ['C', null]],
  ['\nSample 7,', ['Sample 7', null]],
  ['River water upstream,', ['River water upstream', null]],
  ['#3,', ['#3', null]],
  [',3', [null, 3]],
  ['\nTotal protein,3', ['Total protein', 3]],
])('a last line %j is a row', async ([line, row]) => {
  expect((await read(TABLE + line)).values).toEqual([...ROWS, row]);
});

test.for([
  ['Total,3', ['Total', 3]],
  ['\nTotal (g),3', ['Total (g)', 3]],
  ['\nTotal mass,3', ['Total mass', 3]],
  ['\nMean (n=2),1.5', ['Mean (n=2)', 1.5]],
  ['\nCount,2', ['Count', 2]],
  ['\nTemperature,21.5', ['Temperature', 21.5]],
  ['Balance calibrated daily,', ['Balance calibrated daily', null]],
  ['\nBlank control,', ['Blank control', null]],
  ['\nTemperature:,21.5', ['Temperature:', 21.5]],
  ['C,1,5', ['C', 1]],
])('a last line %j is asked about', async ([line, row]: any) => {
  const { errors } = await read(TABLE + line);
  const number = line.startsWith('\n') ? 5 : 4;
  expect(errors).toMatchObject([
    { code: 'DOUBTFUL_LINE', line: number, message: expect.stringContaining(`\`skip=${number}\``) },
  ]);
  expect((await read(TABLE + line, { skip: [[number, number]] })).values).toEqual(ROWS);
  expect((await read(TABLE + line, { keep: [[number, number]] })).values).toEqual([...ROWS, row]);
});

test.for([
  `${TABLE}C,Out of range`,
  `${TABLE}\nC,Out of range`,
  'name,mass\nA,OVRFLW\nB,2',
  'name,mass\n,n/a\nB,2',
  'name,mass\nA,1\n,----\nB,2',
  'mass\n1\nOut of range',
  'mass\n1\n***',
  'mass,name\n1,A\nOut of range,',
  'mass,name\n1,A\nError: lamp off,',
  'mass,name\n1,A\n\nOut of range,',
])('a failed measurement is never taken for a note or a unit (%#)', async (file) => {
  expect((await read(file)).errors).toHaveLength(1);
});

test('two tables in one file are not run together', async () => {
  expect((await read(`${TABLE}\nmass,name\n3,C`)).errors).toMatchObject([{ code: 'AMBIGUOUS_BLOCK' }]);
  const fields = [field('name', 'TEXT'), field('mass', 'NUMBER'), field('tare', 'NUMBER')];
  const file = `${TABLE}\nname,mass,tare\nC,3,4`;
  expect((await read(file, {}, fields)).errors).toMatchObject([{ option: 'block' }]);
  expect((await read(file, { header: 5 }, fields)).values).toEqual([['C', 3, 4]]);
});

test('rows that were sorted above their header are asked about', async () => {
  expect((await read('A,1\nB,2\nname,mass\nZ,3')).errors).toMatchObject([{ code: 'AMBIGUOUS_HEADER' }]);
});

test('a file with no header is mapped by hand, and its first line is a row', async () => {
  const file = 'A;x\nB;x;2,5\nC;x;3\nD;x;4';
  expect((await read(file)).errors).toMatchObject([{ code: 'NO_HEADER', option: 'header' }]);
  const { values } = await read(file, { header: 'none', columns: { name: 1, mass: 3 } });
  expect(values).toEqual([
    ['A', null],
    ['B', 2.5],
    ['C', 3],
    ['D', 4],
  ]);
});
