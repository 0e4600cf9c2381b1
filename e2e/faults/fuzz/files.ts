import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';
import type { Random } from '../../support/random';
import { damaged, damagedBytes, oddText } from './damage';
import { anyText, TYPED_FIELDS } from './typed-text';

const KEYS = TYPED_FIELDS.map(({ key }) => key);
const ASIDES = [
  [],
  ['Run 7'],
  ['# exported'],
  ['Unit', 'mg'],
  ['Mean', '1.5'],
  ['[Data]'],
  ['sep=;'],
  ['---', '---'],
  ['(mg)', '(%)'],
];
const SHEET_CELLS = [
  '45000.5',
  '60',
  '-1',
  '1e308',
  '2958466',
  '0.1',
  '#DIV/0!',
  '1:30 PM',
  '5 mg',
  '12%',
  '(3)',
  '3/4/26',
  'N/A',
];

function anyLines(random: Random): string[][] {
  const damage = random.pick([0, 0, 0.05, 0.5]);
  const cell = (key) =>
    random.chance(damage) ? random.pick(SHEET_CELLS) : anyText(random, key, damage).text;
  const asides = () => random.some(0, random.pick([0, 0, 3]), () => random.pick(ASIDES));
  if (random.chance(0.1)) {
    const wells = random.some(3, 12, (at) => String(at + 1));
    const plate = random.some(2, 8, (at) => ['ABCDEFGH'[at], ...wells.map(() => cell('mass'))]);
    return [...asides(), ['', ...wells], ...plate, ...asides()];
  }
  const keys = random.some(1, 4, () => random.pick(KEYS));
  const header = keys.map(
    (key) => key + (random.chance(0.15) ? random.pick([' (mg)', ' [mL]', ' unit', ' %']) : ''),
  );
  const rows = random.some(0, 6, () =>
    random.chance(0.05) ? random.pick([header, ...ASIDES]) : keys.map(cell),
  );
  return [...asides(), header, ...rows, ...asides()];
}

