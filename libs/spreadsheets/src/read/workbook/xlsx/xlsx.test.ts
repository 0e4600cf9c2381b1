import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { field, inline, read, workbook, workbookParts, zip } from '../../test-support';

const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const HEADER = inline('name') + inline('mass');
const sheetOf = (name) => [HEADER, inline(name) + number(1)];

async function column(type, cells, { options = {}, fieldOptions = {}, ...book }: any = {}) {
  const file = await workbook({ Sheet1: [inline('x'), ...cells] }, book);
  const { rows, errors } = await read(file, options, [field('x', type, fieldOptions)]);
  return rows?.map(({ x }) => x) ?? errors.map(({ message }) => message);
}

test("another program's workbook", async () => {
  const day = { value: new Date(Date.UTC(2026, 2, 4)), format: 'dd/mm/yyyy' };
  const file = await writeExcelFile([
    ['Run 7'],
    [],
    ['name', 'mass', 'day', 'ok'],
    ['00123', 0.30000000000000004, day, true],
    [],
    [null, -1e-7, null, false],
  ]).toBuffer();
  const fields = [
    field('name', 'TEXT'),
    field('mass', 'NUMBER'),
    field('day', 'DATE'),
    field('ok', 'BOOLEAN'),
  ];
  expect((await read(file, {}, fields)).values).toEqual([
    ['00123', 0.3, '2026-03-04', true],
    [null, -1e-7, null, false],
  ]);
});

test('strings: shared, in runs, with a phonetic guide, escaped, and from a formula', async () => {
  const strings = ['<r><t>a </t></r><r><t>&amp; b</t></r><rPh><t>x</t></rPh>'];
  const cells = [
    '<c t="s"><v>0</v></c>',
    inline('a_x0009_b_x005F_x0041_'),
    '<c t="str"><f>A1</f><v>c</v></c>',
  ];
  expect(await column('TEXT', cells, { strings })).toEqual(['a & b', 'a\tb_x0041_', 'c']);
});

test('a number is what the cell holds, and as text it is what the sheet shows', async () => {
  const formats = ['00000', '"S-"000', '0.00', '000\\-00', 9];
  const cells = [
    number(123, 1),
    number(1234, 2),
    number(1.5, 3),
    number(1.234, 3),
    number(1234, 4),
    number('12345678901234567'),
  ];
  expect(await column('TEXT', [...cells, number(0.07, 5)], { formats })).toEqual([
    '00123',
    'S-1234',
    '1.50',
    '1.234',
    '012-34',
    '12345678901234567',
    '7%',
  ]);
  const held = [
    number(1.234, 3),
    '<c><f>1/3</f><v>0.33333333333333331</v></c>',
    number('-0.41229065510250962'),
  ];
  expect(await column('NUMBER', held, { formats })).toEqual([1.234, 0.333333333333333, -0.41229065510251]);
});

test('an export keeps all its digits', async () => {
  const file = await workbook({
    samples: [inline('_form_id') + inline('mass'), inline('f') + number(1 / 3)],
  });
  expect((await read(file)).rows).toEqual([{ mass: 1 / 3 }]);
});

test.for([
  ['\\&lt;0.00', 0.05, { qualifier: '<', value: 0.05 }],
  ['"> "0" g"', 200, { qualifier: '>', value: 200 }],
  ['[&lt;=0.05]"&lt;"0.00;0.00', 0.06, 0.06],
  ['0.00;-0.00;"ND"', 0, expect.stringContaining('"ND" is not a number')],
  ['0.00;-0.00;"-"', 0, 0],
  ['"≤"0.0', 1, expect.stringContaining('"≤1.0" is not a number')],
])('under the format %s, %d is what the cell shows', async ([format, held, shown]) => {
  const fieldOptions = { allowQualifiers: true, unit: 'g' };
  expect(await column('NUMBER', [number(held, 1)], { formats: [format], fieldOptions })).toEqual([shown]);
});

