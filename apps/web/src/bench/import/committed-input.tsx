import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

interface CommittedInputProps extends Omit<TextInputProps, 'value'> {
  readonly value: string | undefined;
  readonly onCommit: (typed: string | undefined) => void;
}

/** Each choice sends the file again, so what is typed counts only on Enter, or when the box is left. */
export function CommittedInput({ value, onCommit, ...props }: CommittedInputProps): ReactNode {
  return (
    <TextInput
      {...props}
      key={value}
      defaultValue={value}
      autoComplete="off"
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
      onBlur={({ target }) => {
        const typed = target.value.trim() || undefined;
        if (typed !== value) onCommit(typed);
      }}
    />
  );
}
