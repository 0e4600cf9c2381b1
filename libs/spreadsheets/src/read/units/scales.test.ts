import { expect, test } from 'vitest';
import { field, read } from '../test-support';

/** What 1.5 under these header lines becomes, or else the option that is asked for. */
async function under(header, definition = {}, options = {}) {
  const lines = [header].flat().map((text, at) => `${at ? '' : 'name'}\t${text}`);
  const fields = [field('name', 'TEXT'), field('x', 'NUMBER', definition)];
  const { rows, errors } = await read(
    `${lines.join('\n')}\nS1\t1.5`,
    { columns: { x: 2 }, ...options },
    fields,
  );
  return rows?.map(({ x }) => x).join() ?? errors.map(({ option }) => option).join();
}
const PER_ML = { unit: 'cells/mL' };

test.for([
  'Viable (x10^6) cells/mL',
  'Viable (E6)',
  'VCD (E6 cells/mL)',
  'VCD E6/mL',
  'VCD [×10⁶ cells/mL]',
  'VCD (x 10^6 /ml)',
  'VCD (10E6/mL)',
  'VCD (1e6)',
  'VCD (1x10^6 cells/mL)',
  'VCD (10*3/µL)',
  'VCDx10^6',
  'VCD (x10^(6))',
  'VCD (million cells/mL)',
  'VCD in millions',
  'VCD (Mio/mL)',
  'VCD (x1,000,000)',
  'Viable cells (x10^6)',
  'Viable cells /ml (x10^6)',
  'TOTAL (X10^6 CELLS/ML)',
  ['Viable cells', '/ml (x10^6)'],
  ['Viable', 'cells/mL', 'x10^6'],
  ['Viable', '10^6/mL'],
  ['Viable (cells/mL)', '(E6)'],
])('%j is in millions', async (header) => {
  expect(await under(header, PER_ML)).toBe('1500000');
});

test.for([
  ['Bath (K)', { unit: '°C' }, '-271.65'],
  ['Rise (K)', { unit: 'Δ°C' }, '1.5'],
  ['Rise (Δ°C)', { unit: 'ΔK' }, '1.5'],
  ['Rise (°C)', { unit: '°C' }, '1.5'],
  ['Rise (ΔK)', { unit: '°C' }, 'unit.x'],
  ['ΔT (K)', { unit: '°C' }, 'unit.x'],
  ['Lead (mg/kg)', { unit: 'mL/L' }, 'unit.x'],
  ['Live Cells/mL', PER_ML, '1.5'],
  ['Live Cells/µL', PER_ML, '1500'],
  ['Cells per mL', { unit: '/µL' }, '0.0015'],
  ['Live Cells/mL', { unit: 'mL' }, 'unit.x'],
  ['Live Cells/mL', { unit: '10^6 cells/mL' }, '0.0000015'],
  ['Particles/µL', { unit: 'particles/mL' }, '1500'],
  ['Volume/mL', { unit: 'µL' }, '1500'],
  ['Mass in milligrams', { unit: 'g' }, '0.0015'],
  ['Mass (mg) (dry)', { unit: 'g' }, '0.0015'],
  ['Mass (x10^-3 g)', { unit: 'mg' }, '1.5'],
  ['Viable (x10^6) cells/mL', { unit: '10^6 cells/mL' }, '1.5'],
  ['Viable (x10^6) cells/mL', { unit: 'E5 cells/mL' }, '15'],
  ['Viable (x10^6) cells/mL', { label: 'Viable (x10^6) cells/mL' }, '1.5'],
  ['Viable (x10^6) cells/mL', { ...PER_ML, label: 'Viable (x10^6) cells/mL' }, '1500000'],
  ['Count (x1000)', {}, '1500'],
  ["Count ('000)", {}, '1500'],
  ['Titre (pg/10^6 cells)', { unit: 'pg/10^6 cells' }, '1.5'],
  ['Estradiol (E2)', { label: 'Estradiol (E2)', unit: 'pg/mL' }, '1.5'],
  ['Titre (log10 CFU/mL)', { unit: 'log10 CFU/mL' }, '1.5'],
  ['A260/A280', { unit: 'AU' }, '1.5'],
  ['Absorbance at 450 nm', { unit: 'AU' }, '1.5'],
  ['Weight lbs', { unit: 'g' }, 'unit.x'],
  ['Activity nkat/L', { unit: 'U/L' }, 'unit.x'],
  [['Weight', 'stone'], { unit: 'g' }, 'unit.x'],
  [['Weight', 'oz'], { unit: 'g' }, 'unit.x'],
])('%j into %j', async ([header, definition, expected]) => {
  expect(await under(header, definition)).toBe(expected);
});

