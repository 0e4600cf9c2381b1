import { expect, test } from 'vitest';
import { field, formOf, read } from '../test-support';

const TABLE = 'name,mass\nS1,1.5\nS2,2.5\n';
const OTHER = 'name,mass\nS1,51\nS2,48\n';
const ROWS = [
  ['S1', 1.5],
  ['S2', 2.5],
];

/** Leaves out each line that a refusal says to, one at a time. */
async function advised(file, fields?, skip = []) {
  const { values, errors } = await read(file, { skip }, fields);
  const [{ option, line } = {}] = errors;
  return option === 'skip' ? advised(file, fields, [...skip, [line, line]]) : (values ?? errors);
}

test.for([
  [`Type:,Median\n${TABLE}\nType:,Count\n${OTHER}`, ['Type: Median', 'Type: Count']],
  [`[Wet]\n${TABLE}[Dry]\n${OTHER}`, ['[Wet]', '[Dry]']],
  [`Plate,1\n${TABLE}Plate,2\n${OTHER}`, ['Plate 1', 'Plate 2']],
  [`Wet\n\n${TABLE}\nDry\n\n${OTHER}`, ['Wet', 'Dry']],
  [`Wet,\n${TABLE}Dry,\n${OTHER}`, ['Wet', 'Dry']],
  [`${TABLE}Repeat\n${OTHER}`, ['', 'Repeat']],
  [`${TABLE}\n${OTHER}`, ['', '']],
])('blocks are listed by their titles, and merged only when asked (%#)', async ([file, titles]) => {
  const { errors, outline } = await read(file);
  expect(errors).toMatchObject([{ code: 'AMBIGUOUS_BLOCK', option: 'block' }]);
  expect(outline.blocks.map(({ title }) => title)).toEqual(titles);
  expect((await read(file, { block: 1 })).values).toEqual(ROWS);
  expect((await read(file, { header: outline.blocks[0].line })).values).toEqual(ROWS);
  expect((await read(file, { block: titles[1] || 2 })).values).toEqual([
    ['S1', 51],
    ['S2', 48],
  ]);
  expect((await read(file, { block: 'all' })).values).toHaveLength(4);
  expect((await read(file, { block: 3 })).errors).toMatchObject([{ option: 'block' }]);
});

test('skipping a title and a header joins no blocks, and skipping a block leaves the other', async () => {
  const file = `[Wet]\n${TABLE}\n[Dry]\n${OTHER}`;
  expect((await read(file, { skip: [[6, 7]] })).values).toEqual(ROWS);
  expect((await read(file, { skip: [[5, Infinity]] })).values).toEqual(ROWS);
});

test('the pages of a report are one table', async () => {
  const file = 'Report, page 1 of 2\nname,mass\nS1,1.5\n\nReport, page 2 of 2\nname,mass\nS2,2.5';
  expect((await read(file)).values).toEqual(ROWS);
});

test('the block that names the measurements is found, however far down', async () => {
  const raw = Array.from({ length: 1_500 }, (_, at) => `S1,${at},0.5\n`).join('');
  const { values, outline } = await read(`[Raw]\nname,cycle,signal\n${raw}\n[Results]\n${TABLE}`);
  expect(values).toEqual(ROWS);
  expect(outline.later[0]).toEqual({ line: 1_505, cells: ['name', 'mass'] });
});

test.for([
  '\n[Curve]\nCycle,Rn\n1,0.52\n2,0.53',
  '\nCycle,Rn\n1,0.52\n2,0.53',
  '\nname,cycle,signal\nS1,1,0.52',
  '[Settings]\nGain,50\nFlashes,10',
  '\nSettings\nLamp,50\nSlit,10',
  '\nOperator,JS\nGain,50',
  '# Settings\nGain,50',
  'Calibration\nLevel,Signal\n1,0.2',
  '~End\nOriginal file: run 7',
])('the table ends before %j', async (below) => {
  expect((await read(TABLE + below)).values).toEqual(ROWS);
});

test.for([
  '\nHeater,50\nStirrer,10',
  '\nStep,Rn\nfirst,0.52\nlast,0.53',
  '\nPlate 2\nS1,51',
  'Mean,2\nSD,0.7\n%CV,35',
  'Mean S1,2',
  'Min,1.5\nMax,2.5',
  'SD,0.7\nMean,2',
  'Mean ± SD,2',
  'Gain,50\nOperator,JS',
  'Gain:,50',
  'Level,Signal\n1,0.2',
  'Run 2\nS1,51',
  ',4',
  ',2\n,0.71',
])('what is asked about is left out line by line, and none of %j becomes a row', async (below) => {
  expect((await read(TABLE + below)).errors[0]).toMatchObject({ option: 'skip' });
  expect(await advised(TABLE + below)).toEqual(ROWS);
});

const NUMBERED = 'no,name,mass,note\n1,S1,1.5,\n2,S2,2.5,damp\n';

