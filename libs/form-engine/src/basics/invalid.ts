import { quote } from './json';

export type InvalidCode =
  | 'WRONG_TYPE'
  | 'UNREADABLE'
  | 'AMBIGUOUS'
  | 'OUT_OF_RANGE'
  | 'UNKNOWN_CHOICE'
  | 'UNKNOWN_REFERENCE'
  | 'UNIT_MISMATCH'
  | 'INVALID_TEXT'
  | 'LIMIT_EXCEEDED';

/** Why a value cannot be taken. Readers return it in place of a value, so nothing unreadable becomes null. */
export class Invalid {
  constructor(
    readonly code: InvalidCode,
    readonly message: string,
  ) {}
}

export function wrongType(wanted: string, sent: unknown): Invalid {
  const what =
    typeof sent === 'object' && sent ? (Array.isArray(sent) ? 'a list' : 'an object') : quote(sent);
  return new Invalid('WRONG_TYPE', `Expected ${wanted}, but got ${what}.`);
}