test.for([
  'VCD (x106)',
  'VCD (106 cells/mL)',
  'VCD (x100)',
  'VCD (E2)',
  'VCD E6',
  'VCD (K/µL)',
  'VCD (M cells/mL)',
  'VCD (2x10^6)',
  'VCD (/1000)',
  'VCD (x10^n)',
  'log10 cells/mL',
  'VCD (x10^3) (x10^6)',
  ['VCD (x10^3)', '(x10^6)'],
])('%j is never a plain number', async (header) => {
  expect([await under(header), await under(header, PER_ML)]).toEqual(['factor.x', 'factor.x']);
  expect(await under(header, PER_ML, { factors: new Map([['x', 0.1]]) })).toBe('0.15');
});

test('a scale with a unit that does not convert is not advised to be taken as written', async () => {
  expect(await under('Titre (x10^6 TU/mL)', PER_ML)).toBe('factor.x');
});

test.for([
  [',Mass (mg),\nname,tare,gross\nS1,1200,3400', {}],
  ['All masses in mg\n\nname,tare,gross\nS1,1200,3400', {}],
  ['Masses (mg)\n\nname,tare,gross\nS1,1200,3400', {}],
  ['name,Mass (mg),\n,tare,gross\nS1,1200,3400', {}],
  ['name,tare,gross\nID,mg,mg\nS1,1200,3400', {}],
  ['name,tare,gross\n,(mg),(mg)\nS1,1200,3400', { skip: [[2, 2]] }],
  ['Unit: mg\nname,tare,gross\nS1,1200,3400', { skip: [[1, 1]] }],
  [
    'Vial,T (mg),G (mg)\nS1,1200,3400',
    { header: 'none', skip: [[1, 1]], columns: { name: 1, tare: 2, gross: 3 } },
  ],
  ['Vial,T,G\n-,mg,mg\nS1,1200,3400', { header: 2, columns: { name: 1, tare: 2, gross: 3 } }],
  ['Volume (mg),50\nname,tare,gross\nS1,1.2,3.4', {}],
  ['Balance up to 200 mg\nname,tare,gross\nS1,1.2,3.4', {}],
  [',Mass (mg),\nname,tare (g),gross (g)\nS1,1.2,3.4', {}],
])('what stands around a header counts where it is about the column: %j', async ([file, options]) => {
  const fields = [
    field('name', 'TEXT'),
    ...['tare', 'gross'].map((key) => field(key, 'NUMBER', { unit: 'g' })),
  ];
  expect((await read(file, options, fields)).values).toEqual([['S1', 1.2, 3.4]]);
});

test('a line of units among the rows holds for those below it', async () => {
  expect((await read('name,mass\n,g\nA,1\n,mg\nB,2000')).values).toEqual([
    ['A', 1],
    ['B', 2],
  ]);
});

test('a scale that may reach over more columns is asked about for those', async () => {
  const fields = ['total', 'live'].map((key) => field(key, 'NUMBER'));
  expect((await read(',Cells (x10^6),\nname,total,live\nS1,2,1', {}, fields)).errors).toMatchObject([
    { option: 'factor.live' },
  ]);
});
