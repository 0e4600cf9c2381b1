import { filledTexts, firstText, holdsMeasure, isFilled, type Line } from '../grid';
import { isAnnounced, isCaption, isComment, isFact, isSignOff } from './wording';

/** What is known about the table that a block of lines belongs to. */
export interface Shape {
  readonly width: number;
  /** The number and date columns. */
  readonly measured: readonly number[];
  /** A workbook has none, so its short lines tell nothing. */
  readonly hasDelimiters: boolean;
  /** The columns that tell one sample from another: all that are imported, but for the numbers. */
  readonly named: readonly number[];
  readonly isChoice: (line: Line, column: number) => boolean;
  readonly hasUnit: (column: number) => boolean;
}

/** A line that could be either data or a note is put to the user. */
export type Verdict = 'data' | 'note' | 'beyond' | 'formula' | 'unused' | 'doubtful' | 'apart' | 'summary';

interface Setting {
  /** It has fewer delimiters than any line of data. */
  readonly isNarrow: boolean;
  /** An empty line parts it from the data. */
  readonly isApart: boolean;
  /** The data has empty lines of its own. */
  readonly hasGaps: boolean;
}

const RULE = /^[-=_~]{3,}$/;

export const hasMeasurement = ({ cells }: Line, { measured }: Shape): boolean =>
  measured.some((column) => holdsMeasure(cells[column]));

/** `Temperature:, 21.5` has a number in the right place, and still is no row. */
export function looksLikeRow(line: Line, shape: Shape): boolean {
  return hasMeasurement(line, shape) && !isCaption(firstText(line));
}

/** A line drawn across the table, or the fence around one that was copied from a chat. */
export function isRule(line: Line, { width, hasDelimiters }: Shape): boolean {
  const texts = filledTexts(line);
  if (texts.length === 1 && /^```\w*$/.test(firstText(line))) return true;
  const spans = texts.length === width || (hasDelimiters && line.cells.length === 1);
  return width > 1 && spans && texts.every((text) => RULE.test(text));
}

/** A verdict for each line of a block. But for comments, notes are looked for only below its last sure row. */
export function judgeBlock(block: readonly Line[], shape: Shape): Verdict[] {
  const isSure = (line: Line): boolean =>
    shape.measured.length > 0
      ? looksLikeRow(line, shape) && !isFact(firstText(line))
      : !line.followsGap && !isAnnounced(firstText(line)) && filledTexts(line).length === shape.width;
  const end = block.findLastIndex(isSure) + 1;
  const narrowest = block
    .filter(isSure)
    .reduce((least, { cells }) => Math.min(least, cells.length), shape.width);
  const hasGaps = block.slice(1, end).some(({ followsGap }) => followsGap);

  let isApart = false;
  return block.map((line, at) => {
    const first = firstText(line);
    const isNarrow = shape.hasDelimiters && line.cells.length < narrowest;
    isApart ||= at >= end && at > 0 && line.followsGap;
    if (isApart && isFact(first)) return 'doubtful';
    if (hasMeasurement(line, shape)) return isApart && isCaption(first) ? 'doubtful' : 'data';
    if (at < end) return isNarrow && isComment(first) ? 'note' : 'data';
    return judgeLastLine(line, shape, { isNarrow, isApart, hasGaps });
  });
}

function judgeLastLine(line: Line, shape: Shape, { isNarrow, isApart, hasGaps }: Setting): Verdict {
  const [first = '', second] = filledTexts(line);
  const isAlone = second === undefined;
  if (isAnnounced(first)) {
    const isPlain = isAlone && shape.width > 1 && (isSignOff(first) || isComment(first));
    return isPlain || isNarrow || (isApart && (!hasGaps || isSignOff(first))) ? 'note' : 'doubtful';
  }
  const words = first.match(/\p{L}{2,}/gu)?.length ?? 0;
  if (words < 2) return isApart && isNarrow && /^\p{L}{4,}$/u.test(first) ? 'doubtful' : 'data';
  // "Out of range" where a number belongs is a result.
  const isSentence = words >= (shape.measured.includes(line.cells.findIndex(isFilled)) && !isNarrow ? 4 : 3);
  if (isApart && isSentence && shape.width > 1 && (isNarrow || (isAlone && !hasGaps))) return 'note';
  if (isNarrow && words >= 4 && first.endsWith('.')) return 'note';
  // Excel pads a note with delimiters, so only its wording sets it apart.
  if (
    isAlone &&
    shape.measured.length > 0 &&
    (words >= 5 || /\b(was|were|is|are|\p{L}{4,}ed)\b \p{L}/u.test(first)) &&
    words >= 3 &&
    /^\p{Lu}\S* \p{Ll}/u.test(first) &&
    !shape.measured.includes(line.cells.findIndex(isFilled))
  )
    return 'doubtful';
  const isFullRow = !isAlone && !isNarrow && words < 4;
  return (isApart && !isFullRow) || (isNarrow && isAlone) ? 'doubtful' : 'data';
}
