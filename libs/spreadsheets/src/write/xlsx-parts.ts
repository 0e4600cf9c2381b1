import type { NumberStyles } from './number-styles';
import type { OutgoingCell } from './sheet';

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const STYLE = { header: 1, day: 2, text: 3, time: 4, firstNumber: 5 };
const FIRST_NUMBER_FORMAT = 165;
const LONGEST_TEXT = 32_767;
const DAY_MS = 86_400_000;
const DAY_ZERO = Date.UTC(1899, 11, 30);
/** Excel counts a 29 February 1900 that never was, and has no earlier dates at all. */
const FIRST_SOUND_DAY = '1900-03-01';

/** XML cannot hold control characters, so a workbook spells them `_x000D_`, and escapes text that looks like that. */
function escaped(text: string): string {
  return text
    .replace(
      /_(?=x[\da-f]{4}_)|[^\t\n -\ufffd]/gi,
      (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>"]/g, (found) => `&#${found.charCodeAt(0)};`);
}

/** Excel calls a workbook with a longer cell damaged. */
function fitted(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  const notice = ` [Cut off here: a cell cannot hold all ${text.length} characters. The CSV export has them.]`;
  return text.slice(0, LONGEST_TEXT - notice.length).replace(/[\ud800-\udbff]$/, '') + notice;
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function cellXml(cell: OutgoingCell, place: string, textStyle: number, numbers?: NumberStyles): string {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'string')
    return `<c r="${place}" s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${escaped(fitted(cell))}</t></is></c>`;
  if ('digits' in cell) {
    const index = numbers?.indexOf(cell);
    const style = index === undefined ? '' : ` s="${STYLE.firstNumber + index}"`;
    return `<c r="${place}"${style}><v>${Number(cell.digits)}</v></c>`;
  }
  if ('time' in cell)
    return `<c r="${place}" s="${STYLE.time}"><v>${Date.parse(`1970-01-01T${cell.time}Z`) / DAY_MS}</v></c>`;
  if (cell.day < FIRST_SOUND_DAY) return cellXml(cell.day, place, textStyle);
  return `<c r="${place}" s="${STYLE.day}"><v>${(Date.parse(cell.day) - DAY_ZERO) / DAY_MS}</v></c>`;
}

export function rowXml(cells: readonly OutgoingCell[], number: number, numbers?: NumberStyles): string {
  const style = number === 1 ? STYLE.header : STYLE.text;
  return `<row r="${number}">${cells.map((cell, index) => cellXml(cell, columnName(index) + number, style, numbers)).join('')}</row>`;
}

export function sheetStart(headers: readonly string[]): string {
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const widths = headers.map(
    (header, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${Math.max(14, Math.min(40, header.length + 2))}" customWidth="1"/>`,
  );
  return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData>${rowXml(headers, 1)}`;
}

export const SHEET_END = '</sheetData></worksheet>';

export const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

/** Every part of a workbook but its sheets, by path. */
export function workbookParts(
  sheetNames: readonly string[],
  { codes }: NumberStyles,
): Record<string, string> {
  const each = (write: (index: number, name: string) => string): string =>
    sheetNames.map((name, index) => write(index, name)).join('');
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const relations = (inner: string): string =>
    `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  const part = (path: string, type: string): string =>
    `<Override PartName="/xl/${path}" ContentType="${MEDIA}.${type}+xml"/>`;
  const font = (bold: string): string => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`;
  const format = (number: number, fontId: number): string =>
    `<xf numFmtId="${number}" fontId="${fontId}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  return {
    '[Content_Types].xml': [
      `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      part('workbook.xml', 'sheet.main') +
        part('styles.xml', 'styles') +
        each((index) => part(sheetPath(index), 'worksheet')),
      '</Types>',
    ].join(''),
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/_rels/workbook.xml.rels': relations(
      each((index) => relation(`rId${index + 1}`, 'worksheet', sheetPath(index))) +
        relation('rId0', 'styles', 'styles.xml'),
    ),
    'xl/workbook.xml': [
      `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>`,
      each((index, name) => `<sheet name="${escaped(name)}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`),
      '</sheets></workbook>',
    ].join(''),
    'xl/styles.xml': [
      `${XML}<styleSheet xmlns="${MAIN}"><numFmts count="${1 + codes.length}"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>`,
      ...codes.map(
        (code, index) => `<numFmt numFmtId="${FIRST_NUMBER_FORMAT + index}" formatCode="${code}"/>`,
      ),
      '</numFmts>',
      `<fonts count="2">${font('')}${font('<b/>')}</fonts>`,
      '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
      '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      // In the order of STYLE. Format 49 is Text, which keeps `=1+1` text even when its cell is edited, and 21 is h:mm:ss.
      `<cellXfs count="${STYLE.firstNumber + codes.length}">${format(0, 0)}${format(49, 1)}${format(164, 0)}${format(49, 0)}${format(21, 0)}`,
      ...codes.map((_, index) => format(FIRST_NUMBER_FORMAT + index, 0)),
      '</cellXfs>',
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    ].join(''),
  };
}
