import { expect, test } from 'vitest';
import { field, NAME_AND_MASS, read, tableOf, inline, workbook } from '../test-support';

const messages = (issues) => issues.map(({ message }) => message);

test.for(['SAMPLE NAME,MASS (G)', 'samplename, Mass [g] ', 'Sample_Name,mass(g)', 'Name (free text),Mass'])(
  '%s matches',
  async (header) => {
    expect(await read(`${header}\nA,1`)).toMatchObject({ rows: [{ name: 'A', mass: 1 }], warnings: [] });
  },
);

test('columns that are left over, calculated or missing are reported', async () => {
  const fields = [
    ...NAME_AND_MASS,
    field('twice', 'FORMULA', { expression: '@mass * 2' }),
    field('id', 'TEXT', { optional: false }),
  ];
  const { rows, warnings } = await read('_id,name,Colour,mass,twice\n7,A,red,1,99', {}, fields);
  expect(rows).toEqual([{ name: 'A', mass: 1 }]);
  expect(messages(warnings)).toEqual([
    'Column 5 ("twice") is not imported, because the form calculates its own results.',
    'Column 3 ("Colour") is not imported.',
    'No column is imported into "id".',
  ]);
});

test.for(['name,Mass (mg)\nA,1', 'name,mass\n,[mg]\nA,1', 'name,mass\n,mg\nA,1', 'name,mass,Unit\nA,1,mg'])(
  'a known unit is converted, and any other is refused until it is settled (%#)',
  async (file) => {
    const converted = await read(file);
    expect(converted.values).toEqual([['A', 0.001]]);
    expect(converted.warnings.map(({ code }) => code)).toContain('UNIT_CONVERTED');
    expect((await read(file.replace('mg', 'mL'))).errors).toMatchObject([
      { code: 'UNIT_MISMATCH', message: expect.stringContaining('`unit.mass=as-written`') },
    ]);
    expect((await read(file, { unitsAsWritten: new Set(['mass']) })).values).toEqual([['A', 1]]);
  },
);

test('each line is converted from its own unit, unless the header says another', async () => {
  const fields = [field('mass', 'INTEGER', { unit: 'mg', allowQualifiers: true, max: 2_000 })];
  const lines = '\n1,5;g\n7;mg\n< 0,5;g\n>2 g;g';
  expect((await read(`mass;Unit${lines}`, {}, fields)).values.flat()).toEqual([
    1500,
    7,
    { qualifier: '<', value: 500 },
    { qualifier: '>', value: 2000 },
  ]);
  expect((await read(`mass (mg);Unit${lines}`, {}, fields)).errors[0]).toMatchObject({
    code: 'UNIT_MISMATCH',
  });
  expect((await read('mass (g)\n3', {}, fields)).errors).toMatchObject([{ code: 'OUT_OF_RANGE', line: 2 }]);
});

test.for([
  [{ unit: 'µg/mL' }, 'c (ug/ml)', true],
  [{ unit: 'µg/mL' }, 'c (μg / mL)', true],
  [{ unit: 'cm³' }, 'c (cm^3)', true],
  [{ unit: 'mM' }, 'c (mm)', false],
  [{ unit: 'mg' }, 'C (Mg)', false],
  [{ label: 'Mass (g)' }, 'Mass (mg)', false],
  [{ label: 'Conc (mM)' }, 'conc (mm)', false],
  [{ label: 'Mass (dry)', unit: 'g' }, 'mass (Dry)', true],
  [{ label: 'Mass (dry)', unit: 'g' }, 'Mass (dry) (kg)', false],
])('a field %j and the header %s agree: %s', async ([options, header, agrees]: any) => {
  const { errors, warnings } = await read(`${header}\n1`, {}, [field('c', 'NUMBER', options)]);
  expect([...errors, ...warnings].map(({ code }) => code)).toEqual(
    agrees ? [] : [/\((mg|kg)\)/.test(header) ? 'UNIT_CONVERTED' : 'UNIT_MISMATCH'],
  );
});

test("of two units the field's own is taken, and a value that is only in the other is converted or refused", async () => {
  const header = 'name,mass (mg),mass (g)\n';
  expect((await read(`${header}A,,1`)).values).toEqual([['A', 1]]);
  expect((await read(`${header}A,,1\nB,2000,`)).values).toEqual([
    ['A', 1],
    ['B', 2],
  ]);
  expect((await read(`${header.replace('mg', 'mL')}A,,1\nB,2000,`)).errors).toMatchObject([
    { line: 3, column: 2, option: 'column.mass' },
  ]);
});

