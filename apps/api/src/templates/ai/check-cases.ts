import type { FieldInput, FieldTypeName, Json } from '@benchform/form-engine';

const field = (key: string, label: string, type: FieldTypeName = 'NUMBER', unit?: string): FieldInput => ({
  key,
  label,
  type,
  unit,
  optional: true,
});

const COLUMNS = [
  field('name', 'Sample name', 'TEXT'),
  field('tare', 'Tare', 'NUMBER', 'g'),
  field('gross', 'Gross mass', 'NUMBER', 'g'),
  field('conc', 'Concentration', 'NUMBER', 'mg/L'),
  field('signal', 'Signal'),
  field('use', 'Include in result', 'BOOLEAN'),
];

/** The form that every case is about, with `added` on the top level or as a column. */
export function checkFields(added: readonly FieldInput[] = [], table?: string): FieldInput[] {
  return [
    field('mass', 'Mass', 'NUMBER', 'g'),
    field('volume', 'Volume', 'NUMBER', 'mL'),
    field('molar_mass', 'Molar mass', 'NUMBER', 'g/mol'),
    field('wet', 'Wet mass', 'NUMBER', 'g'),
    field('dry', 'Dry mass', 'NUMBER', 'g'),
    field('hydrogen', 'Hydrogen ion concentration', 'NUMBER', 'mol/L'),
    field('blank', 'Blank signal'),
    field('limit', 'Upper limit', 'NUMBER', 'mg/L'),
    field('lot', 'Lot', 'TEXT'),
    field('made', 'Made on', 'DATE'),
    field('tested', 'Tested on', 'DATE'),
    { ...field('samples', 'Samples', 'TABLE'), fields: table ? [...COLUMNS, ...added] : COLUMNS },
    ...(table ? [] : added),
  ];
}

export const CHECK_VALUES = {
  mass: 5.844,
  volume: 250,
  molar_mass: 58.44,
  wet: 12.5,
  dry: 10.75,
  hydrogen: 0.0001,
  blank: 1,
  limit: 5,
  lot: 'A7',
  made: '2026-03-01',
  tested: '2026-03-15',
  samples: [
    { name: 'a', tare: 10, gross: 12, conc: 2, signal: 7, use: true },
    { name: 'b', tare: 10, gross: 13, conc: 5, signal: 16, use: false },
    { name: 'c', tare: 11, gross: 16, conc: 11, signal: 34, use: true },
  ],
};

export interface CheckCase {
  readonly description: string;
  readonly table?: 'samples';
  /** On `CHECK_VALUES`. For a column, one result for each row. */
  readonly expected: Json;
}

export const CHECK_CASES: readonly CheckCase[] = [
  { description: 'Mass divided by volume', expected: 0.023376 },
  { description: 'The amount of substance in moles', expected: 0.1 },
  { description: 'The molar concentration in mol/L', expected: 0.4 },
  { description: 'Moisture as a percentage of the wet mass', expected: 14 },
  { description: 'The pH', expected: 4 },
  { description: 'Mass divided by volume, to three significant figures', expected: 0.0234 },
  { description: 'The mean concentration of the samples', expected: 6 },
  { description: 'The standard deviation of the concentrations, to two decimals', expected: 4.58 },
  { description: 'The range of the signals: highest minus lowest', expected: 27 },
  {
    description: 'The mean concentration of only those samples that are included in the result',
    expected: 6.5,
  },
  { description: 'How many samples are included in the result', expected: 2 },
  { description: 'The slope of the calibration line of signal against concentration', expected: 3 },
  { description: 'The signal of the sample named "b"', expected: 16 },
  { description: 'The age in days when it was tested', expected: 14 },
  { description: 'The expiry date, 90 days after it was made', expected: '2026-05-30' },
  { description: 'Net mass', table: 'samples', expected: [2, 3, 5] },
  { description: 'The signal corrected for the blank', table: 'samples', expected: [6, 15, 33] },
  {
    description: '"pass" if the concentration does not exceed the upper limit, otherwise "fail"',
    table: 'samples',
    expected: ['pass', 'pass', 'fail'],
  },
  {
    description: "This sample's gross mass as a percentage of the heaviest gross mass",
    table: 'samples',
    expected: [75, 81.25, 100],
  },
  {
    description: 'A label made of the lot, a hyphen and the row number',
    table: 'samples',
    expected: ['A7-1', 'A7-2', 'A7-3'],
  },
];
