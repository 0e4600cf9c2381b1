import type { Attempt } from './attempts';

/** What the audit log says of each. The page has its own words, so that no link can put any there. */
export const PROBLEMS = {
  off: 'Single sign-on is not set up.',
  busy: 'Too many attempts.',
  unreachable: 'The identity provider could not be reached.',
  stale: 'The attempt is unknown or has expired.',
  'signed-out': 'They are not signed in.',
  denied: 'The identity provider refused, or they cancelled.',
  failed: "The identity provider's answer could not be accepted.",
  'no-role': 'The identity provider gives them no role.',
  deactivated: 'The user is deactivated.',
  'someone-else': 'Someone else signed in to the identity provider.',
  'not-fresh': 'The identity provider did not ask who they are again.',
} as const;

export type Problem = keyof typeof PROBLEMS;

export interface Outcome {
  readonly problem?: Problem;
  readonly proof?: string;
}

/** The app's page for the end of an attempt. A browser sends a fragment to no server or proxy. */
export function landing(attempt: Partial<Attempt> | undefined, outcome: Outcome): string {
  const { purpose = 'sign-in', returnTo = '/' } = attempt ?? {};
  return `/sso#${new URLSearchParams({ purpose, returnTo, ...outcome }).toString()}`;
}

/** Anything that a browser would take to another site becomes the start page. */
export function ownPath(sent: string | null): string {
  const base = 'http://benchform.invalid';
  if (!sent?.startsWith('/') || sent.length > 2_000 || !URL.canParse(sent, base)) return '/';
  const { origin, pathname, search, hash } = new URL(sent, base);
  return origin === base && !pathname.startsWith('//') ? pathname + search + hash : '/';
}
