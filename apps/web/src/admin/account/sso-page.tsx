import { Button } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { announce, useSession } from '../../platform/session/session';
import { noteSignedOut, PROOF_CHANNEL, signInUrl } from '../../platform/session/sso';
import { Waiting } from '../../platform/widgets/states';
import { Doorway } from './sign-in';

const FAILED = [
  'Signing in did not work',
  "The identity provider's answer could not be accepted. An admin finds the cause in the server's log.",
] as const;

const PROBLEMS = new Map<string, readonly [title: string, text: string]>([
  ['off', ['Single sign-on is off', 'Sign in with a username and password.']],
  ['busy', ['Too many attempts', 'Try again in a few minutes.']],
  [
    'unreachable',
    [
      'The identity provider cannot be reached',
      'Try again shortly. Accounts that have a password still work.',
    ],
  ],
  [
    'stale',
    ['This sign-in has expired', 'It took too long, has been used, or was started in another browser.'],
  ],
  ['signed-out', ['Your sign-in has ended', 'Close this window, and sign in again first.']],
  ['denied', ['You are not signed in', 'The sign-in was cancelled, or the identity provider refused it.']],
  [
    'no-role',
    [
      'You have no role in Benchform',
      'The identity provider knows you, but you are in no group that may use Benchform. Ask an admin to add you to one.',
    ],
  ],
  ['deactivated', ['Your account is deactivated', 'An admin can reactivate it.']],
  ['someone-else', ['That is another account', 'Use the account that this page was opened with.']],
  [
    'not-fresh',
    [
      'You were not asked who you are',
      'A signature needs you to sign in again, and the identity provider skipped that. Tell an admin.',
    ],
  ],
]);

/** Anyone can write a link to this page, so what it names is checked here too. */
function ownAddress(path: string): string {
  return path.startsWith('/') && !/^.[/\\]|\s/.test(path) ? path : '/';
}

/** Where every visit to the identity provider ends. */
export function SsoPage(): ReactNode {
  const [sent] = useState(() => new URLSearchParams(location.hash.slice(1)));
  const query = useSession();
  const session = query.data;
  const problem = sent.get('problem');
  const returnTo = ownAddress(sent.get('returnTo') ?? '/');
  const isPopup = ['renew', 'prove'].includes(sent.get('purpose') ?? '');

  useEffect(() => {
    if (!session || problem) return;
    const proof = sent.get('proof');
    if (proof) new BroadcastChannel(PROOF_CHANNEL).postMessage(proof);
    else announce(session);
    if (session.user) noteSignedOut(false);
    if (isPopup) close();
    else location.replace(returnTo);
  }, [session, sent, problem, isPopup, returnTo]);

  if (!session || !(problem || isPopup))
    return (
      <main>
        <Waiting query={query} />
      </main>
    );
  const [title, text] = problem
    ? (PROBLEMS.get(problem) ?? FAILED)
    : ['Done', 'Go back to the page that you were on.'];
  return (
    <Doorway title={title} text={text}>
      {isPopup ? (
        <Button variant="default" onClick={() => close()}>
          Close this window
        </Button>
      ) : (
        <>
          {session.sso && (
            <Button component="a" href={signInUrl(session.sso, returnTo, true)}>
              Try again
            </Button>
          )}
          <Button component="a" href={returnTo} variant="default">
            Back to sign in
          </Button>
        </>
      )}
    </Doorway>
  );
}
