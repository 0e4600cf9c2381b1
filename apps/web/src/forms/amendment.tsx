import { Alert, Button, Group, TextInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { PencilLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action';
import type { Autosave } from '../autosave/autosave';
import { askToDiscard } from '../autosave/save-status';
import { ask } from '../shell/dialogs';
import { isComplete } from './submit';

export function askToAmend(autosave: Autosave): void {
  ask({
    title: 'Amend a submitted form',
    text: 'The reason is kept in the history, with each old and new value.',
    submitLabel: 'Continue',
    inputs: (
      <TextInput name="reason" label="Reason" required pattern=".*\S.*" autoComplete="off" data-autofocus />
    ),
    act: (sent) => Promise.resolve(autosave.amend(sent('reason'))),
  });
}

/** An amendment is saved as one entry and on request, because a submitted form must be complete at every revision. */
export function AmendmentBar({ autosave }: { readonly autosave: Autosave }): ReactNode {
  const { reason, doc, queue } = autosave;
  const save = useAction(async () => {
    if (!isComplete(doc)) return;
    const hasChanges = queue.edits.length > 0;
    await autosave.saveAmendment();
    notifications.show({ message: hasChanges ? 'The amendment is saved.' : 'Nothing was changed.' });
  });
  const title =
    reason === undefined
      ? 'The form has been submitted meanwhile, so your changes need a reason'
      : `Amending: ${reason}`;
  return (
    <Alert
      color="yellow"
      py="xs"
      icon={<PencilLine size={18} />}
      role="status"
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group gap="xs">
        <span className="amendment-reason">{title}</span>
        <Button variant="default" onClick={() => askToDiscard(autosave)}>
          Discard
        </Button>
        {reason === undefined ? (
          <Button onClick={() => askToAmend(autosave)}>Give a reason</Button>
        ) : (
          <Button onClick={() => save.isPending || save.mutate()}>Save amendment</Button>
        )}
      </Group>
    </Alert>
  );
}
