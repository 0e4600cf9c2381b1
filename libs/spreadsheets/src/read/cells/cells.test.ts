import { expect, test } from 'vitest';
import { column, field, read } from '../test-support';

const asks = (...options) => ({ asks: options });

test('text stays as typed, and a blank is empty', async () => {
  const typed = ['00123', '1E5', 'SEPT2', '1,50', "'=1", '#N/A', 'TRUE'];
  expect(await column('TEXT', typed)).toEqual(typed);
  expect(await column('NUMBER', ['', ' ', '0'], {}, { defaultValue: 5 })).toEqual([null, null, 0]);
});

test.for([
  [['1,234', '2,5'], {}, [1.234, 2.5]],
  [['1,234', '0,125'], {}, [1.234, 0.125]],
  [['1,234', '2.5'], {}, [1234, 2.5]],
  [['1,234', '1,234,567'], {}, [1234, 1234567]],
  [['1.234', '1.234,5'], {}, [1234, 1234.5]],
  [['2.100', '2.130'], {}, [2.1, 2.13]],
  [['1,234', '7'], {}, asks('decimal')],
  [['1.234', '2,5'], {}, asks('decimal')],
  [['1,234', '2,5', '2.5'], {}, asks('decimal')],
  [['1,234'], { unreadable: 'empty' }, asks('decimal')],
  [['1,234', '1.234'], { decimal: ',' }, [1.234, 1234]],
  [['1,234', '1.234'], { decimal: '.' }, [1234, 1.234]],
  [['2.125', '2.5'], { decimal: ',' }, [2.125, 2.5]],
  [
    ['−3', '1,2E-3', '１２．５', '4.5 g', '0.30000000000000004'],
    {},
    [-3, 0.0012, 12.5, 4.5, 0.30000000000000004],
  ],
  [['< 20.00', '4 mg', '5²', '5%', 'NaN'], {}, asks(...Array(5).fill('unreadable'))],
  [['10²', '2.5×10⁵', '1,5 x 10^-3 g'], {}, [100, 250_000, 0.0015]],
  [['OVRFLW', '1'], { unreadable: 'empty' }, [null, 1]],
  [['1e9'], { unreadable: 'empty' }, asks('OUT_OF_RANGE')],
])('the numbers %j with %j', async ([cells, options, expected]) => {
  expect(await column('NUMBER', cells, options, { unit: 'g', max: 1e8 })).toEqual(expected);
});

test("the file's other columns can show a decimal mark, but never thousands", async () => {
  const fields = [field('a', 'NUMBER'), field('b', 'NUMBER')];
  expect((await read('a;b\n1,234;2,5', {}, fields)).values).toEqual([[1.234, 2.5]]);
  for (const file of ['a;b\n1.234;2,5', 'a;b\n1,234;2.5', 'a;b\n1.200;1\n950;1'])
    expect((await read(file, {}, fields)).errors).toMatchObject([{ option: 'decimal', line: 2, column: 1 }]);
});

test('whole numbers', async () => {
  expect(await column('INTEGER', ['12.0', '1 000'])).toEqual([12, 1000]);
  const fields = [field('count', 'INTEGER'), field('mass', 'NUMBER')];
  expect((await read('count;mass\n1.200;2,5', {}, fields)).values).toEqual([[1200, 2.5]]);
  expect(await column('INTEGER', ['1.000'])).toEqual(asks('decimal'));
  expect(await column('INTEGER', ['2.5', '9007199254740993'])).toEqual(asks('WRONG_TYPE', 'OUT_OF_RANGE'));
});

test.for([
  '2026-03-14',
  '2026/3/14',
  '14.03.2026',
  '3/14/2026',
  '3/14/26',
  '14-Mar-26',
  '14 March 2026',
  'Sat, Mar 14th, 2026',
  '14. März 2026',
  '20260314',
  '2026年3月14日',
  '46095',
  '2026-03-14 00:00:00',
  '2026-03-14T23:30:00-08:00',
])('%s is a date', async (text) => {
  expect(await column('DATE', [text])).toEqual(['2026-03-14']);
});

