export interface Issue {
  readonly code: string;
  readonly severity: 'ERROR' | 'WARNING';
  readonly message: string;
  /** A cell (`samples[2].mass`), or in a version a field (`samples.mass`). */
  readonly path?: string;
  readonly start?: number;
  readonly end?: number;
}

export function error(code: string, message: string, path?: string): Issue {
  return { code, severity: 'ERROR', message, ...(path ? { path } : {}) };
}

export function isError(issue: Issue): boolean {
  return issue.severity === 'ERROR';
}

export function cellPath(rowPath: string, key: string): string {
  return rowPath === '' ? key : `${rowPath}.${key}`;
}

const MOST_PER_CODE = 25_000;

/** A million empty cells must not become a million issues. Counting by code keeps one kind from hiding another. */
export class IssueList {
  private readonly listed: Issue[] = [];
  private readonly counts = new Map<string, number>();

  add(issue: Issue): void {
    const count = (this.counts.get(issue.code) ?? 0) + 1;
    this.counts.set(issue.code, count);
    if (count <= MOST_PER_CODE) this.listed.push(issue);
  }

  toArray(): Issue[] {
    const overflow = [...this.counts].filter(([, count]) => count > MOST_PER_CODE);
    const notices = overflow.map(([code, count]) =>
      error(code, `${count - MOST_PER_CODE} more like this are not listed.`),
    );
    return this.listed.concat(notices);
  }
}
