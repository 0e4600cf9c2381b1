import { filledTexts, holdsMeasure, type Line, textOf } from './grid';
import type { DelimiterName } from './options';

interface ColumnOutline {
  readonly header: string;
  /** Its first value. */
  readonly sample: string;
}

interface LineOutline {
  readonly line: number;
  readonly cells: readonly string[];
}

/** How a file was understood, as far as the reading got. A dialog draws its choices from this. */
export interface FileOutline {
  sheets?: readonly { readonly name: string; readonly hidden: boolean }[];
  sheet?: string;
  encoding?: string;
  delimiter?: DelimiterName;
  start?: readonly LineOutline[];
  /** Lines past `start` that could be the header, and the header's own first rows. */
  later?: readonly LineOutline[];
  /** Absent where there is only one. */
  blocks?: readonly { readonly line: number; readonly title: string; readonly kind: 'list' | 'plate' }[];
  block?: number | 'all';
  header?: number | 'none';
  plates?: readonly { readonly line: number; readonly title: string }[];
  plate?: number;
  columns?: readonly ColumnOutline[];
  /** By field key, the number of its column, from 1. */
  mapping?: Readonly<Record<string, number>>;
}

export const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);

const [START_LINES, MOST_LATER, FIRST_ROWS] = [60, 300, 10];

const outlined = ({ number, cells }: Line): LineOutline => ({
  line: number,
  cells: cells.slice(0, 30).map((cell) => shortened(textOf(cell))),
});

export const startOf = (lines: readonly Line[]): LineOutline[] => lines.slice(0, START_LINES).map(outlined);

export function laterOf(lines: readonly Line[], { header }: FileOutline): LineOutline[] | undefined {
  const headerAt = lines.findIndex(({ number }) => number === header);
  const countIn = (line: Line | undefined): number => line?.cells.filter(holdsMeasure).length ?? 0;
  let room = MOST_LATER;
  const later = lines.filter((line, at) => {
    if (at < START_LINES) return false;
    if (headerAt >= 0 && at >= headerAt && at <= headerAt + FIRST_ROWS) return true;
    const count = room > 0 ? countIn(line) : Infinity;
    const isOverNumbers =
      count * 2 < filledTexts(line).length &&
      count < Math.max(countIn(lines[at + 1]), countIn(lines[at + 2]));
    return isOverNumbers && filledTexts(line).length > 1 && room-- > 0;
  });
  return later.length > 0 ? later.map(outlined) : undefined;
}
