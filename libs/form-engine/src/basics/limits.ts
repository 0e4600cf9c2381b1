import { error } from './issues';
import { Refusal } from './refusal';

export const LIMITS = {
  fields: 2_000,
  tableDepth: 3,
  checks: 20,
  rows: 20_000,
  cells: 1_000_000,
  rowEdits: 40_000,
  bytes: 32 * 1024 * 1024,
  jsonDepth: 64,
} as const;

export function limitExceeded(message: string, path?: string): Refusal {
  const issue = error('LIMIT_EXCEEDED', message, path);
  return new Refusal('LIMIT_EXCEEDED', path ? `${path}: ${message}` : message, [issue]);
}

export function expectRowsWithinLimits(rows: number, cells: number): void {
  if (rows > LIMITS.rows)
    throw limitExceeded('A form holds at most 20,000 rows, in all its tables together.');
  if (cells > LIMITS.cells) throw limitExceeded('A form holds at most 1,000,000 cells.');
}

export function valuesTooLarge(): Refusal {
  return limitExceeded("A form's values, calculated ones included, take at most 32 MB.");
}
