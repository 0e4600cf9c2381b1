import { notifications } from '@mantine/notifications';
import { useRef, useState } from 'react';
import { hasCode } from '../../platform/api/request';
import { useAction } from '../../platform/api/use-action';
import { newId } from '../../platform/new-id';
import type { Autosave } from '../autosave/autosave';
import { amountOf, type Choices, sendImport, type Upload } from './send-import';

interface Commit {
  readonly start: (choices: Choices) => void;
  readonly error: Error | null;
  /** Present while it is under way. */
  readonly progress?: number;
}

async function saveTyping(autosave: Autosave, reason: string | undefined): Promise<void> {
  if (autosave.doc.uploads > 0) throw new Error('A file is still being attached. Try again when it is done.');
  if (autosave.stored.status === 'SUBMITTED' && autosave.queue.edits.length > 0) {
    if (autosave.reason === undefined && reason !== undefined) autosave.amend(reason);
    await autosave.saveAmendment();
  }
  await autosave.flush();
  if (autosave.state !== 'saved')
    throw new Error('What you typed could not be saved yet, so nothing was imported. Close this to see why.');
}

export function useCommit(autosave: Autosave, upload: Upload, onDone: () => void): Commit {
  const [progress, setProgress] = useState(0);
  // When an answer is lost, pressing again repeats the call word for word, so the rows cannot come in twice.
  const inDoubt = useRef<Choices>(undefined);

  const action = useAction(async (choices: Choices) => {
    setProgress(0);
    const seen = autosave.state === 'saved' ? autosave.stored.revision : undefined;
    await saveTyping(autosave, choices.reason);
    // What is replaced is what was on screen, and not what others have entered since.
    const baseRevision = choices.mode !== 'append' ? String(seen ?? autosave.stored.revision) : undefined;
    inDoubt.current = { baseRevision, idempotencyKey: newId(), ...inDoubt.current };
    const answer = await sendImport(upload, { ...choices, ...inDoubt.current }, setProgress).catch(
      (error: unknown) => {
        if (!hasCode(error, 'OFFLINE', 'UNAVAILABLE', 'RATE_LIMITED', 'INTERNAL_SERVER_ERROR'))
          inDoubt.current = undefined;
        throw error;
      },
    );
    inDoubt.current = undefined;
    const amount = amountOf(answer);
    if (!amount) throw new Error(answer.message);
    await autosave.sync();
    notifications.show({ message: `${amount} imported.` });
    onDone();
  }, 'inline');

  return {
    start: (choices) => action.isPending || action.mutate(choices),
    error: action.error,
    progress: action.isPending ? progress : undefined,
  };
}
