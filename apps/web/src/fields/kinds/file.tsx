import { ActionIcon, Anchor, Button, FileButton, Input, Progress } from '@mantine/core';
import { Paperclip, Upload, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { notifyFailure } from '../../platform/api/use-action';
import { LANGUAGE } from '../../platform/locale';
import { useChangesOf } from '../../platform/observable';
import { targets } from '../references/targets';
import { upload } from '../references/upload';
import type { CellProps } from './cell';
import type { FieldKind } from './field-kind';
import { ChangedMark, referring } from './reference';
import { wrapping } from './wrapping';

function formatSize(bytes: number): string {
  const [size, unit] =
    bytes < 1e3 ? [bytes, 'byte'] : bytes < 1e6 ? [bytes / 1e3, 'kilobyte'] : [bytes / 1e6, 'megabyte'];
  return size.toLocaleString(LANGUAGE, { style: 'unit', unit, maximumFractionDigits: 1 });
}

function FileLink({ id, name }: { readonly id: string; readonly name?: string }): ReactNode {
  return (
    <Anchor href={`/files/${id}`} download inherit underline="always">
      {name ?? targets.get(id)?.name ?? 'File'}
    </Anchor>
  );
}

function FileInput(cell: CellProps): ReactNode {
  const { doc, rowId, field, path, readOnly } = cell;
  const id = cell.value as string | null;
  // A signed name can be here before the size and the picture are.
  useChangesOf(targets);
  const { size, imageType, name } = (id && targets.get(id)) || {};
  const [progress, setProgress] = useState<number>();
  const cancel = useRef<AbortController>(undefined);
  const reset = useRef<() => void>(null);

  // It goes on when a table's dialog is closed, and the document holds back submitting until it ends.
  const attach = async (file: File): Promise<void> => {
    const { signal } = (cancel.current = new AbortController());
    setProgress(0);
    try {
      await doc.whileUploading(async () => {
        const uploaded = await upload(file, setProgress, signal);
        if (doc.hasRow(rowId)) doc.set(rowId, field, uploaded);
      });
    } catch (error) {
      if (!signal.aborted) notifyFailure(error as Error);
    }
    setProgress(undefined);
    reset.current?.();
  };

  const { label } = field.definition;
  return (
    <Input.Wrapper {...wrapping(cell)} labelElement="div">
      <div className="file-box" role="group" aria-label={label}>
        {id && imageType && <img src={`/files/${id}`} alt={name} />}
        <span>
          {progress !== undefined ? (
            <Progress value={Math.max(progress, 2)} aria-label="Upload" />
          ) : id ? (
            <FileLink id={id} name={doc.names.get(id)?.name} />
          ) : (
            <span className="dimmed">No file</span>
          )}
          {size != null && progress === undefined && <small className="dimmed"> {formatSize(size)}</small>}
        </span>
        {!readOnly && (
          <FileButton
            onChange={(file) => file && void attach(file)}
            resetRef={reset}
            inputProps={{ 'aria-label': `File for ${label}` }}
          >
            {(props) => (
              <Button
                {...props}
                data-path={path}
                variant="default"
                size="xs"
                disabled={progress !== undefined}
                leftSection={<Upload size={14} />}
              >
                {id ? 'Replace' : 'Attach'}
              </Button>
            )}
          </FileButton>
        )}
        {!readOnly && (id !== null || progress !== undefined || cell.isUnreadable) && (
          <ActionIcon
            size="md"
            aria-label={progress === undefined ? `Remove ${label}` : 'Cancel the upload'}
            onClick={() => (progress === undefined ? doc.set(rowId, field, null) : cancel.current?.abort())}
          >
            <X size={15} />
          </ActionIcon>
        )}
      </div>
      <ChangedMark {...cell} />
    </Input.Wrapper>
  );
}

export const file: FieldKind = {
  name: 'File',
  hint: "An instrument's export, or a photo",
  icon: Paperclip,
  ...referring,
  Input: FileInput,
  wide: true,
  // Its input uploads a new file, which no form holds yet.
  withoutFilters: ['eq', 'ne'],
  Download: FileLink,
};
