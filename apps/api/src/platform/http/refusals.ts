import { error as issue, Refusal, type RefusalCode } from '@benchform/form-engine';
import { isOutage } from '../database/errors';
import type { Log } from '../log';
import { countRefusal } from '../metrics';

export type ErrorCode = RefusalCode | 'INTERNAL_SERVER_ERROR';

export const HTTP_STATUS: Readonly<Record<ErrorCode, number>> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  INVALID_STATE: 409,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

export interface PublicError {
  readonly code: ErrorCode;
  readonly message: string;
  readonly issues?: Refusal['issues'];
}

/** What a caller is told of an error. Anything unforeseen goes to the log, and never into the answer. */
export function toPublicError(error: unknown, log: Log): PublicError {
  const told = describe(error, log);
  countRefusal(told.code);
  return told;
}

/** Nothing for an error that was not foreseen. */
export function asRefusal(error: unknown, log: Log): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (!isOutage(error)) return undefined;
  log.warn({ err: error }, 'the database is unavailable');
  return new Refusal('UNAVAILABLE', 'The database is not available. Try again shortly.');
}

function describe(error: unknown, log: Log): PublicError {
  const refusal = asRefusal(error, log);
  if (refusal) {
    const { code, message, issues } = refusal;
    return issues.length > 0 ? { code, message, issues } : { code, message };
  }
  log.error({ err: error }, 'a request failed');
  const { requestId } = log.bindings() as { requestId?: string };
  const where = requestId === undefined ? '' : `, under the request id ${requestId}`;
  return {
    code: 'INTERNAL_SERVER_ERROR',
    message: `Something went wrong on the server. The server's log has the details${where}.`,
  };
}

export function notFound(what: string): never {
  throw new Refusal('NOT_FOUND', `There is no such ${what}.`);
}

/** A refusal whose one issue says the same as its message. */
export function badInput(code: string, message: string, path?: string): Refusal {
  return new Refusal('BAD_USER_INPUT', message, [issue(code, message, path)]);
}