test.for([
  ',Average,2,',
  '3,Average,2,',
  ',,2,mean',
  ',Sum:,4,\n,Min,1.5,\n,Max,2.5,',
  ',SD,0.7,',
  '3,,,\n4,,,',
  '3,,,\n4,,,\n,Total,4,',
  '\nInstrument Name,E5\nLamp hours,525',
  '\nLamp,50,,\nSlit,10,,',
])('%j holds no sample', async (below) => {
  expect(await advised(NUMBERED + below)).toEqual(ROWS);
});

test.for([
  'name,kind,mass\nS1,Total,1.5\nS2,Total,2.5',
  'name,kind,mass\nS1,Dissolved,1\nS1,Total,1.5\nS2,Dissolved,2\nS2,Total,2.5',
  'name,mass\nS1,1\n\nS2,2\n\nBlank,0\nS3,',
  'name,mass,note\nS1,1,\n\nS2,,lost\nS3,3,',
  'no,name,mass\n1,S1,1\n2,,\n3,S3,\n4,S4,',
  'name,mass\npH,7\nTemperature,21',
  'name,mass\nBatch 1,1\nBatch 2,\nBatch 3,3',
  'name,mass\nS1,1\nCalibration,\nS3,3',
  'name,mass,note\nS1,1,\nS2,,Total of two vials\nS3,3,',
  'name,mass\nMin,1\nSD,2\nN,3',
  'name,mass,tare\nX,1,2\nA,5,6\nB,7,8',
])('every line of %j is a row', async (file) => {
  expect((await read(file)).rows).toHaveLength(file.split(/\n+/).length - 1);
});

const WELLS = [field('well', 'TEXT'), field('od', 'NUMBER')];
const count = (length, from = 1) => Array.from({ length }, (_, at) => at + from);
const tabbed = (lines) => lines.map((cells) => cells.flat().join('\t')).join('\n');
const rowsOf = (label, cellsOf) =>
  count(8).map((row) => [row === 1 ? [label, 24.5] : ['', ''], cellsOf(row)]);
const readings = (base) => (row) => count(12).map((column) => base + row * 100 + column);
const HEADER = ['', 'Temperature(°C)', count(12)];

test('each wavelength, time and result of a reader with no row letters is a plate', async () => {
  const both = (base) => (row) => [...readings(base)(row), '', ...readings(base + 1_000)(row)];
  const file = tabbed([
    ['Plate:', 'Run 1'],
    [...HEADER, '', count(12)],
    ...rowsOf('00:00:00', both(0)),
    [],
    ...rowsOf('00:01:30', both(2_000)),
    [],
    ['', '', count(12)],
    ...count(8).map((row) => ['', '', readings(4_000)(row)]),
    ['~End'],
  ]);
  const { errors, outline } = await read(file, {}, WELLS);
  expect(errors).toMatchObject([{ option: 'plate' }]);
  expect(outline.plates[3].title).toBe('Plate: Run 1, 00:01:30, grid 2 of 2');
  for (const plate of count(5)) {
    const { values } = await read(file, { plate }, WELLS);
    const base = (plate - 1) * 1_000;
    expect([values.length, values[0], values[95]]).toEqual([96, ['A1', base + 101], ['H12', base + 812]]);
  }
});

const PART = [
  ['C2', 302],
  ['C3', 303],
  ['D2', 402],
  ['D3', 403],
];
const partly = (row) => (row === 3 || row === 4 ? ['', row * 100 + 2, row * 100 + 3] : []);

test.for([
  tabbed([HEADER, ...rowsOf('', partly), ['~End']]),
  tabbed([['', 'Temperature(°C)', 2, 3], ...rowsOf('', (row) => partly(row).slice(1))]),
  'Well,C2,C3,D2,D3\nSample,w,x,y,z\nOD,302,303,402,403',
  tabbed([['Plate:', 'Run 1'], HEADER, ...rowsOf('', partly)]).replaceAll('\n', '\r\r\n'),
  tabbed([['', count(12)], ...count(8).map((row) => ['', partly(row)])]),
  tabbed([['<>', 2, 3], ['C', 302, 303], ['D', 402, 403], [], ['End Time:', '09:30']]),
  tabbed([
    ['', count(12)],
    ['C', partly(3)],
    ['D', partly(4)],
  ]),
  tabbed([['Time', 'Temp', 'C01', 'C02', 'C03', 'D02', 'D03'], ['', 24, '', 302, 303, 402, 403], ['~End']]),
])('a plate that is partly read gives the wells that were (%#)', async (file) => {
  const { values, warnings } = await read(file, {}, WELLS);
  expect(values).toEqual(PART);
  expect(warnings.map(({ code }) => code)).toContain('PARTIAL_PLATE');
});

test('a second line of wells after a gap is another plate', async () => {
  const file = 'Time,Temp,A1,A2\n,24,1,2\n\n,24,3,4';
  expect((await read(file, {}, WELLS)).errors).toMatchObject([{ option: 'plate' }]);
});

