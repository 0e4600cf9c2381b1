import { Box, PasswordInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { type ReactNode, useState } from 'react';
import { startSession, useUser } from '../../platform/session/session';
import { ActionForm } from '../../platform/widgets/dialogs';
import { PageHeader } from '../../platform/widgets/page-header';
import { newPassword, NewPasswordInputs } from './new-password';
import { UsernameInput } from './sign-in';

export function AccountPage(): ReactNode {
  const { username, singleSignOn } = useUser();
  const [timesChanged, setTimesChanged] = useState(0);
  const change = async (sent: (name: string) => string): Promise<void> => {
    await startSession('password', { currentPassword: sent('current'), password: newPassword(sent) });
    notifications.show({ message: 'Your password is changed, and you are signed out everywhere else.' });
    setTimesChanged(timesChanged + 1);
  };
  return (
    <Box maw={420} mx="auto">
      <PageHeader title="Change password" />
      <Box className="card" p="lg">
        {singleSignOn ? (
          'Your password is kept by the identity provider. Change it there.'
        ) : (
          <ActionForm key={timesChanged} submitLabel="Change password" act={change}>
            <UsernameInput fixed={username} />
            <PasswordInput
              name="current"
              label="Current password"
              autoComplete="current-password"
              required
              withAsterisk={false}
            />
            <NewPasswordInputs />
          </ActionForm>
        )}
      </Box>
    </Box>
  );
}
