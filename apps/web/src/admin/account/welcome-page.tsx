import { Button, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link, useLocation } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { request } from '../../platform/api/request';
import { startSession } from '../../platform/session/session';
import { ActionForm } from '../../platform/widgets/dialogs';
import { Waiting } from '../../platform/widgets/states';
import { newPassword, NewPasswordInputs } from './new-password';
import { Doorway, UsernameInput } from './sign-in';

interface Answer {
  readonly link: { readonly user: { readonly name: string; readonly username: string } | null } | null;
}

/** Where a one-time link leads: creating the first admin, or setting a password after an invitation or a reset. */
export function WelcomePage(): ReactNode {
  const secret = useLocation().hash;
  const query = useQuery({
    queryKey: ['session', 'link', secret],
    queryFn: () => request<Answer>('/auth/link', { secret }),
    staleTime: Infinity,
  });
  const { data } = query;
  if (!data)
    return (
      <main>
        <Waiting query={query} />
      </main>
    );
  if (!data.link) {
    return (
      <Doorway
        title="This link no longer works"
        text="It has been used, or has expired. An admin can give you a new one."
      >
        <Button component={Link} to="/" variant="default">
          Go to sign in
        </Button>
      </Doorway>
    );
  }

  const { user } = data.link;
  const redeem = async (sent: (name: string) => string): Promise<void> => {
    await startSession('redeem', {
      secret,
      name: sent('name'),
      username: sent('username'),
      password: newPassword(sent),
    });
    location.replace('/');
  };
  return (
    <Doorway
      title={user ? `Welcome, ${user.name}` : 'Create the first admin'}
      text={
        user
          ? 'Choose a password to sign in with.'
          : 'This account keeps templates, and invites everyone else.'
      }
    >
      <ActionForm submitLabel={user ? 'Set password' : 'Create admin'} act={redeem}>
        {!user && (
          <TextInput
            name="name"
            label="Your name"
            autoComplete="name"
            required
            withAsterisk={false}
            autoFocus
          />
        )}
        <UsernameInput fixed={user?.username} />
        <NewPasswordInputs autoFocus={user !== null} />
      </ActionForm>
    </Doorway>
  );
}