test('a first row that counts from 1 is no second header', async () => {
  const file = tabbed(
    [count(12), ...count(8).map((row) => count(12, row * 12 - 11))].map((cells) => [cells]),
  );
  expect((await read(file, {}, WELLS)).values.map(([, od]) => od)).toEqual(count(96));
});

test('wells along a line are plates for a table of wells, and columns for any other', async () => {
  const file = 'Time,Temp,A1,A2,B1\n0:00,24,1,2,3\n0:30,24,4,5,6';
  expect((await read(file, {}, WELLS)).errors).toMatchObject([{ option: 'plate' }]);
  expect((await read(file, { block: '0:30' }, WELLS)).values).toEqual([
    ['A1', 4],
    ['A2', 5],
    ['B1', 6],
  ]);
  const overTime = [field('time', 'TEXT'), field('od', 'NUMBER')];
  expect((await read(file, { columns: { od: 'A2' } }, overTime)).values).toEqual([
    ['0:00', 2],
    ['0:30', 5],
  ]);
});

test("a plate and a list of wells are asked about, and a plate's title gives its unit", async () => {
  const file = `Concentration (ng/mL)\n${tabbed([HEADER, ...rowsOf('', readings(0))])}\n\nGroup: Standards\nWell\tOD\nA1\t7`;
  const fields = [WELLS[0], field('od', 'NUMBER', { unit: 'µg/mL' })];
  expect((await read(file, {}, fields)).errors).toMatchObject([{ option: 'block' }]);
  expect((await read(file, { block: 1 }, fields)).values[0]).toEqual(['A1', 0.101]);
  expect((await read(file, { plate: 'none' }, fields)).values).toEqual([['A1', 7]]);
});

test.for([
  ['Date,Time\n14.03.2026,09:30', 'Date'],
  ['Time,x,Date\n9:30:00 AM,1,3/14/2026', 'Date'],
  ['Date,Time\n46095,09:30', 'Date'],
  ['Date,Time\n46095,0.3958333333', 'Date'],
  ['Date,Time\n2026-03-14,09:30', 'Time'],
  ['Date,Time\n2026-03-14,09:30', 'Date and time'],
  ['Date,Elapsed time,Time\n2026-03-14 00:00:00,00:05,09:30', 'Date'],
  ['Start date,End date,Start time,End time\n2026-03-13,2026-03-14,08:00,09:30', 'End date'],
])('a date and a time are joined: %j', async ([file, label]) => {
  const { values } = await read(file, { timeZone: 'UTC' }, [field('at', 'DATETIME', { label })]);
  expect(values).toEqual([['2026-03-14T09:30:00.000Z']]);
});

test('which of two times belongs to a date is asked', async () => {
  const [file, fields] = ['date,Time in,Time out\n2026-03-14,08:00,09:30', [field('date', 'DATETIME')]];
  expect((await read(file, { timeZone: 'UTC' }, fields)).errors).toMatchObject([{ option: 'time.date' }]);
  const times = new Map([['date', 'Time out']]);
  expect((await read(file, { timeZone: 'UTC', times }, fields)).values).toEqual([
    ['2026-03-14T09:30:00.000Z'],
  ]);
});

const FORM = formOf([
  field('lot', 'TEXT'),
  field('mass', 'NUMBER', { unit: 'g' }),
  field('date', 'DATETIME'),
  field('runs', 'TABLE', { fields: [field('signal', 'NUMBER')] }),
]);

test.for([
  'Balance 3\nLot;007\nMass;1,5\nDate;14.03.2026;09:30',
  'Lot:\t007\nMass (mg):\t1500\nDate:\t2026-03-14\nTime:\t09:30',
  'Lot,007\nMass,1500,mg\nDate,2026-03-14 09:30\n\nLot,Signal\nA,1',
  'Lot: 007\nMass = 1500 mg\nDate: 2026-03-14 09:30',
  'Lot:;007;Date:;2026-03-14 09:30\nMass;;mg;1500',
  'Lot,Mass (mg),Date\n007,1500,2026-03-14 09:30',
])("%j fills a form's own fields", async (file) => {
  expect((await read(file, { timeZone: 'UTC' }, FORM)).rows).toEqual([
    { lot: '007', mass: 1.5, date: '2026-03-14T09:30:00.000Z' },
  ]);
});

test.for([
  ['Lot,007\nMass,1,5', { code: 'DOUBTFUL_LINE', line: 2 }],
  ['Mass;1\nMass;2', { option: 'column.mass' }],
  ['Lot;007\nMass;2 mL', { option: 'unit.mass', line: 2 }],
  ['Lot;007\nMass;OVRFLW', { option: 'unreadable', line: 2, column: 2, path: 'mass' }],
  ['Lot,Mass\nA,1\nB,2', { code: 'TOO_MANY_ROWS' }],
])("%j is refused for a form's own fields", async ([file, issue]) => {
  expect((await read(file, {}, FORM)).errors).toMatchObject([issue]);
});
