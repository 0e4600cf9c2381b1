import { Menu } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import type { Position } from './sheet-cell';
import { HANDLE } from './sheet-controller';

/** A row's number, which opens its menu. */
export const RowHandle = memo(function RowHandle({
  sheet,
  row,
  isCursor,
  readOnly,
}: Position & { readonly readOnly: boolean }): ReactNode {
  const common = { className: 'cell', tabIndex: isCursor ? 0 : -1, 'data-row': row, 'data-column': HANDLE };
  const item = (label: string, keys: string, act: () => void): ReactNode => (
    <Menu.Item onClick={act} rightSection={<kbd aria-hidden>{keys}</kbd>}>
      {label}
    </Menu.Item>
  );
  return (
    <div role="rowheader">
      {readOnly ? (
        <div {...common}>{row + 1}</div>
      ) : (
        <Menu
          position="bottom-start"
          returnFocus={false}
          zIndex={320}
          onClose={() => setTimeout(() => document.activeElement === document.body && sheet.go(sheet.row))}
        >
          <Menu.Target>
            <button {...common} type="button" aria-label={`Row ${row + 1} actions`}>
              {row + 1}
            </button>
          </Menu.Target>
          <Menu.Dropdown miw={260}>
            {item('Insert row above', 'Ctrl Shift Enter', () => sheet.addRow(row))}
            {item('Insert row below', 'Ctrl Enter', () => sheet.addRow(row + 1))}
            {item('Move up', 'Alt Shift ↑', () => sheet.moveRow(row, row - 1))}
            {item('Move down', 'Alt Shift ↓', () => sheet.moveRow(row, row + 1))}
            <Menu.Divider />
            {item('Remove row', 'Alt Delete', () => sheet.removeRow(row))}
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
});
