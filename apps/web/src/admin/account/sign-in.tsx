import { Button, Center, Divider, Group, PasswordInput, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { notifyFailure } from '../../platform/api/use-action';
import { signOut, startSession, type User } from '../../platform/session/session';
import { openProvider, signInUrl, type Sso } from '../../platform/session/sso';
import logo from '../../platform/theme/logo.svg';
import { ActionForm, Dialog } from '../../platform/widgets/dialogs';

export function Doorway({
  title,
  text,
  children,
}: {
  readonly title: string;
  readonly text?: string;
  readonly children?: ReactNode;
}): ReactNode {
  useDocumentTitle(`${title} · Benchform`);
  return (
    <Center component="main" mih="90dvh" p="md">
      <Stack w={380} gap="lg">
        <Group gap={10} justify="center" fz="xl" fw={650}>
          <img src={logo} alt="" width={32} height={32} />
          Benchform
        </Group>
        <Stack className="card" p="xl">
          <Title order={1}>{title}</Title>
          {text && (
            <Text size="sm" c="dimmed">
              {text}
            </Text>
          )}
          {children}
        </Stack>
      </Stack>
    </Center>
  );
}

export function UsernameInput({
  fixed,
  autoFocus,
}: {
  readonly fixed?: string;
  readonly autoFocus?: boolean;
}): ReactNode {
  const look = { autoComplete: 'username', autoCapitalize: 'none', spellCheck: false, withAsterisk: false };
  return (
    <TextInput
      {...look}
      name="username"
      label="Username"
      required
      defaultValue={fixed}
      readOnly={fixed !== undefined}
      autoFocus={autoFocus}
    />
  );
}

function SignInForm({
  username,
  autoFocus,
}: {
  readonly username?: string;
  readonly autoFocus?: boolean;
}): ReactNode {
  return (
    <ActionForm
      submitLabel="Sign in"
      act={(sent) => startSession('sign-in', { username: sent('username'), password: sent('password') })}
    >
      <UsernameInput fixed={username} autoFocus={autoFocus} />
      <PasswordInput
        name="password"
        label="Password"
        autoComplete="current-password"
        required
        withAsterisk={false}
        data-autofocus
      />
    </ActionForm>
  );
}

export function SignInPage({
  needsSetup,
  sso,
}: {
  readonly needsSetup: boolean;
  readonly sso: Sso | null;
}): ReactNode {
  const setup =
    'There is no admin yet. To create one, open the one-time link that the server printed when it started.';
  return (
    <Doorway title="Sign in" text={needsSetup ? setup : undefined}>
      {sso && (
        <>
          <Button
            component="a"
            href={signInUrl(sso, location.pathname + location.search + location.hash)}
            autoFocus
          >
            Sign in with {sso.name}
          </Button>
          <Divider label="or with a password" />
        </>
      )}
      <SignInForm autoFocus={!sso} />
    </Doorway>
  );
}

/** A notice first: a dialog that opened under someone's typing would send their readings as passwords. */
export function SignInAgain({ user, sso }: { readonly user: User; readonly sso: Sso | null }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div role="alert" className="signed-out screen-only">
      Your sign-in has ended. What you enter is kept until you sign in.
      <Button onClick={() => setOpen(true)}>Sign in again</Button>
      {isOpen && (
        <Dialog title="Sign in again" onClose={() => setOpen(false)} zIndex={350} size="sm">
          <Stack gap="xs">
            {user.singleSignOn && sso ? (
              <Button data-autofocus onClick={() => openProvider(sso, 'renew', user.id)}>
                Sign in with {sso.name}
              </Button>
            ) : (
              <SignInForm username={user.username} />
            )}
            <Button variant="subtle" color="gray" onClick={() => void signOut().catch(notifyFailure)}>
              Sign in as someone else
            </Button>
          </Stack>
        </Dialog>
      )}
    </div>
  );
}
