import { quote } from '@benchform/form-engine';
import { listed, Unusable } from '../findings';
import { filledTexts, filledWidth, holdsMeasure, type Line, textOf } from '../grid';
import type { Job } from '../job';
import { folded, isMeasured, namesWell } from '../layout/names';
import { isAmong } from '../options';
import { shortened } from '../outline';
import { type Block, namesOf } from './find-blocks';

/** A block, with how well it suits the table. */
export type Rated = Block & { readonly title: string; readonly fit: number };

// Better than a line with one known word, which may be a title, and worse than a header with two.
export const PLATE_FIT = 1.5;

/** `Plate:` and its name may be followed by dozens of settings. */
function titleWords(line: Line): string[] {
  const texts = filledTexts(line);
  return texts.length > 6 && texts[0]?.endsWith(':') ? texts.slice(0, 2) : texts;
}

export function titleOf({ titles, plate }: Block): string {
  const above = shortened(
    titles
      .slice(plate ? -1 : -2)
      .flatMap(titleWords)
      .join(' '),
  );
  const label = shortened(plate?.label ?? '');
  return plate?.layout === 'lettered' && !label.startsWith('grid ')
    ? label || above
    : [above, label].filter(Boolean).join(', ');
}

const rowsOf = ({ plate, sections }: Block): Block['titles'] =>
  plate?.lines ?? sections?.flatMap(({ lines }) => lines) ?? [];

/** The blocks to read, as one table. Nothing where none names a field. It asks where several could be meant. */
export function chooseBlocks(all: readonly Rated[], job: Job): readonly Rated[] {
  const { options, outline } = job;
  const filled = all.filter((block) => rowsOf(block).length > 0);
  const offered = filled.some(({ fit }) => fit > 0) ? filled.filter(({ fit }) => fit > 0) : filled;
  const plates = offered.filter(({ plate }) => plate);
  if (offered.length > 1)
    outline.blocks = offered.slice(0, 1_000).map(({ header, title, plate }) => ({
      line: header.number,
      title,
      kind: plate ? 'plate' : 'list',
    }));
  if (plates.length > 0) outline.plates = plates.map(({ header, title }) => ({ line: header.number, title }));

  const chosen = asked(all, offered, job) ?? likeliest(all, offered, job);
  const [first] = chosen;
  if (first && outline.blocks && offered.includes(first))
    outline.block = options.block === 'all' ? 'all' : offered.indexOf(first) + 1;
  if (first?.plate) outline.plate = plates.indexOf(first) + 1;
  return chosen;
}

function question(option: 'block' | 'plate', among: readonly Rated[], some = among, lead = ''): Unusable {
  const noun = option === 'block' ? 'blocks' : 'plate grids';
  const numbers = some.map((block) => among.indexOf(block) + 1);
  const each = some.map(
    ({ header, title }, at) => `${numbers[at]} at line ${header.number}${title && ` (${quote(title)})`}`,
  );
  const message =
    some.length > 0
      ? `${lead}The file's ${noun} are ${listed(each)}. Choose one with \`${option}\`, as in \`${option}=${numbers[0]}\`.`
      : `The file has no ${noun} for \`${option}\` to choose.`;
  return new Unusable(option === 'block' ? 'AMBIGUOUS_BLOCK' : 'AMBIGUOUS_PLATE', message, { option });
}

function asked(all: readonly Rated[], offered: readonly Rated[], { options }: Job): Rated[] | undefined {
  const { block, plate, header } = options;
  if (typeof plate === 'number') {
    const plates = offered.filter((each) => each.plate);
    if (!plates[plate - 1]) throw question('plate', plates);
    return plates.slice(plate - 1, plate);
  }
  if (typeof header === 'number') {
    const own = all.find((each) => each.sections && each.header.number === header);
    const below = all.find((each) => each.sections && each.titles.at(-1)?.number === header);
    const first = own && rowsOf(own).length === 0 ? (below ?? own) : own;
    return first ? (block === 'all' ? likeOf(first, all.slice(all.indexOf(first))) : [first]) : [];
  }
  if (block === undefined || block === 'all') return undefined;
  const matching = typeof block === 'number' ? offered.slice(block - 1, block) : titled(block, offered);
  if (matching.length === 1) return matching;
  const lead =
    matching.length === 0
      ? `There is no block ${quote(block)}. `
      : `Several blocks are titled ${quote(block)}. `;
  throw question('block', offered, offered, lead);
}

/** By the whole title, or else by one of its cells, or else by any part of it. */
function titled(name: string, blocks: readonly Rated[]): Rated[] {
  const wanted = folded(name);
  const cellsOf = ({ titles, plate }: Rated): string[] => [
    ...titles.flatMap(filledTexts),
    plate?.label ?? '',
  ];
  const ways = [
    ({ title }: Rated) => folded(title) === wanted,
    (block: Rated) => cellsOf(block).some((text) => folded(text.replace(/^\[|\]$/g, '')) === wanted),
    ({ title }: Rated) => folded(title).includes(wanted),
  ];
  return ways.map((way) => blocks.filter(way)).find(({ length }) => length > 0) ?? [];
}

const likeOf = (first: Rated, among: readonly Rated[]): Rated[] =>
  among.filter(({ header, plate }) => !plate && namesOf(header) === namesOf(first.header));

function likeliest(
  all: readonly Rated[],
  offered: readonly Rated[],
  { options, table, names }: Job,
): Rated[] {
  const fields = table.columns.inOrder.filter(({ read }) => read);
  const hasRows = (block: Rated): boolean =>
    !isAmong(block.header.number, options.skip) &&
    rowsOf(block).some(({ number }) => !isAmong(number, options.skip));
  const usable = offered.filter(
    (block) => block.fit > 0 && hasRows(block) && !(block.plate && options.plate === 'none'),
  );
  // Settings that happen to start with a field's name have no numbers under it.
  const withNumbers = usable.filter(
    (block) => block.plate ?? rowsOf(block).some(({ cells }) => cells.some(holdsMeasure)),
  );
  const byFit = (blocks: readonly Rated[]): Rated[] =>
    blocks.toSorted(
      (a, b) => b.fit - a.fit || (a.fit === 1 ? filledWidth(b.header) - filledWidth(a.header) : 0),
    );
  const candidates = usable.filter(
    (block) => block.fit > 1 || withNumbers.length === 0 || withNumbers.includes(block),
  );
  const [best] = byFit(candidates);
  // A header with no rows is still the header.
  if (!best)
    return byFit(
      all.filter(({ fit, plate, header }) => fit > 0 && !plate && !isAmong(header.number, options.skip)),
    ).slice(0, 1);

  const namesMeasure = ({ header }: Rated): boolean =>
    header.cells.some((cell) =>
      names.matches(textOf(cell)).some(({ field }) => isMeasured(field) && !namesWell(field)),
    );
  const isRival = (other: Rated): boolean => {
    if (other.plate) return best.fit <= 2 && (best.plate !== undefined || fields.some(namesWell));
    if (other.fit === 1)
      return best.fit === 1 && filledWidth(other.header) >= Math.min(3, filledWidth(best.header));
    return other.fit === best.fit || namesMeasure(other);
  };
  const rivals = candidates.filter((block) => block === best || isRival(block));
  if (options.block === 'all' && !best.plate) return likeOf(best, candidates);
  if (rivals.length === 1) return rivals;
  throw best.plate
    ? question(
        'plate',
        offered.filter(({ plate }) => plate),
        rivals,
      )
    : question('block', offered, rivals, 'Several blocks could fill the table. ');
}
