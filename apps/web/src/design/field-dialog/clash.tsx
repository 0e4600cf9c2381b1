import type { Field } from '@benchform/form-engine';
import { Alert, Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import type { FieldChanged } from '../versions/edit-draft';
import { differences } from './settings';

export function Clash({
  clash: { message, theirs },
  seen,
  settle,
}: {
  readonly clash: FieldChanged;
  readonly seen: Field | undefined;
  readonly settle: (keep: 'mine' | 'theirs') => void;
}): ReactNode {
  const now = seen && theirs && differences(seen, theirs);
  return (
    <Alert color="yellow" title={message}>
      Nothing was saved. {now && `It now has ${now}.`}
      <Group gap="xs" mt="xs">
        <Button variant="default" size="xs" onClick={() => settle('theirs')}>
          {theirs ? 'Load their settings' : 'Leave it deleted'}
        </Button>
        <Button variant="default" size="xs" onClick={() => settle('mine')}>
          {theirs ? 'Keep mine, to save over theirs' : 'Keep mine, to add again'}
        </Button>
      </Group>
    </Alert>
  );
}
