import { type Line } from '../grid';
import type { Job } from '../job';
import { isAmong } from '../options';
import { quoteLine, reportSkipped } from './skipped';

/** The lines that do not become rows. One that `keep` names is never among them. */
export class Outcasts {
  private readonly all = new Set<number>();
  private readonly byReason = new Map<string, Line[]>();

  constructor(private readonly job: Job) {}

  has(line: Line): boolean {
    return this.all.has(line.number);
  }

  leave(line: Line, why: string): boolean {
    if (!this.add(line)) return false;
    if (this.isSkipped(line)) return true;
    if (!this.byReason.get(why)?.push(line)) this.byReason.set(why, [line]);
    return true;
  }

  /** `likely` is the option that the line most likely needs. */
  doubt(line: Line, why: string, likely: 'skip' | 'keep'): void {
    if (this.isSkipped(line) || !this.add(line)) return;
    const { number } = line;
    const advice =
      likely === 'skip'
        ? `Leave it out with \`skip=${number}\`. If it is a row all the same, name it in \`keep\`.`
        : `Mend it. If its cells are in the right columns, take it with \`keep=${number}\`, or else leave it out with \`skip=${number}\`.`;
    const message = `Line ${number} ${why}: ${quoteLine(line)}. ${advice}`;
    this.job.findings.error('DOUBTFUL_LINE', message, { line: number, option: likely });
  }

  report(): void {
    for (const [why, lines] of this.byReason)
      reportSkipped(
        lines.sort((a, b) => a.number - b.number),
        why,
        this.job,
        'keep',
      );
  }

  private isSkipped({ number }: Line): boolean {
    return isAmong(number, this.job.options.skip);
  }

  private add(line: Line): boolean {
    if (!isAmong(line.number, this.job.options.keep)) this.all.add(line.number);
    return this.has(line);
  }
}
