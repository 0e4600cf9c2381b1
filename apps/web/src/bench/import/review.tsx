import { type PlacedTable, rowsOf } from '@benchform/form-engine';
import { Button, Group, Progress, Radio, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { counted } from '../../platform/locale';
import { ErrorAlert } from '../../platform/widgets/states';
import type { Autosave } from '../autosave/autosave';
import { ReasonInput } from '../forms/reason-input';
import { ColumnChoices } from './column-choices';
import { Notes, Problems } from './findings';
import { FileStart, RowsPreview, ValuesPreview } from './preview';
import { ReadingChoices } from './reading-choices';
import { amountOf, type Choices, type Choose, type Upload, withChanges } from './send-import';
import { useCommit } from './use-commit';
import { usePreview } from './use-preview';

interface ReviewProps {
  readonly autosave: Autosave;
  readonly table?: PlacedTable;
  readonly upload: Upload;
  readonly onClose: () => void;
}

/** What a file would give, the choices that change that, and the button that stores it. */
export function Review({ autosave, table, upload, onClose }: ReviewProps): ReactNode {
  const [choices, setChoices] = useState<Choices>(table ? { mode: 'append' } : {});
  const [reason, setReason] = useState(autosave.reason ?? '');
  const choose: Choose = (changes) => setChoices((before) => withChanges(before, changes));
  const preview = usePreview(autosave, upload, choices);
  const commit = useCommit(autosave, upload, onClose);

  const { answer } = preview;
  const amount = answer && !preview.error ? amountOf(answer) : undefined;
  const { top, version } = autosave.doc.live;
  const progress = commit.progress ?? preview.progress;
  const isSubmitted = autosave.stored.status === 'SUBMITTED';
  const present = table ? rowsOf(top.cells, table).length : 0;
  const parts = answer && { answer, choices, choose, level: table?.columns ?? version.top };

  return (
    <>
      {parts && (
        <Stack component="fieldset" className="import-body" {...{ disabled: commit.progress !== undefined }}>
          <Problems {...parts} />
          <ReadingChoices {...parts} />
          <ColumnChoices {...parts} />
          <Notes {...parts} />
          {amount && answer.rows && (
            <RowsPreview level={parts.level} rows={answer.preview ?? []} count={answer.rows.length} />
          )}
          {amount && answer.values && (
            <ValuesPreview level={parts.level} present={top.cells} values={answer.preview?.[0] ?? {}} />
          )}
          {!amount && <FileStart outline={answer.file} />}
        </Stack>
      )}
      <form
        className="import-footer"
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (amount && progress === undefined)
            commit.start({ ...choices, reason: isSubmitted ? reason : undefined });
        }}
      >
        <ErrorAlert error={preview.error ?? commit.error} />
        {isSubmitted && (
          <ReasonInput
            description={`The form is submitted, so this is an amendment.${autosave.queue.edits.length > 0 ? ' The changes that you typed are saved first.' : ''}`}
            required
            value={reason}
            onChange={({ target }) => setReason(target.value)}
          />
        )}
        <Group gap="xs">
          {present > 0 && (
            <Radio.Group
              aria-label="The rows in the table"
              value={choices.mode}
              onChange={(mode) => choose({ mode })}
            >
              <Group gap="md" mr="md">
                <Radio value="append" label="Add below" />
                <Radio value="replace" label={`Replace ${counted(present, 'row')}`} />
              </Group>
            </Radio.Group>
          )}
          <div className="import-progress" role="status">
            {progress !== undefined && (
              <>
                <Text size="xs" c="dimmed">
                  {progress < 100 ? 'Uploading…' : commit.progress === undefined ? 'Reading…' : 'Importing…'}
                </Text>
                <Progress size="sm" value={progress} aria-label="Upload" />
              </>
            )}
          </div>
          <Button variant="default" onClick={onClose} disabled={commit.progress !== undefined}>
            Cancel
          </Button>
          {preview.error ? (
            <Button onClick={preview.retry}>Try again</Button>
          ) : (
            <Button
              type="submit"
              disabled={!amount || preview.progress !== undefined}
              aria-busy={commit.progress !== undefined}
            >
              {amount ? `Import ${amount}` : 'Import'}
            </Button>
          )}
        </Group>
      </form>
    </>
  );
}
