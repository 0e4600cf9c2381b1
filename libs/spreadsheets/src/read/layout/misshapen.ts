import { filledWidth, type Line, rawText } from '../grid';

/** Why a line of a text file may not have its cells in the right columns. */
export function misshapen(line: Line, width: number, delimiter: string): string | undefined {
  const count = filledWidth(line);
  if (count > width) {
    const hint = delimiter === ',' ? ', as when a decimal comma is not in quotes' : '';
    return `has ${count} cells under a header of ${width}${hint}`;
  }
  if (delimiter === ' ' && count < width)
    return `has ${count} of ${width} cells, and spaces do not show which are empty`;
  const isJoined = line.cells.some((cell) => hasSwallowedLines(rawText(cell), delimiter, width));
  return isJoined ? 'has a quote (") that seems to take in the next line' : undefined;
}

/** Two stray quotes, such as ditto marks, make one cell of the rows between them. */
function hasSwallowedLines(text: string, delimiter: string, width: number): boolean {
  if (!text.includes(delimiter) || !/[\r\n]/.test(text)) return false;
  const pieces = text.split(/\r\n?|\n/);
  const cellsAtEnds = `${pieces[0]}${pieces.at(-1)}`.split(delimiter).length;
  return cellsAtEnds === width && (delimiter === '\t' || /^[\r\n",;|]/.test(text));
}