test('a repeated header needs a choice, which is remembered by header and not by place', async () => {
  const table = tableOf(NAME_AND_MASS);
  const file = 'Vial,mass,mass\nA,1,2';
  expect((await read(file, {}, table)).errors[0]).toMatchObject({
    code: 'AMBIGUOUS_COLUMN',
    option: 'column.mass',
  });
  const { values, taken } = await read(file, { columns: { mass: 3, name: 'vial' } }, table);
  expect(values).toEqual([['A', 2]]);
  const remembered = taken.toRemember;
  expect((await read('mass,x,mass,VIAL\n3,,4,B', { remembered }, table)).rows).toEqual([
    { name: 'B', mass: 4 },
  ]);
  expect((await read('name,mass\nC,5', { remembered }, table)).values).toEqual([['C', 5]]);
  expect((await read(file, { columns: { mass: 4 } }, table)).errors).toMatchObject([
    { code: 'UNKNOWN_COLUMN' },
  ]);
});

test('a mapping with no header is recalled only for lines of the same width', async () => {
  const table = tableOf(NAME_AND_MASS);
  const { taken } = await read('1,A,x', { header: 'none', columns: { mass: 1, name: 2 } }, table);
  expect((await read('2,B,y', { remembered: taken.toRemember }, table)).rows).toEqual([
    { name: 'B', mass: 2 },
  ]);
  expect((await read('2,B', { remembered: taken.toRemember }, table)).errors).toMatchObject([
    { code: 'NO_HEADER' },
  ]);
});

const WELLS = [field('position', 'TEXT'), field('od', 'NUMBER')];
const grid = (height, width, { first = 0, delimiter = ';' } = {}) =>
  [
    ['', ...Array.from({ length: width }, (_, at) => at + 1)],
    ...[...'ABCDEFGHIJKLMNOP'.slice(0, height)].map((letter, row) => [
      letter,
      ...Array.from({ length: width }, (_, at) => `${first + row * 100 + at + 1},5`),
    ]),
  ]
    .map((cells) => cells.join(delimiter))
    .join('\n');

test.for([
  [8, 12, 'H12', 712.5],
  [16, 24, 'P24', 1524.5],
])('a %d×%d plate is unfolded', async ([height, width, ...last]: any) => {
  const { values } = await read(`Plate 1\n${grid(height, width)}\nDone`, {}, WELLS);
  expect(values).toHaveLength(height * width);
  expect([values[0], values[width + 1], values.at(-1)]).toEqual([['A1', 1.5], ['B2', 102.5], last]);
});

test('what a plate leaves open is asked', async () => {
  const two = `450 nm\n${grid(8, 12)}\n\n620 nm\n${grid(8, 12, { first: 50 })}`;
  expect((await read(two, {}, WELLS)).errors).toMatchObject([
    { option: 'plate', message: expect.stringContaining('2 at line 13 ("620 nm")') },
  ]);
  expect((await read(two, { plate: 2 }, WELLS)).values[0]).toEqual(['A1', 51.5]);

  const fields = [...WELLS, field('blank', 'NUMBER')];
  expect((await read(grid(8, 12), {}, fields)).errors).toMatchObject([{ option: 'column.od' }]);
  expect((await read(grid(8, 12), { columns: { blank: 'Value' } }, fields)).rows[0]).toEqual({
    position: 'A1',
    blank: 1.5,
  });
  expect((await read(grid(8, 12, { delimiter: ',' }), {}, WELLS)).errors).toMatchObject([
    { code: 'DOUBTFUL_LINE' },
  ]);
});

test('a grid that lacks rows gives the wells that it has, and says so', async () => {
  const { rows, warnings } = await read(grid(7, 12), {}, WELLS);
  expect(rows).toHaveLength(84);
  expect(warnings).toMatchObject([
    { code: 'PARTIAL_PLATE', message: expect.stringContaining('from A1 to G12') },
  ]);
});

test('each of several lines for a letter is a plate', async () => {
  const file = grid(8, 12).replace(/^[A-H].*$/gm, (line) => `${line};450\n${';9'.repeat(12)};620`);
  expect((await read(file, {}, WELLS)).outline.plates).toEqual([
    { line: 1, title: '450' },
    { line: 1, title: '620' },
  ]);
  expect((await read(file, { plate: 2 }, WELLS)).values.at(-1)).toEqual(['H12', 9]);
});

