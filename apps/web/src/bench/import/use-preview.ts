import { useEffect, useState } from 'react';
import type { Autosave } from '../autosave/autosave';
import { type Answer, type Choices, sendImport, type Upload } from './send-import';

export interface Preview {
  /** The latest there is. It stays on screen while the next is on its way. */
  readonly answer?: Answer;
  readonly error?: Error;
  /** Absent once the answer is that for the present choices. */
  readonly progress?: number;
  readonly retry: () => void;
}

/** A dry run of the import, repeated whenever a choice changes. */
export function usePreview(autosave: Autosave, upload: Upload, choices: Choices): Preview {
  const [tries, setTries] = useState(0);
  const [progress, setProgress] = useState(0);
  const [done, setDone] = useState<Pick<Preview, 'answer' | 'error'> & { choices?: Choices; tries?: number }>(
    {},
  );

  useEffect(() => {
    const outdated = new AbortController();
    const { signal } = outdated;
    const run = async (): Promise<void> => {
      setProgress(0);
      // The rows typed so far count towards the table's limit.
      await autosave.sync();
      if (signal.aborted) return;
      // A submitted form's real reason is asked for last.
      const answer = await sendImport(
        upload,
        { ...choices, dryRun: 'true', reason: 'Preview' },
        setProgress,
        signal,
      );
      if (!signal.aborted) setDone({ answer, choices, tries });
    };
    run().catch(
      (error: Error) => signal.aborted || setDone(({ answer }) => ({ answer, error, choices, tries })),
    );
    return () => outdated.abort();
  }, [autosave, upload, choices, tries]);

  const isCurrent = done.choices === choices && done.tries === tries;
  return {
    answer: done.answer,
    error: isCurrent ? done.error : undefined,
    progress: isCurrent ? undefined : progress,
    retry: () => setTries(tries + 1),
  };
}