test('a 0 is doubted where the workbook was never calculated, and cannot be imported as empty', async () => {
  const rows = [HEADER, `${inline('a')}<c><f>C2-D2</f><v>0</v></c>`];
  const readWith = async (calculation) => {
    const parts = workbookParts({ One: rows });
    parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('</sheets>', `$&${calculation}`);
    return read(await zip(parts), { unreadable: 'empty' });
  };
  for (const calculation of ['', '<calcPr fullCalcOnLoad="1"/>'])
    expect((await readWith(calculation)).errors).toMatchObject([
      { message: expect.stringContaining('never calculated') },
    ]);
  expect((await readWith('<calcPr calcId="191029"/>')).values).toEqual([['a', 0]]);
});

test.for(['SUM(B2:B3)', 'B2+B3', 'ROUND(AVERAGE($B$2:$B$3),1)', 'SUBTOTAL(109,Table1[mass])'])(
  'a line with no name and the formula %s is no row',
  async (formula) => {
    const rows = [...sheetOf('a'), inline('b') + number(2), `<c/><c><f>${formula}</f><v>3</v></c>`];
    expect((await read(await workbook({ One: rows }))).values).toEqual([
      ['a', 1],
      ['b', 2],
    ]);
  },
);

test('a running total makes no summary of its line, and unused lines may hold formulas', async () => {
  const formula = (text, value) => `<c><f>${text}</f><v>${value}</v></c>`;
  const rows = [
    inline('no') + HEADER + inline('before'),
    ...[1, 2, 3, 4].map(
      (n) => number(n) + inline(`S${n}`) + formula(`E${n + 1}`, n) + formula(`SUM(C$1:C${n})`, n),
    ),
    ...[5, 6].map((n) => `${number(n)}<c/>${formula(`E${n + 1}`, 0)}`),
  ];
  expect((await read(await workbook({ One: rows }))).values).toEqual([1, 2, 3, 4].map((n) => [`S${n}`, n]));
});

test('a value that is struck out is never stored unasked', async () => {
  const struck = (text) => `<r><rPr><strike/></rPr><t>${text}</t></r>`;
  const strings = [struck('9.9'), `${struck('9.9')}<r><t> 1.6</t></r>`];
  const fields = ['name', 'a', 'b'].map((key, at) => field(key, at ? 'NUMBER' : 'TEXT'));
  const readWith = async (at, options = {}) => {
    const rows = [
      fields.map(({ key }) => inline(key)).join(''),
      `${inline('S1')}${number(1)}<c t="s"><v>${at}</v></c>`,
    ];
    return read(await workbook({ One: rows }, { strings }), options, fields);
  };
  expect((await readWith(0)).errors).toMatchObject([{ option: 'unreadable', column: 3 }]);
  expect((await readWith(0, { unreadable: 'empty' })).values).toEqual([['S1', 1, null]]);
  expect((await readWith(1, { unreadable: 'empty' })).errors).toMatchObject([
    { message: expect.stringContaining('Part of this cell') },
  ]);
});

test('a percentage follows the field, or is asked about', async () => {
  const [cells, formats] = [[number(0.07, 1)], ['0.0%']];
  expect(await column('NUMBER', cells, { formats, fieldOptions: { unit: '%' } })).toEqual([7]);
  expect(await column('NUMBER', cells, { formats })).toEqual([expect.stringContaining('`percent=shown`')]);
  expect(await column('NUMBER', cells, { formats, options: { percent: 'fraction' } })).toEqual([0.07]);
  expect(await column('NUMBER', cells, { formats: ['0.00"%"'] })).toEqual([0.07]);
});

test('dates in both systems', async () => {
  const formats = [14, '[$-409]d\\-mmm\\-yy\\ h:mm;@', '[Red]0.0 "days"'];
  expect(
    await column(
      'DATE',
      [number(46095, 1), number(46095), number(59, 1), '<c t="d"><v>2026-03-14T00:00:00</v></c>'],
      { formats },
    ),
  ).toEqual(['2026-03-14', '2026-03-14', '1900-02-28', '2026-03-14']);
  expect(await column('DATE', [number(44633, 1)], { formats, properties: 'date1904="1"' })).toEqual([
    '2026-03-14',
  ]);
  expect(
    await column('DATETIME', [number(46095.395833333336, 2), number(46095, 2)], {
      formats,
      options: { timeZone: 'Europe/Paris' },
    }),
  ).toEqual(['2026-03-14T08:30:00.000Z', '2026-03-13T23:00:00.000Z']);
  expect(await column('NUMBER', [number(2.5, 3)], { formats })).toEqual([2.5]);
  expect(await column('NUMBER', [number(46095, 1)], { formats })).toEqual([
    expect.stringContaining('is a date'),
  ]);
});

