import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';

export function NewPasswordInputs({ autoFocus }: { readonly autoFocus?: boolean }): ReactNode {
  const common = { autoComplete: 'new-password', required: true, withAsterisk: false };
  return (
    <>
      <PasswordInput
        {...common}
        name="password"
        label="New password"
        description="12 characters or more."
        autoFocus={autoFocus}
      />
      <PasswordInput {...common} name="repeated" label="Repeat it" />
    </>
  );
}

export function newPassword(sent: (name: string) => string): string {
  if (sent('password') !== sent('repeated')) throw new Error('The two passwords are not the same.');
  return sent('password');
}
