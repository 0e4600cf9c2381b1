import type { Rewrite } from '@benchform/formula';

export interface Issue {
  readonly code: string;
  readonly severity: 'ERROR' | 'WARNING';
  readonly message: string;
  /** A cell (`samples[2].mass`), or in a version a field (`samples.mass`). */
  readonly path?: string;
  readonly start?: number;
  readonly end?: number;
  /** Changes to the expression, each one way to mend it. */
  readonly rewrites?: readonly Rewrite[];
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
    const kind = issue.severity === 'ERROR' ? issue.code : `${issue.code} WARNING`;
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    if (count <= MOST_PER_CODE) this.listed.push(issue);
  }

  toArray(): Issue[] {
    const overflow = [...this.counts].filter(([, count]) => count > MOST_PER_CODE);
    const notices = overflow.map(([kind, count]) => {
      const [code = '', severity = 'ERROR'] = kind.split(' ');
      return { code, severity, message: `${count - MOST_PER_CODE} more like this are not listed.` } as Issue;
    });
    return this.listed.concat(notices);
  }
}
