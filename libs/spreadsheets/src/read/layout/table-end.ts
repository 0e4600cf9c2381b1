import { readNumberText } from '@benchform/form-engine';
import { type Cell, filledTexts, firstText, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import { looksLikeRow, type Shape, type Verdict } from './notes';
import {
  isAnnounced,
  isCaption,
  isFact,
  isFailure,
  isSectionMark,
  isSettingsTitle,
  isSignOff,
  isStatistic,
  isSummary,
} from './wording';

const SAMPLE_WORD = /^(blank|control|standard|std|sample|ntc|qc|ref|cal|neg|pos)/i;
const ROWS_LOOKED_AT = 200;

/** The lines of a part that follow or sum up its rows, and so are none. */
export function judgeEnd(lines: readonly Line[], shape: Shape): Map<Line, Verdict> {
  const verdicts = new Map<Line, Verdict>();
  for (const judge of [settingsBelow, summaries, unusedLines]) {
    const left = lines.filter((line) => !verdicts.has(line));
    for (const [line, verdict] of judge(left, shape)) verdicts.set(line, verdict);
  }
  return verdicts;
}

/** The columns that every one of these lines fills. */
function alwaysFilled(rows: readonly Line[]): number[] {
  const columns = rows[0]?.cells.map((_, column) => column) ?? [];
  return columns.filter((column) => rows.every(({ cells }) => isFilled(cells[column])));
}

/** Below a gap or a section's mark, lines that are built unlike the rows above are something else. */
function* settingsBelow(lines: readonly Line[], shape: Shape): Iterable<[Line, Verdict]> {
  const opens = (line: Line): boolean =>
    line.followsGap || (filledTexts(line).length === 1 && isSectionMark(firstText(line)));
  const starts = lines.flatMap((line, at) => (at > 0 && opens(line) ? [at] : []));
  const rows = lines
    .slice(0, starts[0])
    .filter((line) => looksLikeRow(line, shape))
    .slice(0, ROWS_LOOKED_AT);
  if (rows.length === 0) return;
  const filled = alwaysFilled(rows);
  const areNumbered = rows.every((row) => /\d/.test(firstText(row)));
  const isStranger = (line: Line): boolean => {
    const first = firstText(line);
    if (isCaption(first) || isFact(first)) return true;
    const isWord = /^\p{L}{3}\D*$/u.test(first) && !SAMPLE_WORD.test(first) && !isFailure(first);
    return areNumbered && isWord && !shape.isChoice(line, line.cells.findIndex(isFilled));
  };
  const isShort = (line: Line): boolean => filledTexts(line).length < filled.length;

  let isPastEnd = false;
  for (const [index, start] of starts.entries()) {
    const paragraph = lines.slice(start, starts[index + 1]);
    const [top, second] = paragraph as [Line, ...Line[]];
    const first = firstText(top);
    const isLone = shape.width > 1 && filledTexts(top).length === 1 && !holdsMeasure(first);
    const hasTitle =
      isLone &&
      (isSectionMark(first) ||
        (second !== undefined &&
          (isSettingsTitle(first) ||
            isStranger(top) ||
            (shape.hasDelimiters && top.cells.length === 1 && /^\p{L}{4}/u.test(first)))));
    const body = hasTitle ? paragraph.slice(1) : paragraph;
    const strangers = body.filter(isStranger).length;
    const isPlainly: boolean =
      (hasTitle &&
        (isSettingsTitle(first) ||
          /^~/.test(first) ||
          (isSectionMark(first) && strangers === body.length))) ||
      (body.length > 1 &&
        body.some((line) => looksLikeRow(line, shape)) &&
        body.every((line) => isFact(firstText(line)) || isSignOff(firstText(line)))) ||
      (strangers * 2 >= body.length &&
        filled.length > 2 &&
        body.every(isShort) &&
        (body.length > 1 || isPastEnd));
    const overWords =
      second &&
      !looksLikeRow(top, shape) &&
      looksLikeRow(second, shape) &&
      shape.measured.some((column) => isFilled(top.cells[column]) && !isFailure(textOf(top.cells[column])));
    const hasRows = body.some((line) => looksLikeRow(line, shape));
    const isUnlike = hasTitle || overWords || strangers * 2 >= body.length || isPastEnd;
    if (isPlainly) for (const line of paragraph) yield [line, 'beyond'];
    // Lines with no number in them are left to be judged by their wording.
    else if (isUnlike && hasRows && !isSummary(first))
      for (const line of paragraph)
        yield [
          line,
          isAnnounced(firstText(line)) &&
          !looksLikeRow(line, shape) &&
          !hasTitle &&
          filledTexts(line).length === 1
            ? 'note'
            : 'apart',
        ];
    isPastEnd ||= isPlainly;
  }
}

function numberIn(cell: Cell | undefined): number | undefined {
  if (typeof cell === 'object') return cell.kind === 'number' ? cell.value : undefined;
  const read = readNumberText(textOf(cell).replace(/^(-?\d+),(\d+)$/, '$1.$2'));
  return typeof read === 'number' ? read : undefined;
}

/** A summary says so in any of its cells, or is a formula over the rows, or has no name and holds their sum or mean. */
function* summaries(lines: readonly Line[], shape: Shape): Iterable<[Line, Verdict]> {
  const [top] = lines;
  const labelOf = (line: Line, isLabel: (text: string) => boolean): number =>
    line.cells.findIndex(
      (cell, column) =>
        typeof cell === 'string' &&
        !holdsMeasure(cell) &&
        isLabel(textOf(cell)) &&
        !shape.isChoice(line, column),
    );
  const labels = lines.map((line) => labelOf(line, isSummary));
  const rows = lines.filter((line, at) => labels[at] === -1 && !line.isTotal && looksLikeRow(line, shape));
  const filled = alwaysFilled(
    rows.slice(0, Math.min(ROWS_LOOKED_AT, Math.max(1, Math.ceil(rows.length / 2)))),
  );
  const lacksCells = ({ cells }: Line): boolean => filled.some((column) => !isFilled(cells[column]));
  const isNameless = ({ cells }: Line): boolean => !shape.named.some((column) => isFilled(cells[column]));
  // In a running total or a moving average, every line sums up those above it.
  const trustsFormulas =
    lines.filter(({ isTotal }) => isTotal).length <= Math.max(rows.length, 1) ||
    lines.every((line) => !line.isTotal || lacksCells(line));
  const lastRow = rows.at(-1)?.number ?? 0;

  let [follows, isApart] = [false, false];
  for (const [at, line] of lines.entries()) {
    if (at === 0) continue;
    const lead = line.cells.findIndex(isFilled);
    const [label = -1, statistic] = [labels[at], labelOf(line, isStatistic)];
    isApart = line.followsGap || (isApart && follows);
    // A column such as `Fraction` or `Statistic` may say Total or Mean of any sample.
    const isUsual =
      label > lead &&
      !lacksCells(line) &&
      (labels[0] === label ||
        (/^total/i.test(textOf(line.cells[label])) && (line.number < lastRow || labels.indexOf(label) < at)));
    const isLabelled =
      (label >= 0 && !isUsual) ||
      (statistic >= 0 &&
        top &&
        labelOf(top, isStatistic) !== statistic &&
        (follows ||
          (isApart && statistic === lead) ||
          (statistic === lead && lacksCells(line) && looksLikeRow(line, shape))));
    const isFormula =
      (line.isTotal === true &&
        trustsFormulas &&
        (lacksCells(line) || line.number > lastRow) &&
        !lines[at - 1]?.isTotal) ||
      (line.isTotal === true && follows);
    const isBare = isNameless(line) && lacksCells(line);
    follows =
      Boolean(isLabelled) ||
      isFormula ||
      (isBare && (follows || (line.number >= Number(rows.at(-3)?.number ?? 0) && addsUp(line, rows, shape))));
    if (follows)
      yield [line, isFormula && !isLabelled && (isBare || shape.named.length === 0) ? 'formula' : 'summary'];
  }
}

function addsUp(line: Line, rows: readonly Line[], { measured }: Shape): boolean {
  const above = rows.filter(({ number }) => number < line.number);
  return measured.some((column) => {
    const own = numberIn(line.cells[column]);
    const numbers = above.flatMap(({ cells }) => numberIn(cells[column]) ?? []);
    // That 3 follows 1 and 2 proves nothing.
    const isTelling = numbers.length > 2 || numbers.some((each) => !Number.isInteger(each) || each > 9);
    const counts = numbers.every((each, at) => each === Number(own) - numbers.length + at);
    if (own === undefined || numbers.length < 2 || !isTelling || counts) return false;
    const sum = numbers.reduce((total, each) => total + each, 0);
    const slack = 0.51 * 10 ** -(String(own).split('.')[1]?.length ?? 0);
    return [sum, sum / numbers.length].some((summary) => Math.abs(summary - own) <= slack);
  });
}

/** A sheet that was prepared for more samples ends in lines that hold only their number, formulas and what every line has. */
function* unusedLines(lines: readonly Line[], shape: Shape): Iterable<[Line, Verdict]> {
  const [top, second] = lines;
  if (!top || !second || shape.width < 2) return;
  const lead = top.cells.findIndex(isFilled);
  const countOf = ({ cells }: Line): number => Number(/^#?(\d+)[.)]?$/.exec(textOf(cells[lead]))?.[1]);
  // Where nothing else names the samples, 007 and 008 are their names.
  const isName = shape.named.length === 1 && shape.named[0] === lead;
  const counts = !isName && !shape.hasUnit(lead) && countOf(second) === countOf(top) + 1;
  const isFixed = top.cells.map(
    (cell, column) =>
      !holdsMeasure(cell) && lines.every(({ cells }) => textOf(cells[column]) === textOf(cell)),
  );
  const isUnused = (line: Line, at: number): boolean =>
    line.cells.every((cell, column) => {
      if (column === lead && counts)
        return countOf(line) === countOf(lines[at - 1] ?? line) + 1 || !isFilled(cell);
      const isBlankResult = line.calculated?.includes(column) && (numberIn(cell) ?? 0) === 0;
      return !isFilled(cell) || isFixed[column] || isBlankResult;
    });
  const end = lines.findLastIndex((line, at) => !isUnused(line, at) && !isAnnounced(firstText(line))) + 1;
  const hasMore = lines.slice(0, end).some((line) => filledTexts(line).length > 1);
  for (const [at, line] of lines.entries())
    if (hasMore && at >= end && isUnused(line, at) && (counts || line.calculated)) yield [line, 'unused'];
}
