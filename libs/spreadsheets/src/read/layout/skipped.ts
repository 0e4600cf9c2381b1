import { quote } from '@benchform/form-engine';
import { listed } from '../findings';
import { filledTexts, type Line } from '../grid';
import type { Job } from '../job';

export const quoteLine = (line: Line): string => quote(filledTexts(line).slice(0, 20).join(' | '));

/** One warning for lines that were left out for one reason. */
export function reportSkipped(lines: readonly Line[], why: string, { findings }: Job, option?: string): void {
  const [first] = lines;
  if (!first) return;
  const runs: [from: number, to: number][] = [];
  for (const { number } of lines) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  const numbers = listed(
    runs.map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`)),
    50,
  );
  const message =
    lines.length === 1
      ? `Line ${numbers} is left out, ${why}: ${quoteLine(first)}.`
      : `Lines ${numbers} are left out, ${why}. The first is ${quoteLine(first)}.`;
  findings.warn('SKIPPED_LINES', message, { line: first.number, option });
}
