import { type Place, type PlacedTable, type Row, rowsOf, typedCells } from '@benchform/form-engine';
import type { FormDocument } from './form-document';
import { trailOf } from './local-edit';

/** `ownerId` is the row that the table is in. With no position the row goes last. */
export function addRow(
  doc: FormDocument,
  ownerId: string | undefined,
  table: PlacedTable,
  position?: number,
  value: Row = doc.live.newRow(table),
): string {
  doc.edit({
    kind: 'ADD_ROW',
    rowId: ownerId,
    key: table.key,
    value,
    position,
    trail: trailOf(doc.place(ownerId)),
  });
  return value._id;
}

/** Gives the function that puts the row back. */
export function removeRow(doc: FormDocument, rowId: string): () => void {
  const place = doc.place(rowId);
  const { owner, table } = place.within as NonNullable<Place['within']>;
  const [seen, ownerId] = [typedCells(place.level, place.cells as Row), trailOf(owner).at(-1)];
  const position = rowsOf(owner.cells, table).indexOf(place.cells as Row);
  doc.edit({ kind: 'REMOVE_ROW', rowId, seen, trail: trailOf(place) });
  return () => {
    const now = doc.live.placeOf(ownerId);
    if (!now || doc.live.placeOf(rowId)) return;
    doc.batch(() => {
      addRow(doc, ownerId, table, Math.min(position, rowsOf(now.cells, table).length), structuredClone(seen));
      doc.markUnreadable();
    });
  };
}

export function moveRow(doc: FormDocument, rowId: string, position: number): void {
  doc.edit({ kind: 'MOVE_ROW', rowId, position, trail: trailOf(doc.place(rowId)) });
}