function asText(random: Random, lines: string[][]) {
  const [delimiter, end] = [
    random.pick(['\t', '\t', ';', ',', '|', '   ']),
    random.pick(['\n', '\r\n', '\r']),
  ];
  const quoted = (cell) =>
    /["\n\r,;]/.test(cell) && random.chance(0.95) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const sound = lines.map((cells) => cells.map(quoted).join(delimiter)).join(end);
  const text = random.pick(['', '', '\ufeff']) + (random.chance(0.3) ? damaged(random, sound) : sound);
  return Buffer.from(text, random.pick(['utf8', 'utf8', 'utf8', 'latin1', 'utf16le'] as const));
}

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const FORMATS = [
  'yyyy-mm-dd hh:mm',
  '0.00%',
  '00000',
  '[h]:mm',
  '0.0 "mg"',
  '#,##0;[Red](0)',
  '0.0E+00',
  '@',
];
const ODD_ATTRIBUTES = [
  '',
  '0',
  '-1',
  '1e9',
  '4294967296',
  'A0',
  'XFD1048576',
  'ZZZZZZZ9',
  'A1:XFD1048576',
  'B9:A1',
  'b',
  'd',
  'e',
  's',
  'str',
  '__proto__',
  '../..',
];
const escaped = (text) => text.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function asWorkbook(random: Random, lines: string[][]) {
  const strings = [];
  const cell = (text, at) =>
    /^[\d.e-]+$/.test(text)
      ? `<c r="${at}" t="n" s="${random.below(2)}"><v>${text}</v></c>`
      : `<c r="${at}" t="s"><v>${strings.push(`<si><t>${escaped(text)}</t></si>`) - 1}</v></c>`;
  const rows = lines.map((cells, row) => {
    const written = cells.map((text, column) => cell(text, 'ABCDEFGHIJKLM'[column] + (row + 1)));
    return `<row r="${row + 1}" hidden="${Number(random.chance(0.03))}">${written.join('')}</row>`;
  });
  const format = random.chance(0.3) ? damaged(random, random.pick(FORMATS)) : random.pick(FORMATS);
  const merge = random.chance(0.2) ? '<mergeCells><mergeCell ref="A2:B3"/></mergeCells>' : '';
  const related = ['worksheet', 'sharedStrings', 'styles'].map(
    (type) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${type}.xml"/>`,
  );
  const parts = {
    workbook: `<workbook xmlns:r="${RELATION}"><workbookPr date1904="${random.below(2)}"/><sheets><sheet name="Run" r:id="worksheet"/></sheets></workbook>`,
    worksheet: `<worksheet><cols><col min="2" max="2" hidden="${Number(random.chance(0.1))}"/></cols><sheetData>${rows.join('')}</sheetData>${merge}</worksheet>`,
    sharedStrings: `<sst>${strings.join('')}</sst>`,
    styles: `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${escaped(format)}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
  };

  const zip = new yazl.ZipFile();
  const options = { mtime: new Date(2026, 0), compress: random.chance(0.2) };
  const add = (path, xml) => {
    const odd = xml.replace(/(?<==")[^"]*|(?<=<v>)[^<]*/g, (value) =>
      random.chance(0.01) ? random.pick(ODD_ATTRIBUTES) : value,
    );
    if (random.chance(0.99))
      zip.addBuffer(Buffer.from(random.chance(0.04) ? damaged(random, odd) : odd), path, options);
  };
  add('xl/_rels/workbook.xml.rels', `<Relationships>${related.join('')}</Relationships>`);
  for (const [name, xml] of Object.entries(parts)) add(`xl/${name}.xml`, xml);
  zip.end();
  return buffer(zip.outputStream);
}

const OPTIONS = {
  decimal: ['.', ','],
  dateOrder: ['day-first', 'month-first', 'year-first'],
  timeZone: ['Europe/Paris', 'Pacific/Apia', '+01:00'],
  unreadable: ['empty'],
  percent: ['shown', 'fraction'],
  encoding: ['utf-8', 'utf-16le', 'windows-1252', 'shift_jis'],
  delimiter: ['tab', 'comma', 'spaces', 'space', 'none'],
  header: ['none', 1, 2, 99],
  plate: ['none', 1, 2],
  sheet: ['Run', 'Other'],
};

/** A text file or a workbook, sound or damaged, and options to read it with. */
export async function anyFile(random: Random) {
  const options: any = Object.fromEntries(
    Object.entries(OPTIONS)
      .filter((_, at) => random.chance(at < 5 ? 0.4 : 0.05))
      .map(([name, values]) => [name, random.pick<unknown>(values)]),
  );
  if (options.plate) delete options.header;
  if (random.chance(0.15))
    options.columns = new Map([[random.pick(KEYS), random.pick([1, 2, 99, 'mass', null])]]);
  for (const name of ['skip', 'keep'])
    if (random.chance(0.05)) options[name] = [[1 + random.below(3), random.pick([3, Infinity])]];

  const lines = random.chance(0.02) ? [[oddText(random)]] : anyLines(random);
  const bytes = random.chance(0.25) ? await asWorkbook(random, lines) : asText(random, lines);
  return { bytes: random.chance(0.15) ? damagedBytes(random, bytes) : bytes, options };
}

/** The same options as the import route spells them. */
export function asQuery({ columns = [], decimal, skip, keep, ...plain }: any) {
  const query = new URLSearchParams(plain);
  if (decimal) query.set('decimal', decimal === '.' ? 'point' : 'comma');
  for (const [key, column] of columns) query.set(`column.${key}`, column ?? '');
  for (const [name, ranges] of Object.entries({ skip, keep }))
    if (ranges) query.set(name, ranges[0].join('-').replace('Infinity', ''));
  return query;
}
