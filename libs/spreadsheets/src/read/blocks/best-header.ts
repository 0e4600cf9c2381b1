import { filledWidth, type Line, textOf, TOP_LINES } from '../grid';
import type { Job } from '../job';
import { isAmong } from '../options';

export const isExportHeader = (line: Line | undefined): boolean => textOf(line?.cells[0]) === '_form_id';

/** The line that was asked for, or that names the most fields. Of equals, the widest and then the first. */
export function bestHeader(all: readonly Line[], { names, options }: Job): { line?: Line; fit: number } {
  const lines = all.filter(({ number }) => !isAmong(number, options.skip));
  const { header } = options;
  if (header === 'none') return { fit: 0 };
  if (header !== undefined) {
    const line = lines.find(({ number }) => number === header);
    return { line, fit: line ? names.count(line) : 0 };
  }
  if (isExportHeader(lines[0])) return { line: lines[0], fit: Infinity };
  let best: { line?: Line; fit: number } = { fit: 0 };
  for (const [at, line] of lines.entries()) {
    // These spare looking up every cell of a long table: far down, a header follows a gap or a title.
    if (at >= TOP_LINES && !line.followsGap && filledWidth(lines[at - 1] as Line) > 1) continue;
    if (!line.cells.some((cell) => typeof cell === 'string' && /[^\d\s.,+-]/.test(cell))) continue;
    const fit = names.count(line);
    const isWider =
      fit === best.fit && best.line && filledWidth(line) > filledWidth(best.line) && isTitle(best.line, line);
    if (fit > best.fit || isWider) best = { line, fit };
  }
  return best;
}

const isTitle = (upper: Line, lower: Line): boolean => lower.followsGap || filledWidth(upper) <= 2;
