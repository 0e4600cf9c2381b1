import { acceptFields, compileVersion } from '@benchform/form-engine';
import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';
import { readFields, readTable } from './index';

export const field = (key, type, options = {}) => ({ key, label: key, type, optional: true, ...options });
export const NAME_AND_MASS = [
  field('name', 'TEXT', { label: 'Sample name' }),
  field('mass', 'NUMBER', { unit: 'g' }),
];

export const tableOf = (fields) =>
  compileVersion(acceptFields([field('samples', 'TABLE', { label: 'Weighings', fields })], [], randomUUID))
    .top.tables[0];

export const formOf = (fields) => compileVersion(acceptFields(fields, [], randomUUID)).top;

export async function read(file, options: any = {}, fields: any = NAME_AND_MASS) {
  const table = Array.isArray(fields) ? tableOf(fields) : fields;
  const columns = options.columns && new Map(Object.entries(options.columns));
  const reader: any = table.inOrder ? readFields : readTable;
  const { issues, outline, taken } = await reader(Buffer.from(file), table, { ...options, columns });
  const of = (severity) => issues.filter((issue) => issue.severity === severity);
  const rows: any = taken?.rows;
  return {
    rows,
    values: rows?.map(Object.values),
    errors: of('ERROR'),
    warnings: of('WARNING'),
    outline,
    taken,
  };
}

/** Reads one column of a type, and gives its values or else the options that the errors ask for. */
export async function column(type, cells, options = {}, fieldOptions = {}) {
  const file = ['n\tx', ...cells.map((cell, at) => `${at}\t${cell}`)].join('\n');
  const { rows, errors } = await read(file, options, [field('n', 'INTEGER'), field('x', type, fieldOptions)]);
  return rows?.map(({ x }) => x) ?? { asks: errors.map(({ option, code }) => option ?? code) };
}

export function zip(parts, options = {}) {
  const file = new yazl.ZipFile();
  for (const [path, content] of Object.entries<any>(parts))
    file.addBuffer(Buffer.from(content), path, options);
  file.end();
  return buffer(file.outputStream);
}

const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

/** A workbook from the XML of its cells, for what no writing library gives. Style 1 is the first of `formats`. */
export function workbookParts(
  sheets,
  { strings = [], formats = [], properties = '', hidden = [] }: any = {},
) {
  const names = Object.keys(sheets);
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const custom = formats.map((code, at) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>` : '',
  );
  const styles = formats.map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`);
  const listed = names.map(
    (name, at) =>
      `<sheet name="${name}" r:id="s${at}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
  );
  const rowsOf = (rows) => rows.map((row) => (row.startsWith('<row') ? row : `<row>${row}</row>`)).join('');
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><workbookPr ${properties}/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => relation(`s${at}`, 'worksheet', `/xl/s${at}.xml`)).join('')}${relation('t', 'sharedStrings', 'strings.xml')}${relation('y', 'styles', 'styles.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.map((each) => `<si>${each}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${custom.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><sheetData>${rowsOf(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const workbook = (sheets, options?) => zip(workbookParts(sheets, options));
