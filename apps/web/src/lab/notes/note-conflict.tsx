import { Alert, Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { showRichText } from '../../fields/kinds/rich-text-view';
import type { NoteDraft } from './note-draft';
import type { Page } from './notebooks';

export function NoteConflict({
  theirs,
  settle,
}: {
  readonly theirs: Page;
  readonly settle: NoteDraft['settle'];
}): ReactNode {
  return (
    <Alert
      color="yellow"
      title="Someone else has changed the text too. Yours is not saved yet, and theirs is:"
      className="note-conflict"
    >
      <div className="card their-text" tabIndex={0} role="group" aria-label="Their text">
        {showRichText(theirs.content)}
      </div>
      <Group gap="xs" mt="sm">
        <Button onClick={() => settle('both')}>Keep both</Button>
        <Button variant="default" onClick={() => settle('mine')}>
          Keep only mine
        </Button>
        <Button variant="default" onClick={() => settle('theirs')}>
          Keep only theirs
        </Button>
      </Group>
    </Alert>
  );
}
