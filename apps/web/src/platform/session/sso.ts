import { notifyFailure } from '../api/use-action';

export interface Sso {
  readonly name: string;
  readonly startUrl: string;
}

/** A provider may cut a window off from its opener, so the proof comes back over a channel of this name. */
export const PROOF_CHANNEL = 'benchform:proof';

const SIGNED_OUT = 'benchform:signed-out';

/** The provider still knows whoever signed out, and on a shared tablet would let the next person in as them. */
export function noteSignedOut(isSignedOut: boolean): void {
  if (isSignedOut) localStorage.setItem(SIGNED_OUT, 'yes');
  else localStorage.removeItem(SIGNED_OUT);
}

export function signInUrl({ startUrl }: Sso, returnTo: string, afresh = SIGNED_OUT in localStorage): string {
  return `${startUrl}?${new URLSearchParams({ returnTo, ...(afresh && { afresh: 'yes' }) }).toString()}`;
}

/** In a window of its own, so that this page and what is typed in it stay. */
export function openProvider({ startUrl }: Sso, purpose: 'renew' | 'prove', user: string): void {
  const url = `${startUrl}?${new URLSearchParams({ purpose, user }).toString()}`;
  if (!open(url, '_blank', 'popup,width=520,height=680'))
    notifyFailure(new Error('The browser blocked the sign-in window. Allow pop-ups for this site.'));
}
