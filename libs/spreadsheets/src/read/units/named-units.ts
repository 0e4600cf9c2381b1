import { type Field, splitUnit } from '@benchform/form-engine';
import { filledTexts, type Grid, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import type { DataLine, FoundTable, Heading, Mapped } from '../layout/found-table';
import { folded } from '../layout/names';
import { hintsInName, hintsInNote, isRival, statedForAll } from './hints';
import { conversionFrom, isCounted, looksLikeUnit } from './spelling';
import { saysAnything, type Stated, statedBy, statedIn, wantedBy } from './stated';

const UNIT_WORD = /(?:^|[\s_])(?:units?|uom|einheit|unit[ée]|unidad)$/i;
const UNIT_TITLE = /^(?:units?|uom|einheit|unit[ée]|unidad)\s*[:=]?\s+(.{1,40})$|\bin (.{1,30}?)[.)]?$/i;
const ROWS_LOOKED_AT = 50;

/** A file's table, with all the lines around and among its rows. */
export interface Surroundings {
  readonly found: FoundTable;
  readonly grid: Grid;
  readonly mapped: readonly Mapped[];
  readonly notes: readonly Line[];
}

/** What stands over several columns. Only merged cells show for certain which those are. */
interface Group extends Stated {
  readonly reach: 'certain' | 'likely' | 'title';
}

/** Gives all that the file says of the unit and scale of a column's number on each line. */
export function unitsNamedFor(
  { field: { definition } }: Mapped,
  column: number,
  { found, grid, mapped, notes }: Surroundings,
): (line: DataLine) => Stated[] {
  const wanted = wantedBy(definition).unit;
  const { own, shared } = unitColumns(column, found);
  // A unit that is imported with its number is not lost, unless the field has one of its own.
  const beside = own.filter((each) => wanted ?? mapped.every((other) => other.column !== each));
  const [ofHeading, ofText] = [remembering(read), remembering(statedBy)];
  const ofPlainCell = remembering(({ direct, groups }: ReturnType<typeof read>) =>
    withHints(settled(direct, [...groups, ...below], wanted)),
  );
  const lastRow = found.rows.at(-1)?.number ?? 0;
  // Among the rows, a line may speak of those above it or of those below.
  const below = notes.flatMap((line): Group[] => {
    const stated = statedForAll(line);
    return stated && line.number > lastRow ? [{ ...stated, reach: 'likely' }] : [];
  });
  const hints = wanted
    ? [
        ...hintsInName(found.headers[column] ?? '', definition, wanted),
        ...notes.flatMap((line) => hintsInNote(line, column)),
      ]
    : [];
  const hint = hints.find(({ unit }) => isRival(unit, wanted ?? ''));

  /** A hint counts only where nothing names the unit for certain. */
  function withHints(stated: Stated[]): Stated[] {
    const isNamed = stated.some(({ unit }) => unit !== undefined);
    return hint && !isNamed ? [...stated, { unit: hint.unit, unsure: hint.where }] : stated;
  }

  function read(heading: Heading): { direct: Stated[]; groups: Group[] } {
    const { names, under, over, titles } = heading;
    const above = over.flatMap((line) => groupOver(line, column, grid, definition));
    const isBare = ({ text }: { text: string }): boolean => looksLikeUnit(statedBy(text).unit ?? 'g');
    const direct = [
      statedIn(names[column] ?? '', definition),
      ...under.map(({ cells }) => statedUnder(textOf(cells[column]), definition)),
      ...above.filter((group) => group.reach === 'certain' && isBare(group)),
    ];
    const inTitles = titles.flatMap((line): Group[] => {
      const [, after, within] = UNIT_TITLE.exec(filledTexts(line).join(' ')) ?? [];
      const { unit, power } = statedBy(after ?? within ?? '');
      return after || looksLikeUnit(unit ?? 'g') ? [{ unit, power, reach: 'title' }] : [];
    });
    // The last title is about the table, even where an empty line follows it.
    const title = over.length === 0 ? titles.slice(-1).filter((line) => filledTexts(line).length === 1) : [];
    const inTitle = title.flatMap((line) =>
      groupOver({ ...line, number: 0, cells: filledTexts(line) }, column, grid, definition),
    );
    return {
      direct: direct.filter(saysAnything),
      groups: [...above, ...inTitles, ...inTitle].filter(saysAnything),
    };
  }

  return ({ cells, heading = found.heading }) => {
    const cell = cells[column];
    // A header that is repeated further down need not repeat its units.
    const [near, first] = [ofHeading(heading), ofHeading(found.heading)];
    const stated = near.direct.length + near.groups.length > 0 ? near : first;
    const { direct } = stated;
    const groups = [...stated.groups, ...below];
    if (!isFilled(cell)) return settled(direct, [], wanted);
    const inCell = typeof cell === 'object' && cell.kind === 'number' ? (cell.unit ?? '') : '';
    const ofCell = [inCell, ...beside.map((each) => textOf(cells[each]))].map(ofText).filter(saysAnything);
    const ofLine = shared.map((each): Group => ({ ...ofText(textOf(cells[each])), reach: 'title' }));
    if (ofCell.length + ofLine.length === 0) return ofPlainCell(stated);
    return withHints(settled([...direct, ...ofCell], [...groups, ...ofLine], wanted));
  };
}