test.for([
  [['03/04/2026', '13/04/2026'], {}, ['2026-04-03', '2026-04-13']],
  [['03/04/2026', '04/13/2026'], {}, ['2026-03-04', '2026-04-13']],
  [['03/04/2026', '2026-04-13'], {}, asks('dateOrder')],
  [['03/04/2026', '13/04/2026', '04/13/2026'], {}, asks('dateOrder')],
  [['14.03.26'], {}, asks('dateOrder')],
  [['03/04/26'], { dateOrder: 'year-first' }, ['2003-04-26']],
  [['03/04/2026', '13/04/2026'], { dateOrder: 'month-first' }, asks('unreadable')],
  [['2026-02-30', '2026', 'SEPT2'], {}, asks('unreadable', 'unreadable', 'unreadable')],
])('the dates %j with %j', async ([cells, options, expected]) => {
  expect(await column('DATE', cells, options)).toEqual(expected);
});

test.for([
  ['06/16/2022 04:38:28 PM(-07:00)', undefined, ['2022-06-16T23:38:28.000Z']],
  ['2026-03-14 12:05 AM UTC', 'Asia/Tokyo', ['2026-03-14T00:05:00.000Z']],
  ['2026-07-01 09:30:00,25', 'Europe/Paris', ['2026-07-01T07:30:00.250Z']],
  ['2026-03-29 03:30', 'Europe/Paris', ['2026-03-29T01:30:00.000Z']],
  ['2026-01-01 09:30', 'America/St_Johns', ['2026-01-01T13:00:00.000Z']],
  ['2026-10-25 02:30', '+01:00', ['2026-10-25T01:30:00.000Z']],
  ['2026-10-25 02:30', 'Europe/Paris', asks('timeZone')],
  ['2026-03-29 02:30', 'Europe/Paris', asks('unreadable')],
  ['2026-07-01 09:30', undefined, asks('timeZone')],
  ['2026-07-01', 'UTC', asks('unreadable')],
])('the time %s in %s', async ([text, timeZone, expected]) => {
  expect(await column('DATETIME', [text], { timeZone })).toEqual(expected);
});

test('answers, choices and lists are read as people write them', async () => {
  const choices = [
    { value: 'a', label: 'Acid' },
    { value: 't', label: 'Toxic, very' },
  ];
  expect(await column('BOOLEAN', ['Yes', 'FALSE', 'WAHR', '', '0'])).toEqual([
    true,
    false,
    true,
    null,
    false,
  ]);
  expect(await column('CHOICE', ['acid', 'x'], { unreadable: 'empty' }, { choices })).toEqual(['a', null]);
  expect(await column('MULTI_CHOICE', ['Toxic, very', 'acid; t', '', 'a, t'], {}, { choices })).toEqual([
    ['t'],
    ['a', 't'],
    [],
    ['a', 't'],
  ]);
  expect(await column('TEXT_LIST', ['1,5; 007', '12'])).toEqual([['1,5', '007'], ['12']]);
  expect(await column('JSON', ['{', '[12345678901234567891]'])).toEqual(asks('unreadable', 'OUT_OF_RANGE'));
  expect((await column('RICH_TEXT', ['Dried']))[0].doc.content).toEqual([
    { type: 'paragraph', content: [{ type: 'text', text: 'Dried' }] },
  ]);
});

test('an export comes back exactly', async () => {
  const fields = [
    field('name', 'LONG_TEXT'),
    field('mass', 'NUMBER'),
    field('count', 'INTEGER'),
    field('list', 'TEXT_LIST'),
    field('data', 'JSON'),
  ];
  const file = [
    '\ufeff_form_id,_version,_id,name,mass,count,list,data',
    `f,1,r,'=1+1,1.234,1000,"[""a;b"", "" c""]","""5"""`,
    `f,1,r,"''a\r\n e\u0301 ",-2.125,-3,[],-5`,
    'f,1,r,,,,,',
    'f,1,r, Total ,,,,"{""a"":null}"',
    '',
  ].join('\r\n');
  expect(await read(file, {}, fields)).toMatchObject({
    warnings: [],
    values: [
      ['=1+1', 1.234, 1000, ['a;b', ' c'], '5'],
      ["'a\r\n e\u0301 ", -2.125, -3, [], -5],
      [null, null, null, [], null],
      [' Total ', null, null, [], { a: null }],
    ],
  });
  expect((await read('_form_id,name\r\n', {}, fields)).rows).toEqual([]);
});
