import iconv from 'iconv-lite';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { field, read } from '../test-support';

const CLEAN = 'name,mass\nCafé 5 µL,1.5\n"B, ""b""",1234.25\n';
const ROWS = [
  ['Café 5 µL', 1.5],
  ['B, "b"', 1234.25],
];

test.for(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16le'),
    'big-endian UTF-16 with no mark': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    'separate accents': CLEAN.normalize('NFD'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'mixed line ends and a DOS end mark': `${CLEAN.replace('\n', '\r\n')}\x1a`,
    'semicolons and decimal commas': 'name;mass\nCafé 5 µL;1,5\nB, "b";1.234,25',
    tabs: 'name\tmass\nCafé 5 µL\t1,5\nB, "b"\t1 234,25',
    bars: 'name|mass\nCafé 5 µL|1.5\nB, "b"|1,234.25',
    'a sep= line': 'sep=;\r\nname;mass\r\nCafé 5 µL;1.5\r\nB, "b";1234.25',
    'spaces after commas': 'name, mass\nCafé 5 µL , 1.5\n "B, ""b""" , "1234.25"',
    'aligned text': 'Sample name   Mass (g)\nCafé 5 µL         1.5\nB, "b"        1234.25',
    'bare separators': `${CLEAN.replaceAll('\n', ',\n,,\n')}  \n`,
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  }),
)('%s', async ([, file]) => {
  const { values, errors } = await read(file);
  expect(errors).toEqual([]);
  expect(values).toEqual(ROWS);
});

test('a single column keeps its decimal commas', async () => {
  expect((await read('mass\n1,5\n2,25\n3')).values).toEqual([[1.5], [2.25], [3]]);
});

test('an empty first cell stays in its column between tabs', async () => {
  expect((await read('name\tother\tmass\n\t\t2\n \t \t3')).values).toEqual([
    [null, 2],
    [null, 3],
  ]);
});

test.for([
  ['windows-1251', 'Проба'],
  ['windows-1250', 'Łódź mała'],
  ['gbk', '样品'],
  ['shift_jis', '試料'],
  ['euc-kr', '시료'],
])('text in %s is asked about, and not stored as Western', async ([encoding, name]) => {
  const file = iconv.encode(`name,mass\n${name},1`, encoding);
  expect((await read(file)).errors).toMatchObject([
    { code: 'AMBIGUOUS_ENCODING', line: 2, message: expect.stringContaining('`encoding`') },
  ]);
  expect((await read(file, { encoding })).values).toEqual([[name, 1]]);
});

test("the table's own labels tell the code page, and a title in an unknown one does no harm", async () => {
  const labelled = await read(iconv.encode('Имя\nПроба', 'windows-1251'), {}, [
    field('name', 'TEXT', { label: 'Имя' }),
  ]);
  expect(labelled.values).toEqual([['Проба']]);
  expect((await read(iconv.encode('Отчёт\nname,mass\nA,1', 'windows-1251'))).values).toEqual([['A', 1]]);
});

test('a stray byte in UTF-8, or the wrong encoding, is refused with its line', async () => {
  const file = Buffer.concat([Buffer.from('name,mass\nµ,1\ncaf'), Buffer.from([0xe9]), Buffer.from(',2')]);
  expect((await read(file)).errors).toMatchObject([{ option: 'encoding' }]);
  expect((await read(file, { encoding: 'utf-8' })).errors).toMatchObject([
    { code: 'WRONG_ENCODING', line: 3 },
  ]);
});

test('lines are counted as an editor shows them', async () => {
  const { errors } = await read('\r\nname,mass\r\n"two\r\nlines",1\r\n\r\nB,x\r\n');
  expect(errors).toMatchObject([{ code: 'UNREADABLE', line: 6, column: 2, path: 'samples[1].mass' }]);
});

test('stray quotes never swallow rows', async () => {
  expect((await read('name,mass\n5" disk,1\n3" disk,2')).values).toEqual([
    ['5" disk', 1],
    ['3" disk', 2],
  ]);
  expect((await read('name,mass\nA,1\n"B,2\nC,3')).errors).toMatchObject([
    { code: 'UNCLOSED_QUOTE', line: 3 },
  ]);
  expect((await read('name\tmass\nA\t1\n"\t2\n"\t3')).errors).toMatchObject([
    { code: 'DOUBTFUL_LINE', line: 3 },
  ]);
});

test.for([
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'damaged'],
  ['%PDF-1.7', 'PDF'],
  [gzipSync(CLEAN), 'Unpack it'],
  ['<html><table>', 'HTML'],
  [Buffer.from(Array.from({ length: 500 }, (_, at) => (at * 7) % 256)), 'binary'],
  ['', 'empty'],
  ['name,mass\n', 'no rows'],
])('a file that holds no table says what it is (%#)', async ([file, words]) => {
  expect((await read(file)).errors).toMatchObject([{ message: expect.stringContaining(words) }]);
});

test('a file too long for any form is past a limit', async () => {
  for (const file of [
    `name,mass\n${'A,1\n'.repeat(20_001)}`,
    `name,mass\nA${','.repeat(10_000_001)}`,
    `name,mass\nA${','.repeat(20_000)}`,
  ])
    await expect(read(file)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

test('spaces part cells only where nothing else does, and every word is a header', async () => {
  expect((await read('name\tMass（g）\nS 1\t2.5')).values).toEqual([['S 1', 2.5]]);
  expect((await read('name\tmass of vial\nS 1\t2.5 0 0')).rows).toEqual([{ name: 'S 1' }]);
  expect((await read('name mass (g)\nS1 2.5')).values).toEqual([['S1', 2.5]]);
  expect((await read('name mass (g)\nS 1 2.5')).errors).toMatchObject([{ code: 'DOUBTFUL_LINE' }]);
  expect((await read('Vial name mass\nS 1 2.5')).errors).toMatchObject([{ code: 'NO_HEADER' }]);
});
