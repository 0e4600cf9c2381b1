import type { PrismaClient } from './generated/client';

// These can be megabytes each, so they are read only where they are asked for by name.
export const LARGE_COLUMNS = {
  templateVersion: { fields: true, testCases: true },
  form: { values: true, issues: true },
  historyEntry: { changes: true },
  signature: { named: true },
} as const;

export type Database = PrismaClient<never, typeof LARGE_COLUMNS>;

/** The database, or a transaction on it. */
export type Queries = Omit<
  Database,
  '$connect' | '$disconnect' | '$on' | '$use' | '$extends' | '$transaction'
>;
