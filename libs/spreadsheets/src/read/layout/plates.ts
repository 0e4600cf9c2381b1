import { filledTexts, isFilled, type Line, textOf } from '../grid';
import { shortened } from '../outline';
import type { DataLine } from './found-table';

export interface Plate {
  readonly header: Line;
  readonly title: string;
  /** One for each letter. */
  readonly lines: readonly Line[];
  /** Where the letters stand. */
  readonly left: number;
  readonly width: number;
}

export const PLATE_HEADERS: readonly string[] = ['Well', 'Value', 'Row', 'Column'];

const LETTERS = 'ABCDEFGHIJKLMNOP';
const HEIGHTS: Readonly<Record<number, number>> = { 12: 8, 24: 16 };
const MOST_PLATES = 500;

/** Every 8×12 and 16×24 grid. A reader that writes several lines for each letter has a plate for each of them. */
export function findPlates(lines: readonly Line[]): Plate[] {
  const plates: Plate[] = [];
  for (const [at, header] of lines.entries()) {
    const first = lines[at + 1];
    first?.cells.forEach((cell, left) => {
      if (typeof cell !== 'string' || plates.length >= MOST_PLATES || letterAt(first, left) !== 'A') return;
      // Some programs leave out the corner above the letters.
      const width = Math.max(numberedFrom(header, left + 1), left === 0 ? numberedFrom(header, 0) : 0);
      const height = HEIGHTS[width];
      if (height === undefined) return;
      const depth = lines.slice(at + 1, at + 30).findIndex((line) => letterAt(line, left) === 'B');
      const block = lines.slice(at + 1, at + 1 + depth * height);
      const isWhole = block.every(
        (line, index) => letterAt(line, left) === (index % depth ? '' : LETTERS[index / depth]),
      );
      if (depth < 1 || block.length < depth * height || !isWhole) return;
      for (let layer = 0; layer < depth; layer += 1) {
        const own = block.filter((_, index) => index % depth === layer);
        const above = plates.at(-1)?.lines.includes(lines[at - 1] as Line) ? undefined : lines[at - 1];
        const title = textOf(own[0]?.cells[left + width + 1]) || (above ? filledTexts(above).join(' ') : '');
        plates.push({ header, title: shortened(title), lines: own, left, width });
      }
    });
  }
  return plates;
}

const letterAt = ({ cells }: Line, column: number): string => textOf(cells[column]).toUpperCase();

function numberedFrom({ cells }: Line, start: number): number {
  let count = 0;
  while (count <= 24 && Number(textOf(cells[start + count])) === count + 1) count += 1;
  return count;
}

/** A1, A2 and so on, each with the cells that `PLATE_HEADERS` names. */
export function unfold({ lines, left, width }: Plate): DataLine[] {
  return lines.flatMap(({ number, cells }, row) =>
    Array.from({ length: width }, (_, index) => {
      const [letter, column] = [LETTERS.charAt(row), left + 1 + index];
      const well = [`${letter}${index + 1}`, cells[column] ?? '', letter, String(index + 1)];
      return { number, column, cells: well, followsGap: false };
    }),
  );
}

/** A line with a number past the last well: its cells have shifted. One wavelength beside every line is a label. */
export function overlongLine({ header, lines, left, width }: Plate): Line | undefined {
  const next = left + width + 1;
  if (isFilled(header.cells[next])) return undefined;
  const beyond = new Set(lines.map(({ cells }) => textOf(cells[next])));
  if (beyond.size === 1 && !lines.some(({ cells }) => isFilled(cells[next + 1]))) return undefined;
  return lines.find(({ cells }) => /^-?[\d.,]+$/.test(textOf(cells[next])));
}
