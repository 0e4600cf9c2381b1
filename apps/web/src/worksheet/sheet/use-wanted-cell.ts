import { useEffect } from 'react';
import type { SheetController } from './sheet-controller';

/** Takes the cursor to the cell that the document wants shown, through the dialog of a nested table if need be. */
export function useWantedCell(sheet: SheetController, path: string): void {
  const { doc } = sheet;
  const wanted = doc.wantedPath?.startsWith(path) ? doc.wantedPath.slice(path.length) : undefined;
  useEffect(() => {
    const [, row, key = '', deeper] = /^\[(\d+)\]\.?(\w*)(.*)/.exec(wanted ?? '') ?? [];
    if (row === undefined) return;
    // Later, because `go` draws at once, and after a dialog that is closing has let go of the focus.
    const timer = setTimeout(() => {
      const [rowId, field] = [sheet.rows[Number(row)]?._id, sheet.table.columns.fields.get(key)];
      if (!deeper) doc.takeWantedPath();
      sheet.go(Number(row), field?.slot);
      if (deeper && rowId && field) sheet.open({ rowId, field });
    }, 20);
    return () => clearTimeout(timer);
  }, [doc, sheet, wanted]);
}
