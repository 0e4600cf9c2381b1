import { type Line } from '../grid';
import type { Job } from '../job';
import { isAmong } from '../options';
import { quoteLine, reportSkipped } from './skipped';

/** The lines that do not become rows. One that `keep` names is never among them. */
export class Outcasts {
  private readonly all = new Set<Line>();
  private readonly byReason = new Map<string, Line[]>();

  constructor(private readonly job: Job) {}

  has(line: Line): boolean {
    return this.all.has(line);
  }

  leave(line: Line, why: string): boolean {
    if (!this.add(line)) return false;
    if (!this.byReason.get(why)?.push(line)) this.byReason.set(why, [line]);
    return true;
  }

  doubt(line: Line, why: string): void {
    if (!this.add(line)) return;
    const { number } = line;
    const message = `Line ${number} ${why}: ${quoteLine(line)}. Leave it out with \`skip=${number}\`, or take it as a row with \`keep=${number}\`.`;
    this.job.findings.error('DOUBTFUL_LINE', message, { line: number, option: 'keep' });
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

  private add(line: Line): boolean {
    if (!isAmong(line.number, this.job.options.keep)) this.all.add(line);
    return this.has(line);
  }
}
