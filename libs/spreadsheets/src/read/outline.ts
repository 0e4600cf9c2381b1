import { type Line, textOf } from './grid';
import type { DelimiterName } from './options';

interface ColumnOutline {
  readonly header: string;
  /** Its first value. */
  readonly sample: string;
}

/** How a file was understood, as far as the reading got. A dialog draws its choices from this. */
export interface FileOutline {
  sheets?: readonly { readonly name: string; readonly hidden: boolean }[];
  sheet?: string;
  encoding?: string;
  delimiter?: DelimiterName;
  start?: readonly { readonly line: number; readonly cells: readonly string[] }[];
  header?: number | 'none';
  plates?: readonly { readonly line: number; readonly title: string }[];
  plate?: number;
  columns?: readonly ColumnOutline[];
  /** By field key, the number of its column, from 1. */
  mapping?: Readonly<Record<string, number>>;
}

export const shortened = (text: string): string => (text.length > 60 ? `${text.slice(0, 59)}…` : text);

export function startOf(lines: readonly Line[]): FileOutline['start'] {
  return lines.slice(0, 60).map(({ number, cells }) => ({
    line: number,
    cells: cells.slice(0, 30).map((cell) => shortened(textOf(cell))),
  }));
}
