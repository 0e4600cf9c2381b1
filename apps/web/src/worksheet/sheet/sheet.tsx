import './sheet.css';
import type { PlacedField, PlacedTable, Row } from '@benchform/form-engine';
import { Input } from '@mantine/core';
import { useMediaQuery, useMergedRef, useScroller } from '@mantine/hooks';
import { useVirtualizer } from '@tanstack/react-virtual';
import { Sigma } from 'lucide-react';
import { type ComponentType, type ReactNode, useEffect, useLayoutEffect, useMemo } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import { holdsNumber } from '../../fields/kinds/number';
import { isRequired, wrapping } from '../../fields/kinds/wrapping';
import { useChangesOf } from '../../platform/observable';
import { cellState } from '../document/cell-state';
import type { FormCell } from '../document/form-document';
import { CellDialog } from './cell-dialog';
import { pasteBlock } from './paste';
import { RowHandle } from './row-handle';
import { SheetCell } from './sheet-cell';
import { HANDLE, SheetController } from './sheet-controller';
import { SheetFooter } from './sheet-footer';
import { SheetKeys } from './sheet-keys';
import { useWantedCell } from './use-wanted-cell';

const HEADER_HEIGHT = 38;

function widthOf({ definition: { type, label, unit = '' } }: PlacedField): number {
  return Math.max(FIELD_KINDS[type].width, Math.min(260, (label.length + unit.length) * 7 + 52));
}

interface SheetProps extends FormCell {
  /** Draws a cell that is opened in a dialog, which may be a table again. */
  readonly CellInput: ComponentType<FormCell>;
}

/** A table that behaves like a spreadsheet, and draws only the rows in view. */
export function Sheet({ CellInput, ...cell }: SheetProps): ReactNode {
  const { doc, rowId: ownerId, path, readOnly } = cell;
  const table = cell.field as PlacedTable;
  const sheet = useMemo(() => new SheetController(doc, ownerId, table), [doc, ownerId, table]);
  const keys = useMemo(() => new SheetKeys(sheet), [sheet]);
  useChangesOf(sheet);
  useWantedCell(sheet, path);
  useLayoutEffect(() => sheet.noticeLostRow());

  const { rows, columns, row: cursorRow } = sheet;
  const rowHeight = useMediaQuery('(pointer: coarse), (max-width: 900px)', false, {
    getInitialValueInEffect: false,
  })
    ? 45
    : 34;
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => sheet.grid,
    estimateSize: () => rowHeight,
    overscan: 6,
    scrollMargin: HEADER_HEIGHT,
  });
  useEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);
  const { ref: watchScrolling, canScrollEnd } = useScroller({ draggable: false });
  const grid = useMergedRef(sheet.attach, watchScrolling);
  const drawn = [...new Set([...virtualizer.getVirtualItems().map(({ index }) => index), cursorRow])].filter(
    (index) => index < rows.length,
  );

  const widths = columns.map(widthOf);
  const layout = {
    gridTemplateColumns: `52px ${widths.map((width) => `minmax(${width}px, 1fr)`).join(' ')}`,
    minWidth: widths.reduce((a, b) => a + b, 52),
  };
  const drawRow = (row: Row, index: number): ReactNode => (
    <div
      key={row._id}
      role="row"
      aria-rowindex={index + 2}
      style={{ ...layout, top: index * rowHeight, height: rowHeight }}
    >
      <RowHandle
        sheet={sheet}
        row={index}
        readOnly={readOnly}
        isCursor={index === cursorRow && sheet.column === HANDLE}
      />
      {columns.map((field) => {
        const cellPath = `${path}[${index}].${field.key}`;
        const place = { sheet, doc, rowId: row._id, field, path: cellPath, row: index, readOnly };
        return (
          <SheetCell
            key={field.key}
            {...place}
            {...cellState(doc, row._id, field, cellPath)}
            isCursor={index === cursorRow && sheet.column === field.slot}
          />
        );
      })}
    </div>
  );

  return (
    <Input.Wrapper
      {...wrapping(cell)}
      labelElement="div"
      inputWrapperOrder={['label', 'description', 'input', 'error']}
    >
      <div
        className="sheet"
        data-more-columns={canScrollEnd || undefined}
        style={{ maxWidth: Math.max(560, layout.minWidth * 1.7) }}
      >
        <div
          ref={grid}
          role="grid"
          aria-label={table.definition.label}
          aria-rowcount={rows.length + 1}
          aria-readonly={readOnly}
          tabIndex={rows.length === 0 ? 0 : -1}
          onKeyDown={(event) => keys.handle(event, readOnly)}
          onPaste={(event) => readOnly || pasteBlock(event, sheet)}
          onPointerDown={() => keys.pressed()}
          onFocus={({ target }) => {
            if (target.dataset.column === undefined) return;
            // Escape belongs to the sheet here, not to a dialog around it.
            if (!readOnly) target.dataset.mantineStopPropagation = 'true';
            sheet.noteFocus(Number(target.dataset.row), Number(target.dataset.column));
          }}
        >
          <div
            role="row"
            aria-rowindex={1}
            className="sheet-header"
            style={{ ...layout, height: HEADER_HEIGHT }}
          >
            <div role="columnheader">#</div>
            {columns.map((field) => (
              <ColumnHeader key={field.key} field={field} readOnly={readOnly} />
            ))}
          </div>
          <div role="rowgroup" style={{ height: rows.length * rowHeight, minWidth: layout.minWidth }}>
            {drawn.sort((a, b) => a - b).map((index) => drawRow(rows[index] as Row, index))}
          </div>
        </div>
        <SheetFooter sheet={sheet} path={path} readOnly={readOnly} />
      </div>
      {sheet.opened && (
        <CellDialog sheet={sheet} {...sheet.opened} readOnly={readOnly} CellInput={CellInput} />
      )}
    </Input.Wrapper>
  );
}

function ColumnHeader({
  field,
  readOnly,
}: {
  readonly field: PlacedField;
  readonly readOnly: boolean;
}): ReactNode {
  const { definition } = field;
  const { label, unit, help, expression } = definition;
  return (
    <div
      role="columnheader"
      title={[label, help, expression].filter(Boolean).join('\n')}
      data-numeric={holdsNumber(field) || undefined}
    >
      {expression !== undefined && <Sigma size={12} />}
      <span>{label}</span>
      {unit && <span className="unit">{unit}</span>}
      {isRequired(definition) && !readOnly && <abbr title="Required">*</abbr>}
    </div>
  );
}
