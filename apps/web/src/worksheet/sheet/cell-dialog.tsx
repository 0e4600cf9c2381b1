import type { PlacedField } from '@benchform/form-engine';
import { Button, Group, Stack } from '@mantine/core';
import { type ComponentType, type ReactNode, useEffect, useRef } from 'react';
import { Dialog } from '../../platform/widgets/dialogs';
import { cellState } from '../document/cell-state';
import type { FormCell } from '../document/form-document';
import { describePath } from '../document/paths';
import type { SheetController } from './sheet-controller';

interface CellDialogProps {
  readonly sheet: SheetController;
  readonly rowId: string;
  readonly field: PlacedField;
  readonly readOnly: boolean;
  readonly CellInput: ComponentType<FormCell>;
}

/** For a cell that needs more room than a line: a long text, a list, a table of its own. */
export function CellDialog({ sheet, rowId, field, readOnly, CellInput }: CellDialogProps): ReactNode {
  const { doc } = sheet;
  const body = useRef<HTMLDivElement>(null);
  // After the dialog has placed the focus, and unless a jump has already put it on a cell.
  useEffect(() => {
    const timer = setTimeout(() => {
      if (!body.current?.contains(document.activeElement))
        body.current?.querySelector<HTMLElement>('[data-path]:not([tabindex="-1"])')?.focus();
    }, 30);
    return () => clearTimeout(timer);
  }, []);

  const place = doc.live.placeOf(rowId);
  if (!place) return null;
  const rowPath = doc.live.pathOf(place);
  const path = `${rowPath}.${field.key}`;
  const close = (): void => {
    doc.finishTyping(rowId, field);
    sheet.open(undefined);
  };
  return (
    <Dialog
      title={describePath(doc.live.version.top, rowPath)}
      size={field.columns ? 900 : 'lg'}
      onClose={close}
      zIndex={210 + field.level.depth}
    >
      <Stack>
        <div ref={body}>
          <CellInput
            doc={doc}
            rowId={rowId}
            field={field}
            path={path}
            readOnly={readOnly}
            {...cellState(doc, rowId, field, path)}
          />
        </div>
        <Group justify="flex-end">
          <Button onClick={close}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