test('an error or a missing result is unreadable, in text too, at its own line and column', async () => {
  const file = await workbook({
    Sheet1: [HEADER, '<row r="7"><c r="B7" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>', '<c><f>A1</f></c>'],
  });
  expect((await read(file)).errors).toMatchObject([
    { code: 'UNREADABLE', line: 7, column: 2, message: expect.stringContaining('#DIV/0!') },
    { code: 'UNREADABLE', line: 8, column: 1, message: expect.stringContaining('no saved result') },
  ]);
});

test('which sheet is read', async () => {
  const chosen = async (sheets, options = {}, hidden = []) => {
    const { rows, errors } = await read(await workbook(sheets, { hidden }), options);
    return rows?.[0].name ?? errors[0].code;
  };
  const two = { One: sheetOf('a'), Two: sheetOf('b') };
  expect(await chosen(two)).toBe('AMBIGUOUS_SHEET');
  expect(await chosen(two, { sheet: 'two' })).toBe('b');
  expect(await chosen(two, { sheet: 'Three' })).toBe('UNKNOWN_SHEET');
  expect(await chosen(two, {}, ['One'])).toBe('b');
  expect(await chosen(two, { sheet: 'One' }, ['One'])).toBe('a');
  expect(await chosen({ Forms: sheetOf('a'), samples: sheetOf('b') })).toBe('b');
  expect(await chosen({ One: sheetOf('a'), WEIGHINGS: sheetOf('b') })).toBe('b');
  expect(await chosen({ Cover: [inline('Name') + inline('Run 7')], Empty: [], Data: sheetOf('c') })).toBe(
    'c',
  );
});

test('hidden rows are imported, and said to be', async () => {
  const { values, warnings } = await read(
    await workbook({ One: [...sheetOf('a'), `<row hidden="1">${inline('b')}${number(2)}</row>`] }),
  );
  expect(values).toEqual([
    ['a', 1],
    ['b', 2],
  ]);
  expect(warnings).toMatchObject([{ code: 'HIDDEN_LINES' }]);
});

test("an exported sheet keeps its text's apostrophes and spaces, and its empty rows", async () => {
  const rows = [inline('_form_id') + HEADER, inline('f') + inline("'a_x000D_\n "), inline('f')];
  expect((await read(await workbook({ samples: rows }))).values).toEqual([
    ["'a\r\n ", null],
    [null, null],
  ]);
});

test('a damaged workbook gives no rows', async () => {
  const stored = await zip(workbookParts({ One: sheetOf('a') }), { compress: false });
  const flipped = Buffer.from(stored.toString('latin1').replace('<v>1</v>', '<v>7</v>'), 'latin1');
  for (const file of [stored.subarray(0, 900), flipped, await workbook({ One: [HEADER, '<c><v>1</c>'] })])
    expect((await read(file)).errors).toMatchObject([{ code: 'DAMAGED_FILE' }]);
  expect((await read(await zip({ 'content.xml': '<a/>' }))).errors).toMatchObject([
    { code: 'UNSUPPORTED_FILE' },
  ]);
});

/** Rewrites the size that the zip's directory declares for the sheet. */
async function declaring(size) {
  const file = await workbook({ One: sheetOf('a') });
  file.writeUInt32LE(size, file.lastIndexOf('xl/s0.xml') - 46 + 24);
  return file;
}

test('the limit is held against declared sizes, so nothing is unpacked, and a part cannot outgrow its size', async () => {
  // Unpacking this one would find it too short, and call it damaged.
  await expect(read(await declaring(2 ** 28))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  expect((await read(await declaring(20))).errors).toMatchObject([
    { message: expect.stringContaining('too many bytes') },
  ]);
});
