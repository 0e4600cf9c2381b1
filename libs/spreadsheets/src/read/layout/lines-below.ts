import { alwaysFilled, filledTexts, firstText, holdsMeasure, isFilled, type Line, textOf } from '../grid';
import { hasMeasurement, looksLikeRow, type Shape, type Verdict } from './notes';
import {
  isAnnounced,
  isCaption,
  isComment,
  isFact,
  isFailure,
  isSampleWord,
  isSectionMark,
  isSettingsTitle,
  isSignOff,
  isSubheading,
  isSummary,
} from './wording';

const ROWS_LOOKED_AT = 200;

/** What the rows at the top of a table have in common. */
interface Pattern {
  readonly shape: Shape;
  readonly filledCells: number;
  /** Whether a line starts as a setting does, or with a word where the rows have names such as S1. */
  readonly isStranger: (line: Line) => boolean;
  /** `Batch 2` is none where the rows have such names. */
  readonly isHeading: (text: string) => boolean;
}

const isSetting = (line: Line): boolean => [isFact, isCaption, isSignOff].some((is) => is(firstText(line)));

const isLone = (line: Line, { width }: Shape): boolean =>
  width > 1 && !line.cells.some(holdsMeasure) && filledTexts(line).length === 1;

/** Words where the rows have numbers, and numbers below them. */
function headsNumbers(line: Line, next: Line | undefined, shape: Shape): boolean {
  const isWord = (column: number): boolean =>
    isFilled(line.cells[column]) && !isFailure(textOf(line.cells[column]));
  return (
    next !== undefined &&
    !looksLikeRow(line, shape) &&
    looksLikeRow(next, shape) &&
    shape.measured.some(isWord)
  );
}

function patternOf(lines: readonly Line[], shape: Shape): Pattern | undefined {
  const end = lines.findIndex(
    (line, at) => at > 0 && (line.followsGap || isSetting(line) || !looksLikeRow(line, shape)),
  );
  const rows = lines
    .slice(0, Math.min(end < 0 ? Infinity : end, ROWS_LOOKED_AT))
    .filter((line) => looksLikeRow(line, shape));
  if (rows.length === 0) return undefined;
  const areNumbered = rows.every((row) => /\d/.test(firstText(row)));
  const isStranger = (line: Line): boolean => {
    const first = firstText(line);
    if (isCaption(first) || isFact(first)) return true;
    const isWord = /^\p{L}{3}\D*$/u.test(first) && !isSampleWord(first) && !isFailure(first);
    return areNumbered && isWord && !shape.isChoice(line, line.cells.findIndex(isFilled));
  };
  const namesRuns = rows.some((row) => isSubheading(firstText(row)));
  const isHeading = (text: string): boolean => isSettingsTitle(text) || (!namesRuns && isSubheading(text));
  return { shape, isStranger, isHeading, filledCells: alwaysFilled(rows).length };
}

/** Where something else may begin: after a gap, at a title or a header, and at the settings that end the file. */
function startsIn(lines: readonly Line[], { shape, isStranger, isHeading }: Pattern): number[] {
  const settings = lines.findLastIndex((line) => !isSetting(line)) + 1;
  const isTitle = (line: Line): boolean =>
    isLone(line, shape) && [isSectionMark, isHeading].some((is) => is(firstText(line)));
  const opens = (line: Line, at: number): boolean => {
    if (line.followsGap || isTitle(line)) return true;
    const before = lines[at - 1] as Line;
    if (isTitle(before) || (isLone(before, shape) && before.followsGap)) return false;
    if (at === settings) return lines.length - at > 1 || isCaption(firstText(line));
    const [next, third] = [lines[at + 1], lines[at + 2]];
    if (next && isLone(line, shape)) return headsNumbers(next, third, shape) && isStranger(line);
    return headsNumbers(line, next, shape) && isStranger(line) && !isLone(before, shape);
  };
  return lines.flatMap((line, at) => (at > 0 && opens(line, at) ? [at] : []));
}

/** Lines below the rows that are built unlike them: settings, or a table whose header says little. */
export function* linesBelow(lines: readonly Line[], shape: Shape): Iterable<[Line, Verdict]> {
  const pattern = patternOf(lines, shape);
  if (!pattern) return;
  const starts = startsIn(lines, pattern);
  let isPastEnd = false;
  for (const [index, start] of starts.entries()) {
    const paragraph = lines.slice(start, starts[index + 1]) as [Line, ...Line[]];
    const verdict = judgeParagraph(paragraph, pattern, isPastEnd);
    isPastEnd ||= verdict === 'beyond';
    for (const line of verdict ? paragraph : []) {
      const isNote = verdict === 'apart' && isLone(line, shape) && isAnnounced(firstText(line));
      yield [line, isNote ? 'note' : (verdict as Verdict)];
    }
  }
}

/** Nothing for more rows, and for lines with no number in them, which are judged by their wording. */
function judgeParagraph(
  paragraph: readonly [Line, ...Line[]],
  { shape, isStranger, isHeading, filledCells }: Pattern,
  isPastEnd: boolean,
): 'beyond' | 'apart' | undefined {
  const [top, second] = paragraph;
  const first = firstText(top);
  const isBare = shape.hasDelimiters && top.cells.length === 1 && /^\p{L}{4}/u.test(first);
  const mayBeTitle = isHeading(first) || isStranger(top) || (isBare && !isComment(first));
  const title = isLone(top, shape) && (isSectionMark(first) || (second && mayBeTitle)) ? first : '';
  const body = title ? paragraph.slice(1) : paragraph;
  const strangers = body.filter(isStranger).length;
  const isStrange = strangers * 2 >= body.length;
  const hasNumbers = body.some((line) => hasMeasurement(line, shape));

  // `Calibration` over more rows may be a sample that was not measured.
  const isOverSettings = isStrange || !hasNumbers || isSectionMark(title) || /setting|parameter/i.test(title);
  if ((isSettingsTitle(title) && isOverSettings) || title.startsWith('~')) return 'beyond';
  if (isSettingsTitle(title) && !top.followsGap && !isBare) return undefined;
  if (isSectionMark(title) && strangers === body.length) return 'beyond';
  if (top.followsGap && hasNumbers && body.length > 1 && body.every(isSetting)) return 'beyond';
  const isNarrower = filledCells > 2 && body.every((line) => filledTexts(line).length < filledCells);
  if (isStrange && isNarrower && (body.length > 1 || isPastEnd)) return 'beyond';
  const isUnlike = title !== '' || isStrange || isPastEnd || headsNumbers(top, second, shape);
  return isUnlike && hasNumbers && !isSummary(first) ? 'apart' : undefined;
}
