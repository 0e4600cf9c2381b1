import { PasswordInput } from '@mantine/core';
import type { ReactNode } from 'react';

/** Inside a form, it sends as `proof` what shows that the user is at the keyboard now. */
export function ProofInput(): ReactNode {
  // A password that the browser fills in by itself proves nothing.
  return (
    <PasswordInput name="proof" label="Your password" required autoComplete="one-time-code" data-autofocus />
  );
}
