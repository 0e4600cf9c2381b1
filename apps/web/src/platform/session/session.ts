import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { queryClient } from '../api/query-client';
import { request } from '../api/request';
import { refresh } from '../api/use-action';
import { noteSignedOut, type Sso } from './sso';

export type Role = 'ADMIN' | 'DESIGNER' | 'REVIEWER' | 'TECHNICIAN' | 'READER';

export interface User {
  readonly id: string;
  readonly name: string;
  readonly username: string;
  readonly role: Role;
  readonly actsAs: readonly Role[];
  readonly singleSignOn: boolean;
}

interface Session {
  readonly user: User | null;
  readonly needsSetup: boolean;
  readonly sso: Sso | null;
  /** The server no longer knows this sign-in. The page stays as it is while the user signs in again. */
  readonly expired?: boolean;
}

const queryKey = ['session'];
const SIGNED_IN = 'benchform:signed-in';

// Tabs share one cookie. Were another user to sign in, this tab would go on saving in their name.
const otherTabs = new BroadcastChannel(SIGNED_IN);
otherTabs.onmessage = ({ data: session }: MessageEvent<Session>) => {
  if (session.user?.id === queryClient.getQueryData<Session>(queryKey)?.user?.id) adopt(session);
  else location.reload();
};

export function useSession(): UseQueryResult<Session> {
  return useQuery({ queryKey, queryFn: () => request<Session>('/auth/session'), staleTime: Infinity });
}

/** For screens inside the shell, which are rendered only for a user. */
export function useUser(): User {
  return useSession().data?.user as User;
}

export function useMay(role: Role): boolean {
  return useUser().actsAs.includes(role);
}

export function noteSignInExpired(): void {
  queryClient.setQueryData<Session>(queryKey, (session) => session && { ...session, expired: true });
}

export function onSignedIn(listener: () => void, signal: AbortSignal): void {
  addEventListener(SIGNED_IN, listener, { signal });
}

function adopt(session: Session): void {
  queryClient.setQueryData(queryKey, session);
  dispatchEvent(new Event(SIGNED_IN));
  void refresh();
}

export function announce(session: Session): void {
  otherTabs.postMessage(session);
}

export async function startSession(route: 'sign-in' | 'redeem' | 'password', body: object): Promise<void> {
  const session = await request<Session>(`/auth/${route}`, body);
  announce(session);
  adopt(session);
}

/** Loads the app afresh, so that nothing of this user's stays in memory for the next. */
export async function signOut(): Promise<void> {
  const session = await request<Session>('/auth/sign-out', {});
  if (session.sso) noteSignedOut(true);
  announce(session);
  location.assign('/');
}
