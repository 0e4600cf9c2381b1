import type { Issue } from './issues';

export type RefusalCode =
  | 'BAD_USER_INPUT'
  | 'INVALID_STATE'
  | 'CONFLICT'
  | 'NOT_FOUND'
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'LIMIT_EXCEEDED'
  | 'RATE_LIMITED'
  | 'UNAVAILABLE';

/** A request that was turned down, and changed nothing. Its message is meant for the caller. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly issues: readonly Issue[] = [],
  ) {
    super(message);
  }
}

/** Refuses when there are issues. The message repeats the first, for clients that show nothing else. */
export function refuseIfAny(code: RefusalCode, summary: string, issues: readonly Issue[]): void {
  const [first] = issues;
  if (!first) return;
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
  throw new Refusal(code, `${summary} ${first.path ? `${first.path}: ` : ''}${first.message}${more}`, issues);
}
