import { filledTexts, firstText, holdsMeasure, isFilled, type Line, numberIn, textOf } from '../grid';
import { linesBelow } from './lines-below';
import type { Shape, Verdict } from './notes';
import { summaries } from './summaries';
import { isAnnounced } from './wording';

/** The lines of a part that follow or sum up its rows, and so are none. */
export function judgeEnd(lines: readonly Line[], shape: Shape): Map<Line, Verdict> {
  const verdicts = new Map<Line, Verdict>();
  for (const judge of [linesBelow, summaries, unusedLines]) {
    const left = lines.filter((line) => !verdicts.has(line));
    for (const [line, verdict] of judge(left, shape)) verdicts.set(line, verdict);
  }
  return verdicts;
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
