// Units that a file names away from the usual places: in a note, or run into a column's name.
import { type Field, quote } from '@benchform/form-engine';
import { filledTexts, type Grid, holdsMeasure, type Line, textOf } from '../grid';
import type { FoundTable } from '../layout/found-table';
import { quoteLine } from '../layout/skipped';
import { conversionFrom, isForeignUnit, looksLikeUnit } from './spelling';
import { saysAnything, type Stated, statedBy } from './stated';

const FOR_ALL =
  /^(?:(?:units?|uom|einheit|unit[ée]|unidad)(?:\s*[:=]\s*|\s+)|all (?:\p{L}+ ){1,3}in )(.{1,40}?)\.?$/iu;
const LONGEST_NOTE = 300;

/** A unit that may be a column's, and the words that say where it was seen. */
export interface Hint {
  readonly unit: string;
  readonly where: string;
}

const isUnit = (stated: Stated): boolean => saysAnything(stated) && looksLikeUnit(stated.unit ?? 'g');

/** What a line such as `Unit: mg`, `Unit,mg` or `All masses in mg` says of the whole table. */
export function statedForAll(line: Line): Stated | undefined {
  const text = filledTexts(line)
    .join(' ')
    .replace(/^(?:[#*/]+|notes?:)\s*/i, '');
  const [, words] = FOR_ALL.exec(text) ?? [];
  const stated = words === undefined ? undefined : statedBy(words);
  return stated && isUnit(stated) && !line.cells.some((cell) => typeof cell === 'object')
    ? stated
    : undefined;
}

/** Whether numbers in this unit would be wrong if they were taken to be in the wanted one. */
export function isRival(unit: string, wanted: string): boolean {
  const conversion = conversionFrom(unit, wanted);
  if (conversion) return !conversion.isIdentity;
  return isForeignUnit(unit);
}

/** The lines among and below the rows that are neither rows nor the heading of any, and those that end the file. */
export function notesOf({ kind, parts, rows, heading, places }: FoundTable, { lines }: Grid): Line[] {
  if (kind === 'export') return [];
  const headings = new Set([heading, ...rows.map((row) => row.heading)]);
  const used = [
    ...rows,
    ...[...headings].flatMap((each) => each?.under ?? []),
    ...(places ?? []).map(({ line }) => line),
  ];
  const taken = new Set(used.map(({ number }) => number));
  const end = lines.findLastIndex(({ number, cells }) => taken.has(number) || cells.some(holdsMeasure));
  const all = new Set([...parts.flatMap((part) => part.lines), ...lines.slice(end + 1)]);
  return [...all].filter(({ number }) => !taken.has(number));
}

/** A unit after a number is that number's, as in `Capacity: 220 g`. A lone letter is more often a name. */
export function hintsInNote(line: Line, column: number): Hint[] {
  if (line.cells.some((cell) => typeof cell === 'object' || /^[\d.,+-]+$/.test(textOf(cell)))) return [];
  const words = filledTexts(line)
    .join(' ')
    .slice(0, LONGEST_NOTE)
    .split(/[\s:=,;()[\]]+/);
  const where = `Line ${line.number} (${quoteLine(line)})`;
  return words.flatMap((word, at) => {
    const [unit, before] = [word.replace(/\.$/, ''), words[at - 1] ?? ''];
    const isMeant = unit.length > 1 || /^(in|units?)$/i.test(before) || unit === textOf(line.cells[column]);
    return isMeant && looksLikeUnit(unit) && !/^[\d.]+$/.test(before) ? [{ unit, where }] : [];
  });
}

/** `WeightMg` or `CONC_MG_PER_ML`. Its case is lost, and `SerumMg` may be magnesium, so it is never sure. */
export function hintsInName(name: string, { key, label }: Field, wanted: string): Hint[] {
  if (name.length > LONGEST_NOTE) return [];
  const starts = [
    ...[key, label]
      .filter((own) => name.toLowerCase().startsWith(own.toLowerCase()))
      .map((own) => own.length),
    ...[
      ...name.matchAll(
        /(?<=[\p{Ll}\d])[\p{Lu}µμ]|(?<=\p{Lu})\p{Lu}\p{Ll}|(?<=\p{Lu}{2})\p{Ll}{2}|(?<=\D[\s_.-])\p{L}{2}/gu,
      ),
    ].map(({ index }) => index),
  ];
  for (const start of starts.sort((a, b) => a - b)) {
    const tail = name.slice(start).replace(/_?Per_?|_per_/i, '/');
    const lower = tail.toLowerCase();
    const spellings = [
      lower,
      lower.replace(/l\b/g, 'L'),
      tail.charAt(0).toLowerCase() + tail.slice(1),
      tail,
      `°${tail.replace(/^deg/i, '')}`,
    ];
    if (tail === '' || tail === 's') continue;
    if (spellings.some((unit) => conversionFrom(unit, wanted)?.isIdentity)) return [];
    const unit = spellings.find((each) => isRival(each, wanted));
    if (unit) return [{ unit, where: `The name ${quote(name)}` }];
  }
  return [];
}
