import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

/** Why a form is changed, for its history. Spaces alone are no reason. */
export function ReasonInput({ required, ...input }: TextInputProps): ReactNode {
  return (
    <TextInput
      name="reason"
      label={required ? 'Reason' : 'Reason (optional)'}
      required={required}
      pattern={required ? '.*\\S.*' : undefined}
      autoComplete="off"
      {...input}
    />
  );
}
