import { hasCode } from '../../platform/api/request';

export type SaveState =
  'saved' | 'saving' | 'typing' | 'offline' | 'signed-out' | 'refused' | 'conflict' | 'held';

/** For a failure that says nothing about what was sent, which is kept and sent again. */
export function interruptionOf(failure: unknown): SaveState | undefined {
  if (hasCode(failure, 'OFFLINE', 'UNAVAILABLE', 'RATE_LIMITED')) return 'offline';
  return hasCode(failure, 'UNAUTHENTICATED') ? 'signed-out' : undefined;
}