function remembering<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, work(key)).get(key) as Value);
}

/** A header's second line may go on with its name, as in `diam. (µm)`. */
function statedUnder(text: string, field: Field): Stated {
  const [whole, within] = [statedBy(text), statedIn(text, field)];
  if (looksLikeUnit(whole.unit ?? 'g')) return whole;
  return saysAnything(within) ? within : whole;
}

/** What is said for several columns counts for those that it can be the unit of, and that name none themselves. */
function settled(direct: readonly Stated[], groups: readonly Group[], wanted: string | undefined): Stated[] {
  const isNoun = ({ unit }: Stated): boolean => unit !== undefined && isCounted(unit);
  const ownUnit = direct.find((each) => each.unit !== undefined && !isNoun(each))?.unit;
  const hasScale = direct.some(({ power, doubt }) => power !== undefined || doubt !== undefined);
  const taken = groups.flatMap(({ reach, ...stated }): Stated[] => {
    const { unit, power } = stated;
    const target = ownUnit ?? wanted;
    if (unit !== undefined && !isNoun(stated)) {
      const fits = target !== undefined && conversionFrom(unit, target) !== undefined;
      if (ownUnit) return fits && !hasScale && conversionFrom(unit, ownUnit)?.isIdentity ? [stated] : [];
      const isOfAnotherKind = conversionFrom(unit, `1000 ${unit}`) !== undefined;
      return fits || reach === 'certain' || (reach === 'likely' && !isOfAnotherKind) ? [stated] : [];
    }
    if (hasScale || target === '%') return [];
    if (reach === 'certain') return [{ ...stated, unit: undefined }];
    return [{ doubt: power === undefined ? stated.doubt : `10^${power}` }];
  });
  const all = [...direct, ...taken].filter(saysAnything);
  // In `Viable cells` over `/mL`, the word is part of the name.
  const saysMore = all.some((each) => !isNoun(each) || each.power !== undefined);
  return all.map((each) => (saysMore && isNoun(each) ? { ...each, unit: undefined } : each));
}

/** What a line above the header says over a column. Saved as text, merged cells leave their words in the first. */
function groupOver(line: Line, column: number, grid: Grid, field: Field): (Group & { text: string })[] {
  const { number, cells } = line;
  const merges = grid.merged?.filter(({ top, bottom }) => top <= number && number <= bottom) ?? [];
  const merge = merges.find(({ left, right }) => left <= column && column <= right);
  const from = merge?.left ?? cells.findLastIndex((cell, at) => at <= column && isFilled(cell));
  const text = textOf(cells[from]);
  const isCertain = merge !== undefined || from === column;
  if (text === '' || (!isCertain && merges.some(({ left }) => left === from))) return [];
  const isAlone = filledTexts(line).length === 1;
  // A line such as `Volume (µL), 50` or `Seeded: 10^6 cells` is a setting.
  if (
    holdsMeasure(cells[from + 1]) &&
    splitUnit(text).name !== '' &&
    !saysAnything({ ...statedBy(textOf(cells[from + 1])), unit: undefined })
  )
    return [];
  if (/[:=]\s*\S/.test(text) || (text.endsWith(':') && !isAlone)) return [];
  const isTitle = from === 0 && isAlone && !(column === 0 && looksLikeUnit(statedBy(text).unit ?? 'g'));
  const stated = statedIn(text, field, isTitle || !isCertain);
  if (isTitle) return [{ ...stated, doubt: undefined, text, reach: 'title' }];
  // A unit by itself stands over its own column only.
  if (!isCertain && looksLikeUnit(statedBy(text).unit ?? 'g') && !isAlone) return [];
  return [{ ...stated, text, reach: isCertain ? 'certain' : 'likely' }];
}

/** `own` are the next one and one that is named after it, as `Mass unit` is. A file's only `Unit` column is `shared`. */
function unitColumns(
  column: number,
  { headers, kind, rows }: FoundTable,
): { own: number[]; shared: number[] } {
  if (kind === 'export') return { own: [], shared: [] };
  const all = headers.flatMap((header, at) =>
    at !== column && UNIT_WORD.test(header) ? [{ at, of: folded(header.replace(UNIT_WORD, '')) }] : [],
  );
  const name = folded(splitUnit(headers[column] ?? '').name);
  const isAfterNumbers = (at: number): boolean =>
    rows.slice(0, ROWS_LOOKED_AT).some(({ cells }) => /^[<>\s+−-]*[\d.,]+$/.test(textOf(cells[at - 1])));
  const isOthers = (of: string): boolean =>
    of !== name && headers.some((header) => of !== '' && folded(header) === of);
  const unclaimed = all.filter(({ of }) => !isOthers(of));
  return {
    own: unclaimed
      .filter(({ at, of }) => at === column + 1 || (of !== '' && of === name))
      .map(({ at }) => at),
    shared: unclaimed.filter(({ at }) => all.length === 1 || !isAfterNumbers(at)).map(({ at }) => at),
  };
}
