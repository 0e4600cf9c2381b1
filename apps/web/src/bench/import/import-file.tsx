import './import.css';
import type { PlacedTable } from '@benchform/form-engine';
import { Button, FileButton, Group, Stack, Text } from '@mantine/core';
import { FileSpreadsheet, FileUp } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { newId } from '../../platform/new-id';
import { Empty, ErrorAlert } from '../../platform/widgets/states';
import type { Autosave } from '../autosave/autosave';
import { Review } from './review';
import { snapshotOf, type Upload } from './send-import';

interface ImportFileProps {
  readonly autosave: Autosave;
  /** Absent for the form's own fields. */
  readonly table?: PlacedTable;
  readonly onClose: () => void;
}

export default function ImportFile({ autosave, table, onClose }: ImportFileProps): ReactNode {
  const [upload, setUpload] = useState<Upload & { readonly id: string }>();
  const [error, setError] = useState<Error>();
  const [isOver, setIsOver] = useState(false);

  const take = (chosen: File | null | undefined): void => {
    if (!chosen) return;
    setError(undefined);
    snapshotOf(chosen).then(
      (file) => setUpload({ id: newId(), formId: autosave.stored.id, tableKey: table?.key, file }),
      setError,
    );
  };
  const onDrag = (event: DragEvent): void => {
    const { types, files } = event.dataTransfer;
    if (!types.includes('Files')) return;
    event.preventDefault();
    setIsOver(event.type === 'dragover');
    if (files.length > 1) setError(new Error('Drop one file at a time.'));
    else if (event.type === 'drop') take(files[0]);
  };
  // A new key each time, so that the same file can be chosen again once it is mended.
  const chooser = (label: string): ReactNode => (
    <FileButton key={upload?.id} onChange={take} inputProps={{ 'aria-label': 'File to import' }}>
      {(props) => (
        <Button
          {...props}
          variant={upload ? 'default' : 'filled'}
          size={upload ? 'xs' : 'sm'}
          flex="none"
          autoFocus
        >
          {label}
        </Button>
      )}
    </FileButton>
  );

  return (
    <Stack
      className="import"
      data-over={isOver || undefined}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <ErrorAlert error={error} />
      {upload ? (
        <>
          <Group gap="xs" wrap="nowrap">
            <FileSpreadsheet size={18} className="dimmed" />
            <Text size="sm" fw={600} truncate flex={1}>
              {upload.file.name}
            </Text>
            {chooser('Choose another file')}
          </Group>
          <Review key={upload.id} autosave={autosave} table={table} upload={upload} onClose={onClose} />
        </>
      ) : (
        <div className="import-drop">
          <Empty
            icon={FileUp}
            title="Drop a file here"
            text={
              table
                ? 'CSV, text or a workbook, as the instrument or the spreadsheet saved it. You see the rows before anything is stored.'
                : 'CSV, text or a workbook, with a name and a value on each line. You see the values before anything is stored.'
            }
          >
            {chooser('Choose a file')}
          </Empty>
        </div>
      )}
    </Stack>
  );
}
