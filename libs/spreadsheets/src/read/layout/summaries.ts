import { alwaysFilled, firstText, holdsMeasure, isFilled, type Line, numberIn, textOf } from '../grid';
import { looksLikeRow, type Shape, type Verdict } from './notes';
import { isStatistic, isSummary } from './wording';

const ROWS_LOOKED_AT = 200;

/** A summary says so in any of its cells, or is a formula over the rows, or has no name and holds their sum or mean. */
export function* summaries(lines: readonly Line[], shape: Shape): Iterable<[Line, Verdict]> {
  const columnsOf = (isLabel: (text: string) => boolean): number[] =>
    lines.map((line) =>
      line.cells.findIndex(
        (cell, column) => !holdsMeasure(cell) && isLabel(textOf(cell)) && !shape.isChoice(line, column),
      ),
    );
  const [labels, statistics] = [columnsOf(isSummary), columnsOf(isStatistic)];
  const rows = lines.filter((line, at) => labels[at] === -1 && !line.isTotal && looksLikeRow(line, shape));
  const upperRows = rows.slice(0, Math.min(ROWS_LOOKED_AT, Math.ceil(rows.length / 2)));
  const filled = alwaysFilled(upperRows);
  const lacksCells = ({ cells }: Line): boolean => filled.some((column) => !isFilled(cells[column]));
  const leadOf = ({ cells }: Line): number => cells.findIndex(isFilled);
  const lastRow = rows.at(-1)?.number ?? 0;
  const lastPlain = lines.findLastIndex(
    (line, at) => labels[at] === -1 && statistics[at] !== leadOf(line) && looksLikeRow(line, shape),
  );
  const areNumbered = upperRows.every((row) => /\d/.test(firstText(row)));

  /** A column such as `Fraction` or `Statistic` may say Total or Mean of any sample. */
  const saysSummary = (line: Line, at: number): boolean => {
    const column = labels[at] ?? -1;
    if (column < 0 || column === leadOf(line)) return column >= 0;
    if (!looksLikeRow(line, shape)) return false;
    if (lacksCells(line)) return true;
    const isAmongRows = line.number < lastRow || labels.indexOf(column) < at;
    return labels[0] !== column && !(isAmongRows && /^total/i.test(textOf(line.cells[column])));
  };
  /** `SD` or `Max` may be a sample's name, so its place must speak for it too. */
  const saysStatistic = (line: Line, at: number, follows: boolean): boolean => {
    const column = statistics[at] ?? -1;
    if (column < 0 || column === statistics[0]) return false;
    const isAtEnd = at > lastPlain && (areNumbered || at < lines.length - 1);
    return (
      follows ||
      (column === leadOf(line) &&
        (line.followsGap || (looksLikeRow(line, shape) && (isAtEnd || lacksCells(line)))))
    );
  };
  // In a running total or a moving average, row after row sums up those above it.
  const isRunning =
    lines.filter((line) => line.isTotal && !lacksCells(line)).length > Math.max(1, rows.length / 2);

  let follows = false;
  for (const [at, line] of lines.entries()) {
    if (at === 0) continue;
    const isLabelled: boolean = saysSummary(line, at) || saysStatistic(line, at, follows);
    const isFormula = line.isTotal === true && (lacksCells(line) || (!isRunning && line.number > lastRow));
    const isNameless = lacksCells(line) && !shape.named.some((column) => isFilled(line.cells[column]));
    const isNearEnd = line.number >= (rows.at(-3)?.number ?? 0);
    follows =
      isLabelled || isFormula || (isNameless && (follows || (isNearEnd && addsUp(line, rows, shape))));
    if (follows) yield [line, isFormula && isNameless && !isLabelled ? 'formula' : 'summary'];
  }
}

function addsUp(line: Line, rows: readonly Line[], { measured }: Shape): boolean {
  const above = rows.filter(({ number }) => number < line.number);
  return measured.some((column) => {
    const own = numberIn(line.cells[column]);
    const numbers = above.flatMap(({ cells }) => numberIn(cells[column]) ?? []);
    if (own === undefined || numbers.length < 2) return false;
    // That 3 follows 1 and 2 proves nothing.
    if (numbers.every((each, at) => each === own - numbers.length + at)) return false;
    const sum = numbers.reduce((total, each) => total + each, 0);
    const slack = 0.51 * 10 ** -(String(own).split('.')[1]?.length ?? 0);
    return [sum, sum / numbers.length].some((summary) => Math.abs(summary - own) <= slack);
  });
}
