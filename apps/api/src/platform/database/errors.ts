import { isObject, Refusal } from '@benchform/form-engine';

export const SQL_STATE = { foreignKey: '23503', unique: '23505', check: '23514' } as const;

const OUTAGE_CODE = new RegExp(
  [
    // PostgreSQL: connection trouble, out of resources, shutting down or starting, read-only after a failover
    '08...|53...|57P0.|25006',
    'ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN',
    // Prisma: unreachable, timed out, closed, no connection or transaction to be had in time
    'P1001|P1002|P1008|P1017|P2024|P2028|P2037',
    'DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections',
  ]
    .map((codes) => `^(?:${codes})$`)
    .join('|'),
);

// node-postgres gives these no code.
const OUTAGE_MESSAGE =
  /^Connection terminated|^timeout exceeded when trying to connect|and is not queryable$/;

/** Prisma wraps the driver's error differently for model queries, raw queries and transactions. */
function layersOf(error: unknown): Record<string, unknown>[] {
  if (!isObject(error)) return [];
  const wrapped = isObject(error.meta) ? error.meta.driverAdapterError : undefined;
  return [error, ...layersOf(wrapped ?? error.cause)];
}

function codesOf(error: unknown): string[] {
  return layersOf(error)
    .flatMap(({ code, originalCode, kind }) => [code, originalCode, kind])
    .filter((code) => typeof code === 'string');
}

export function violates(error: unknown, rule: keyof typeof SQL_STATE): boolean {
  return codesOf(error).includes(SQL_STATE[rule]);
}

/** For `catch`: turns a violation of the rule into a refusal, and lets any other error pass. */
export function refuseOn(
  rule: keyof typeof SQL_STATE,
  code: Refusal['code'],
  message: string,
): (error: unknown) => never {
  return (error) => {
    throw violates(error, rule) ? new Refusal(code, message) : error;
  };
}

export function isOutage(error: unknown): boolean {
  return (
    codesOf(error).some((code) => OUTAGE_CODE.test(code)) ||
    layersOf(error).some(({ message }) => typeof message === 'string' && OUTAGE_MESSAGE.test(message))
  );
}