test('a unit is seen in a header that is mapped by hand, and settles which column is meant', async () => {
  for (const header of ['Weight, mL', 'net_mL', 'ng/µL'])
    expect((await read(`${header}\t\n1\t`, { columns: { mass: header } })).errors).toMatchObject([
      { code: 'UNIT_MISMATCH' },
    ]);
  expect((await read('mass,mass (g)\n,1')).rows).toEqual([{ mass: 1 }]);
});

test.for([
  ...['Mass/mg', 'Mass (mg)*', 'Mass (mg):', 'Mass (mg) net', 'Mass [mg] 1', 'Mass-mg'].map(
    (header) => `name,${header}\nA,1500`,
  ),
  ...['Mass Unit', 'UoM', 'Einheit'].map((header) => `name,mass,${header}\nA,1500,mg`),
  'name,mass,door,Unit\nA,1500,shut,mg',
  'name,mass,tare,Unit\nA,1500,7,mg',
  ',mg\nname,mass\nA,1500',
  'Unit: mg\nname,mass\nA,1500',
])('a unit is heeded wherever the file states it: %j', async (file) => {
  expect((await read(file, { columns: { mass: 2 } })).values).toEqual([['A', 1.5]]);
});

test("a unit that is another column's, or of another kind, is not taken for the field's", async () => {
  for (const file of [
    'name,mass,tare,Tare unit\nA,2,7,mg',
    'name,mass,volume,Unit\nA,2,7,mL',
    'name,mass,a,Units,b,Units\nA,2,1,mg,1,kg',
  ])
    expect((await read(file)).values).toEqual([['A', 2]]);
});

test('a header further down, and a number format, give their rows a unit', async () => {
  expect((await read('name,mass (g)\nA,1\nname,mass (mg)\nB,2000', { skip: [[3, 3]] })).values).toEqual([
    ['A', 1],
    ['B', 2],
  ]);
  const file = await workbook(
    { Sheet1: [inline('mass'), '<c s="1"><v>1500</v></c>'] },
    { formats: ['0.0" mg"'] },
  );
  expect((await read(file)).rows).toEqual([{ mass: 1.5 }]);
});

test.for([
  ['0.0," kg"', 'thousandths of kg'],
  ['#,##0.00,,\\ \\k\\g', 'millionths of kg'],
  ['[&lt;1]0.0" mg";0.0" g"', 'mg or g'],
])(
  'the format %s does not show the unit of what the cell holds, so it is asked about',
  async ([format, unit]) => {
    const file = await workbook(
      { Sheet1: [inline('mass'), '<c s="1"><v>1500</v></c>'] },
      { formats: [format] },
    );
    expect((await read(file)).errors).toMatchObject([
      { code: 'UNIT_MISMATCH', message: expect.stringContaining(`is in "${unit}"`) },
    ]);
    expect((await read(file, { unitsAsWritten: new Set(['mass']) })).rows).toEqual([{ mass: 1500 }]);
  },
);

test.for(['#,##0.0" mg"', '0" mg";[Red]-0" mg";"none"', '[&gt;9]0" mg";0.0" mg"'])(
  'the format %s is in mg',
  async (format) => {
    const file = await workbook(
      { Sheet1: [inline('mass'), '<c s="1"><v>1500</v></c>'] },
      { formats: [format] },
    );
    expect((await read(file)).rows).toEqual([{ mass: 1.5 }]);
  },
);

test.for([
  ['0.0" stone"', 'stone'],
  ['General" gr."', 'gr.'],
  ['"approx. "0.0', undefined],
])('the format %s names the unknown unit %s', async ([format, unit]) => {
  const file = await workbook({ Sheet1: [inline('mass'), '<c s="1"><v>1.5</v></c>'] }, { formats: [format] });
  expect((await read(file)).errors).toMatchObject(unit ? [{ message: expect.stringContaining(unit) }] : []);
});

test('a format can spell its unit out', async () => {
  const file = await workbook(
    { Sheet1: [inline('time'), '<c s="1"><v>1.5</v></c>'] },
    { formats: ['0.0" hours"'] },
  );
  expect((await read(file, {}, [field('time', 'NUMBER', { unit: 'min' })])).rows).toEqual([{ time: 90 }]);
});

test('decimal commas in a column that is not imported put a lone point in doubt', async () => {
  expect((await read('name\tmass\tvol\nA\t1.234\t2,5\nB\t987\t3,5')).errors).toMatchObject([
    { option: 'decimal' },
  ]);
});

test('text that is written as ="00123" to keep its zeros is that text', async () => {
  expect((await read('name,mass\n="00123",1')).values).toEqual([['00123', 1]]);
});
