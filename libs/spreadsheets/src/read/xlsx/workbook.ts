import { posix } from 'node:path';
import { Unusable } from '../findings';
import { MOST_CELLS, tooManyCells } from '../grid';
import { Archive, damaged } from './archive';
import { builtInFormat, type NumberFormat, numberFormat } from './number-format';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly path: string;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By style number. */
  readonly formats: readonly NumberFormat[];
  readonly uses1904: boolean;
}

interface Relation {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

// Excel itself allows 65,490 styles.
const MOST_LISTED = 100_000;

export async function openWorkbook(bytes: Buffer): Promise<Workbook> {
  const archive = await Archive.open(bytes);
  const pathOf = (all: Relation[], wanted: string): string | undefined =>
    all.find(({ type, path }) => type === wanted && archive.has(path))?.path;
  const path = pathOf(await relationsOf(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!archive.has(path) || !/workbook\d*\.xml$/i.test(path)) {
    const message =
      'This is not an .xlsx workbook, but another kind of zip file, such as .ods or .xlsb. Save it as .xlsx or CSV.';
    throw new Unusable('UNSUPPORTED_FILE', message);
  }

  const relations = await relationsOf(archive, path);
  const unclaimed = new Map(
    relations.filter(({ type }) => type === 'worksheet').map((each) => [each.id, each.path]),
  );
  const sheets: Sheet[] = [];
  let uses1904 = false;
  await archive.read(path, {
    open(tag, attributes) {
      if (tag === 'workbookPr') uses1904 ||= isTrue(attributes.date1904);
      if (tag !== 'sheet') return;
      const { name = '', state = 'visible' } = attributes;
      const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1] ?? '';
      const part = unclaimed.get(id);
      if (part !== undefined && unclaimed.delete(id))
        sheets.push({ name: unescaped(name), hidden: state !== 'visible', path: part });
    },
  });
  if (sheets.length === 0) throw damaged('it has no sheet');
  if (new Set(sheets.map((sheet) => sheet.path.toLowerCase())).size < sheets.length)
    throw damaged('two of its sheets are one part');

  const [strings, styles] = [pathOf(relations, 'sharedStrings'), pathOf(relations, 'styles')];
  return {
    archive,
    sheets,
    uses1904,
    strings: strings ? await readStrings(archive, strings) : [],
    formats: styles ? await readFormats(archive, styles) : [],
  };
}

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';

export function unescaped(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

async function relationsOf(archive: Archive, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(owner);
  const listing = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const relations: Relation[] = [];
  if (!archive.has(listing)) return relations;
  await archive.read(listing, {
    open(tag, { Id = '', Type = '', Target = '' }) {
      if (tag !== 'Relationship') return;
      const path = Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target);
      if (relations.push({ id: Id, type: posix.basename(Type), path }) > MOST_LISTED)
        throw damaged('it lists too many parts');
    },
  });
  return relations;
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  let [text, inText, inPhonetic] = ['', false, false];
  await archive.read(path, {
    open(tag) {
      if (tag === 'rPh') inPhonetic = true;
      inText = tag === 't' && !inPhonetic;
    },
    text: (piece) => void (inText && (text += piece)),
    close(tag) {
      inText = false;
      if (tag === 'rPh') inPhonetic = false;
      if (tag !== 'si') return;
      if (strings.push(unescaped(text)) > MOST_CELLS) throw tooManyCells();
      text = '';
    },
  });
  return strings;
}

async function readFormats(archive: Archive, path: string): Promise<NumberFormat[]> {
  const custom = new Map<string, NumberFormat>();
  const ids: string[] = [];
  let within = '';
  await archive.read(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (tag === 'numFmts' || tag === 'cellXfs') within = tag;
      if (tag === 'numFmt' && within === 'numFmts') custom.set(numFmtId, numberFormat(formatCode));
      if (tag === 'xf' && within === 'cellXfs') ids.push(numFmtId);
      if (ids.length + custom.size > MOST_LISTED) throw damaged('it has too many styles');
    },
    close: (tag) => void (tag === within && (within = '')),
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(Number(id)));
}
