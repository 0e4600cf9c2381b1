import { posix } from 'node:path';
import { Unusable } from '../../findings';
import { MOST_CELLS, tooManyCells } from '../../grid';
import { type Archive, damaged } from '../archive';
import { builtInFormat, type NumberFormat, numberFormat } from '../number-format';
import type { Run, Sheet } from '../sheet';
import { isTrue, readSheet, type Shared, type Style } from './read-sheet';
import { type Font, fontWith, RunReader, unescaped } from './runs';

interface Relation {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

// Excel itself allows 65,490 styles.
const MOST_LISTED = 100_000;

export async function openXlsx(archive: Archive): Promise<Sheet[]> {
  const pathOf = (all: Relation[], wanted: string): string | undefined =>
    all.find(({ type, path }) => type === wanted && archive.has(path))?.path;
  const path = pathOf(await relationsOf(archive, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!archive.has(path) || !/workbook\d*\.xml$/i.test(path)) {
    const message =
      'This is not an .xlsx or .ods workbook, but another kind of zip file, such as .xlsb. Save it as .xlsx or CSV.';
    throw new Unusable('UNSUPPORTED_FILE', message);
  }

  const relations = await relationsOf(archive, path);
  const unclaimed = new Map(
    relations.filter(({ type }) => type === 'worksheet').map((each) => [each.id, each.path]),
  );
  const sheets: { name: string; hidden: boolean; path: string }[] = [];
  let awaitsCalculation: boolean | undefined;
  let uses1904 = false;
  await archive.read(path, {
    open(tag, attributes) {
      if (tag === 'workbookPr') uses1904 ||= isTrue(attributes.date1904);
      if (tag === 'calcPr') awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (tag !== 'sheet') return;
      const { name = '', state = 'visible' } = attributes;
      const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1] ?? '';
      const part = unclaimed.get(id);
      if (part !== undefined && unclaimed.delete(id))
        sheets.push({ name: unescaped(name), hidden: state !== 'visible', path: part });
    },
  });
  if (new Set(sheets.map((sheet) => sheet.path.toLowerCase())).size < sheets.length)
    throw damaged('two of its sheets are one part');

  const [strings, styles] = [pathOf(relations, 'sharedStrings'), pathOf(relations, 'styles')];
  const shared: Shared = {
    archive,
    uses1904,
    awaitsCalculation,
    strings: strings ? await readStrings(archive, strings) : [],
    styles: styles ? await readStyles(archive, styles) : [],
  };
  return sheets.map((sheet) => ({ ...sheet, read: (enough) => readSheet(shared, sheet.path, enough) }));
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

async function readStrings(archive: Archive, path: string): Promise<Shared['strings']> {
  const strings: (string | readonly Run[])[] = [];
  const reader = new RunReader();
  await archive.read(path, {
    open: (tag, attributes) => reader.open(tag, attributes),
    text: (piece) => reader.text(piece),
    close(tag) {
      reader.close(tag);
      if (tag === 'si' && strings.push(reader.take() ?? '') > MOST_CELLS) throw tooManyCells();
    },
  });
  return strings;
}

async function readStyles(archive: Archive, path: string): Promise<Style[]> {
  const custom = new Map<string, NumberFormat>();
  const fonts: Font[] = [];
  const styles: { numFmtId: string; fontId: string }[] = [];
  let within = '';
  await archive.read(path, {
    open(tag, attributes) {
      const { numFmtId = '0', fontId = '0', formatCode = '' } = attributes;
      if (tag === 'numFmts' || tag === 'fonts' || tag === 'cellXfs') within = tag;
      else if (tag === 'numFmt' && within === 'numFmts') custom.set(numFmtId, numberFormat(formatCode));
      else if (tag === 'xf' && within === 'cellXfs') styles.push({ numFmtId, fontId });
      else if (within === 'fonts')
        fonts.push(tag === 'font' ? {} : fontWith(fonts.pop() ?? {}, tag, attributes));
      if (styles.length + custom.size + fonts.length > MOST_LISTED) throw damaged('it has too many styles');
    },
    close: (tag) => void (tag === within && (within = '')),
  });
  return styles.map(({ numFmtId, fontId }) => ({
    format: custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)),
    font: fonts[Number(fontId)] ?? {},
  }));
}
