import './autosave.css';
import { Alert, Button, Group } from '@mantine/core';
import { Check, CircleAlert, CloudOff, type LucideIcon, PencilLine, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../platform/locale';
import { useChangesOf } from '../../platform/observable';
import { ask } from '../../platform/widgets/dialogs';
import { Message } from '../../platform/widgets/states';
import type { Autosave } from './autosave';
import type { SaveState } from './save-state';

const WORDING: Record<SaveState, readonly [LucideIcon, string]> = {
  saved: [Check, 'Saved'],
  saving: [RefreshCw, 'Saving…'],
  typing: [PencilLine, 'Typing…'],
  offline: [CloudOff, 'Offline, kept on this device'],
  'signed-out': [CloudOff, 'Signed out, kept on this device'],
  refused: [CircleAlert, 'Not saved'],
  conflict: [CircleAlert, 'Conflict to settle'],
  held: [PencilLine, 'Not saved yet'],
};

interface SaveIndicatorProps {
  readonly label: string;
  readonly state: SaveState;
  readonly isKept: boolean;
  /** Shown in place of "Saved". */
  readonly unless?: string;
}

export function SaveIndicator({ label, state, isKept, unless }: SaveIndicatorProps): ReactNode {
  let [Icon, text] = WORDING[state];
  if (state === 'saved' && unless) [Icon, text] = [CircleAlert, unless];
  if (!isKept && state !== 'saving') text = 'Not saved: keep this page open';
  return (
    <span
      role="status"
      aria-label={label}
      className="save-status"
      data-calm={
        state === 'saving' || (state === 'typing' && isKept) || (state === 'saved' && !unless) || undefined
      }
    >
      <Icon size={15} />
      {text}
    </span>
  );
}

export function SaveStatus({ autosave: { state, isKept, doc } }: { readonly autosave: Autosave }): ReactNode {
  useChangesOf(doc);
  const unreadable = doc.unreadable.length;
  const unless =
    doc.uploads > 0
      ? 'Uploading…'
      : unreadable > 0
        ? `${counted(unreadable, 'unreadable value')} not saved`
        : undefined;
  return <SaveIndicator label="Save state" state={state} isKept={isKept} unless={unless} />;
}

export function askToDiscard(autosave: Autosave): void {
  const discard = (): Promise<void> => Promise.resolve(autosave.discard());
  if (autosave.queue.edits.length === 0) return void discard();
  ask({
    title: 'Discard your unsaved changes?',
    text: 'The form goes back to what is saved.',
    submitLabel: 'Discard changes',
    danger: true,
    act: discard,
  });
}

/** Says why edits are not being saved, when waiting will not mend it. */
export function SaveProblem({ autosave }: { readonly autosave: Autosave }): ReactNode {
  const { state, stored, failure } = autosave;
  const reason =
    state === 'refused'
      ? failure?.message
      : state === 'held' && stored.archived && 'The form is archived. Unarchive it to save them.';
  if (!reason) return null;
  return (
    <Alert color="red" title="Your latest changes are not saved" icon={<CircleAlert size={18} />}>
      <Group justify="space-between">
        <span>
          <Message>{reason}</Message>
        </span>
        <Button variant="default" size="xs" onClick={() => askToDiscard(autosave)}>
          Discard them
        </Button>
      </Group>
    </Alert>
  );
}
