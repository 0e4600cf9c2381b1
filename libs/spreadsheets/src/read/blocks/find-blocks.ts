import { splitUnit } from '@benchform/form-engine';
import { filledTexts, filledWidth, firstText, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import type { Job } from '../job';
import { folded, spellingOf } from '../layout/names';
import { isAnnounced, isFailure, isSampleWord, isSignOff } from '../layout/wording';
import { isAmong } from '../options';
import { isExportHeader } from './best-header';
import type { Plate } from './plate';

/** A header with the lines that belong to it. */
export interface Section {
  readonly titles: readonly Line[];
  readonly header: Line;
  readonly lines: Line[];
}

/** A list has several sections where its header is repeated, as on each page of a report. */
export type Block = { readonly titles: readonly Line[]; readonly header: Line } & (
  | { readonly plate: Plate; readonly sections?: never }
  | { readonly plate?: never; readonly sections: Section[] }
);

const MOST_TITLES = 6;
const ROWS_LOOKED_AT = 20;

/** Cuts a file into its lists and plates. `sure` is a line that is known to be a header. */
export function findBlocks(
  lines: readonly Line[],
  plates: readonly Plate[],
  sure: Line | undefined,
  job: Job,
): Block[] {
  const blocks: Block[] = [];
  const inPlates = new Set(plates.flatMap((plate) => plate.lines));
  const plateHeaders = new Set(plates.map(({ header }) => header));
  /** The lines since the last header or plate. While a list is open, they are its last section's. */
  let loose: Line[] = [];
  let open: OpenList | undefined;
  const seen = new Set<string>();

  const takeTitles = (header: Line): Line[] => loose.splice(loose.length - countTitles(loose, header, open));
  for (const [at, line] of lines.entries()) {
    if (inPlates.has(line)) continue;
    if (plateHeaders.has(line)) {
      const titles = takeTitles(line);
      blocks.push(
        ...plates.filter(({ header }) => header === line).map((plate) => ({ titles, header: line, plate })),
      );
      [loose, open] = [[], undefined];
    } else if (line === sure || isHeader(line, lines[at + 1], loose, open, job)) {
      if (!open) for (const each of loose.slice(-100)) seen.add(pageless(each));
      const section = { titles: takeTitles(line), header: line, lines: [] };
      const isChosen = line.number === job.options.header;
      if (open && !isChosen && continues(open, section, lines[at + 1], job)) open.sections.push(section);
      else {
        // The first line of a header of two has no rows, and hands on its titles.
        const handed = open && loose.length === 0 && !line.followsGap ? [...open.titles, open.header] : [];
        const titles = [...handed, ...section.titles].slice(-MOST_TITLES);
        const known = new Set([...(open ? [] : seen), ...titles.map(pageless)]);
        open = { titles, header: line, sections: [section], measured: new Set(), known };
        blocks.push(open);
        seen.clear();
      }
      loose = section.lines;
    } else if (loose.push(line) <= ROWS_LOOKED_AT && open?.sections.length === 1)
      line.cells.forEach((cell, column) => holdsMeasure(cell) && open?.measured.add(column));
  }
  return blocks;
}

interface OpenList {
  readonly titles: readonly Line[];
  readonly header: Line;
  readonly sections: Section[];
  /** The columns in which its first rows have numbers or dates. */
  readonly measured: Set<number>;
  /** The lines above it, which a new page may repeat. */
  readonly known: ReadonlySet<string>;
}

const pageless = (line: Line): string => spellingOf(line).replace(/page\d+(of\d+|\/\d+)?/, '');

const isRowOf = ({ cells }: Line, { measured }: OpenList): boolean =>
  cells.some((cell, column) => measured.has(column) && holdsMeasure(cell));

function isHeader(
  line: Line,
  next: Line | undefined,
  loose: readonly Line[],
  open: OpenList | undefined,
  job: Job,
): boolean {
  const { cells } = line;
  if (isAmong(line.number, job.options.keep)) return false;
  if (isExportHeader(open?.header)) return isExportHeader(line);
  if (open && isRowOf(line, open)) {
    // A header may hold numbers, such as wavelengths.
    const repeats = (column: number): boolean =>
      isFilled(cells[column]) && textOf(cells[column]) === textOf(open.header.cells[column]);
    return (
      repeats(cells.findIndex(isFilled)) &&
      (spellingOf(line) === spellingOf(open.header) || job.names.count(line) >= 2)
    );
  }
  const named = job.names.count(line);
  if (named >= 2 || (open && spellingOf(line) === spellingOf(open.header))) return true;

  const texts = filledTexts(line);
  if (texts.length < 2 || cells.some(holdsMeasure) || texts.some(isFailure) || !next) return false;
  if (open && loose.length === 0) {
    const { header } = open;
    const fillsGaps = cells.some((cell, column) => isFilled(cell) !== isFilled(header.cells[column]));
    return named > 0 && fillsGaps;
  }
  const overNumbers = cells.filter(
    (cell, column) => isFilled(cell) && holdsMeasure(next.cells[column]),
  ).length;
  if (!open) return overNumbers > 0;
  const hasTitle = countTitles(loose, line, open) > 0;
  if (named > 0) return line.followsGap || hasTitle;
  const isOtherWidth =
    filledWidth(line) > filledWidth(open.header) ||
    (overNumbers === texts.length - 1 && texts.length * 2 <= filledWidth(open.header));
  return (
    overNumbers > 0 &&
    isFilled(cells[0]) &&
    (hasTitle || (line.followsGap && (isOtherWidth || overNumbers > 1)))
  );
}

/** How many of the last lines are the titles of `header`, and no rows of the list above it. */
function countTitles(loose: readonly Line[], header: Line, open: OpenList | undefined): number {
  const last = loose.slice(-MOST_TITLES);
  const start = last.findLastIndex(({ followsGap }) => followsGap);
  if (!open) return header.followsGap ? Math.min(1, last.length) : last.length - Math.max(start, 0);

  const width = filledWidth(open.header);
  const isTitle = (line: Line, at: number): boolean => {
    const { length } = filledTexts(line);
    const first = firstText(line);
    if (isAnnounced(first) || open.known.has(pageless(line))) return true;
    const likeEarlier = (title: Line): boolean =>
      folded(firstText(title)).replace(/\d+$/, '') === folded(first).replace(/\d+$/, '');
    if (length <= 2 && /\p{L}/u.test(first) && open.titles.some(likeEarlier)) return true;
    // With no gap above it, a lone word may be a sample that was not measured.
    const isLoneWord = length === 1 && width > 1 && !header.followsGap && /^\p{L}{3}/u.test(first);
    if (start < 0)
      return isLoneWord && at === last.length - 1 && (open.titles.length > 0 || !isSampleWord(first));
    return length === 1 ? width > 1 : !header.followsGap && (!isRowOf(line, open) || length * 2 <= width);
  };
  return last.length - 1 - last.findLastIndex((line, at) => at < start || !isTitle(line, at));
}

/** The same names in the same columns, whatever their units. */
export const namesOf = ({ cells }: Line): string =>
  cells
    .map((cell) => folded(splitUnit(textOf(cell)).name))
    .join('\t')
    .trimEnd();

/** A new page has the same header and no new title, and does not start over with the same samples. */
function continues(
  open: OpenList,
  { header, titles }: Section,
  first: Line | undefined,
  { options }: Job,
): boolean {
  const isSkipped = isAmong(header.number, options.skip);
  const compared = isSkipped ? namesOf : spellingOf;
  if (compared(header) !== compared(open.header)) return false;
  const isOld = (title: Line): boolean => open.known.has(pageless(title)) || isSignOff(firstText(title));
  if (!titles.every(isOld)) return false;
  const column = open.header.cells.findIndex(isFilled);
  const keyOf = (line: Line | undefined): string => textOf(line?.cells[column]);
  const [top, second] = open.sections[0]?.lines ?? [];
  const startsOver = keyOf(first) !== '' && keyOf(first) === keyOf(top) && keyOf(top) !== keyOf(second);
  return isSkipped || isExportHeader(header) || !startsOver;
}
