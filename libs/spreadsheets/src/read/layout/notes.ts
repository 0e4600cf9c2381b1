import { filledTexts, isFilled, type Line, textOf } from '../grid';

/** What is known about the table that a block of lines belongs to. */
export interface Shape {
  readonly width: number;
  /** The number and date columns. */
  readonly measured: readonly number[];
  /** A workbook has none, so its short lines tell nothing. */
  readonly hasDelimiters: boolean;
  readonly startsWithChoice: (line: Line) => boolean;
}

/** A line that could be either data or a note is put to the user. */
type Verdict = 'data' | 'note' | 'doubtful' | 'summary';

interface Setting {
  /** It has fewer delimiters than any line of data. */
  readonly isNarrow: boolean;
  /** An empty line parts it from the data. */
  readonly isApart: boolean;
  /** The data has empty lines of its own. */
  readonly hasGaps: boolean;
}

const RULE = /^[-=_~]{3,}$/;
const COMMENT = /^(#+ |\/\/|\*+ )\s*\p{L}{2}/u;
const CAPTION = /^\p{L}[\p{L} ./]{2,40}:(\s|$)/u;
const SIGN_OFF =
  /^(end$|end of (the )?(data|export|file|list|report|results?|run|table)\b|(notes?|comments?|remarks?|operator|analyst|signature)(:|$)|page \d|(generated|exported|printed|created|measured|checked|reviewed|approved|signed)( (by|on|at|with|from)\b|:))/i;
const SUMMARY =
  /^((grand |sub-?)?totals?|sum|mean|average|avg|median|std\.? ?dev\.?|standard deviation|summe|gesamt|mittelwert|moyenne)( ?[([].*[)\]]| (mass|weight|volume|value|count|of .+))?:?$/i;
const AFTER_SUMMARY = /^(sd|%? ?(cv|rsd) ?%?|min(imum)?|max(imum)?|n|count):?$/i;
const FOOTER_FACT =
  /^(date|time|(room )?temp(erature)?|humidity|pressure|instrument|method|user)( ?[([].*[)\]])?$/i;
const LOOKS_MEASURED = /^[<>≤≥~(+\-−–\s]*[.,]?\p{Nd}|^\p{L}{3,9}\.? \d\d?,? \d{4}/u;

const firstText = ({ cells }: Line): string => textOf(cells.find(isFilled));

const isAnnounced = (text: string): boolean => [COMMENT, CAPTION, SIGN_OFF].some((form) => form.test(text));

function hasMeasurement({ cells }: Line, { measured }: Shape): boolean {
  return measured.some(
    (column) => typeof cells[column] === 'object' || LOOKS_MEASURED.test(textOf(cells[column])),
  );
}

/** `Temperature:, 21.5` has a number in the right place, and still is no row. */
export function looksLikeRow(line: Line, shape: Shape): boolean {
  return hasMeasurement(line, shape) && !CAPTION.test(firstText(line));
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
      ? looksLikeRow(line, shape) &&
        ![SUMMARY, AFTER_SUMMARY, FOOTER_FACT].some((form) => form.test(firstText(line)))
      : !line.followsGap && !isAnnounced(firstText(line)) && filledTexts(line).length === shape.width;
  const end = block.findLastIndex(isSure) + 1;
  const narrowest = block
    .filter(isSure)
    .reduce((least, { cells }) => Math.min(least, cells.length), shape.width);
  const hasGaps = block.slice(1, end).some(({ followsGap }) => followsGap);

  let [isSummary, isApart] = [false, false];
  return block.map((line, at) => {
    const first = firstText(line);
    const isNarrow = shape.hasDelimiters && line.cells.length < narrowest;
    isApart ||= at >= end && at > 0 && line.followsGap;
    isSummary =
      at > 0 &&
      (SUMMARY.test(first) || ((isSummary || isApart) && AFTER_SUMMARY.test(first))) &&
      !shape.startsWithChoice(line);
    if (isSummary) return 'summary';
    if (isApart && FOOTER_FACT.test(first)) return 'doubtful';
    if (hasMeasurement(line, shape)) return isApart && CAPTION.test(first) ? 'doubtful' : 'data';
    if (at < end) return isNarrow && COMMENT.test(first) ? 'note' : 'data';
    return judgeLastLine(line, shape, { isNarrow, isApart, hasGaps });
  });
}

function judgeLastLine(line: Line, shape: Shape, { isNarrow, isApart, hasGaps }: Setting): Verdict {
  const [first = '', second] = filledTexts(line);
  const isAlone = second === undefined;
  if (isAnnounced(first)) {
    const isPlain = isAlone && shape.width > 1 && (SIGN_OFF.test(first) || COMMENT.test(first));
    return isPlain || isNarrow || (isApart && (!hasGaps || SIGN_OFF.test(first))) ? 'note' : 'doubtful';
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
