import type { Issue } from '@benchform/form-engine';

export interface Whereabouts {
  readonly path?: string;
  /** From 1, in the file. */
  readonly line?: number;
  readonly column?: number;
  /** The option that settles it. */
  readonly option?: string;
}

export type FileIssue = Issue & Whereabouts;

/** A problem past which a file cannot be read at all. */
export class Unusable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly where: Whereabouts = {},
  ) {
    super(message);
  }
}

const MOST_PER_CODE = 1_000;

export class Findings {
  private readonly listed: FileIssue[] = [];
  private readonly tallies = new Map<string, { count: number; readonly first: FileIssue }>();

  error(code: string, message: string, where: Whereabouts = {}): void {
    this.add({ code, severity: 'ERROR', message, ...where });
  }

  warn(code: string, message: string, where: Whereabouts = {}): void {
    this.add({ code, severity: 'WARNING', message, ...where });
  }

  get hasErrors(): boolean {
    return this.listed.some(({ severity }) => severity === 'ERROR');
  }

  /** Errors come first. */
  toArray(): FileIssue[] {
    const overflow = [...this.tallies.values()].filter(({ count }) => count > MOST_PER_CODE);
    const notices = overflow.map(({ count, first: { code, severity } }) => ({
      code,
      severity,
      message: `${count - MOST_PER_CODE} more like this are not listed.`,
    }));
    return [...this.listed, ...notices].sort((a, b) => a.severity.localeCompare(b.severity));
  }

  private add(issue: FileIssue): void {
    const kind = issue.severity + issue.code;
    const tally = this.tallies.get(kind) ?? { count: 0, first: issue };
    this.tallies.set(kind, tally);
    if (++tally.count <= MOST_PER_CODE) this.listed.push(issue);
  }
}

/** The first few of a list that may be hundreds long. */
export function listed(items: readonly string[], most = 12): string {
  const more = items.length - most;
  return items.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
