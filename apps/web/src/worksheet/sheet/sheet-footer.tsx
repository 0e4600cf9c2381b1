import type { PlacedTable } from '@benchform/form-engine';
import { Button } from '@mantine/core';
import { Plus, Undo2 } from 'lucide-react';
import { type ComponentType, createContext, type ReactNode, use } from 'react';
import { counted } from '../../platform/locale';
import { cellState } from '../document/cell-state';
import type { SheetController } from './sheet-controller';

/** One more button under each table, from whoever shows the form. */
export const TableButton = createContext<ComponentType<{ readonly table: PlacedTable }> | undefined>(
  undefined,
);

export function SheetFooter({
  sheet,
  path,
  readOnly,
}: {
  readonly sheet: SheetController;
  readonly path: string;
  readonly readOnly: boolean;
}): ReactNode {
  const ExtraButton = use(TableButton);
  const { rows, row, doc, notice } = sheet;
  const [cursor, field] = [rows[row], sheet.columns[sheet.column]];
  const {
    problem,
    changedSince,
    flagged = changedSince,
    isHidden,
    text = '',
  } = (cursor && field && cellState(doc, cursor._id, field, `${path}[${row}].${field.key}`)) ?? {};
  const inFull =
    field && !isHidden && text.length > 10 && text.length < 120
      ? `${field.definition.label}, row ${row + 1}: ${text}`
      : undefined;
  const warning =
    notice ??
    (field &&
      (problem ?? flagged) &&
      `${field.definition.label}, row ${row + 1}: ${problem ?? flagged}`.replaceAll('`', ''));
  const hint =
    rows.length > 0
      ? (field?.definition.help ?? inFull)
      : readOnly
        ? undefined
        : 'Add a row, then type or paste from a spreadsheet.';
  const undo = readOnly ? undefined : sheet.undos.at(-1);
  return (
    <div className="sheet-footer">
      {!readOnly && (
        <Button
          className="add-row"
          data-path={path}
          variant="subtle"
          size="xs"
          leftSection={<Plus size={15} />}
          onClick={() => sheet.addRow()}
        >
          Add row
        </Button>
      )}
      {ExtraButton && <ExtraButton table={sheet.table} />}
      <span role="status" data-problem={warning && true}>
        {warning ?? hint}
      </span>
      {undo && (
        <Button
          variant="subtle"
          color="gray"
          size="xs"
          leftSection={<Undo2 size={14} />}
          onClick={() => sheet.undo()}
        >
          Undo: {undo.what}
        </Button>
      )}
      <span className="dimmed">{counted(rows.length, 'row')}</span>
    </div>
  );
}
