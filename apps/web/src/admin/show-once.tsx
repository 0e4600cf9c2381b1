import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';

interface Secret {
  readonly title: string;
  readonly text: string;
  readonly label: string;
  readonly value: string;
}

export function showOnce(secret: Secret): void {
  modals.open({
    title: secret.title,
    size: 'lg',
    closeOnClickOutside: false,
    children: <SecretBox {...secret} />,
  });
}

function SecretBox({ text, label, value }: Secret): ReactNode {
  const { copy, copied } = useClipboard();
  return (
    <Stack>
      <Text size="sm">{text} It is shown only this once.</Text>
      <TextInput
        aria-label={label}
        value={value}
        readOnly
        data-autofocus
        autoFocus
        onFocus={({ target }) => target.select()}
      />
      <Group justify="flex-end" gap="xs">
        {/* Over plain HTTP a page has no clipboard; the box is selected for copying by hand. */}
        {isSecureContext && (
          <Button variant="default" onClick={() => copy(value)}>
            {copied ? 'Copied' : 'Copy'}
          </Button>
        )}
        <Button onClick={() => modals.closeAll()}>Done</Button>
      </Group>
    </Stack>
  );
}
