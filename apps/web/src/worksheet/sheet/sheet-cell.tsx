import { isFormula } from '@benchform/form-engine';
import { notifications } from '@mantine/notifications';
import { CircleAlert, Flag, Maximize2, Search, TriangleAlert } from 'lucide-react';
import { type KeyboardEvent, memo, type ReactNode } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import type { CellProps } from '../../fields/kinds/cell';
import { picking } from '../../fields/kinds/choice';
import { shortened } from '../../fields/kinds/formula';
import { holdsNumber } from '../../fields/kinds/number';
import { typing } from '../../fields/kinds/wrapping';
import type { SheetController } from './sheet-controller';

export interface Position {
  readonly sheet: SheetController;
  readonly row: number;
  readonly isCursor: boolean;
}

/** Unless it is a space inside what is being typed. */
function openOnSpace(event: KeyboardEvent<HTMLInputElement>, open: () => void): void {
  const { selectionStart, selectionEnd, value } = event.currentTarget;
  if (event.key !== ' ' || selectionStart !== 0 || selectionEnd !== value.length) return;
  event.preventDefault();
  open();
}

function explainTyping({ key, ctrlKey, metaKey }: KeyboardEvent): void {
  if (/^\S$/u.test(key) && !ctrlKey && !metaKey)
    notifications.show({
      id: 'open-the-cell',
      color: 'yellow',
      message: 'That was not entered. Press Space to open this cell first.',
    });
}

export const SheetCell = memo(function SheetCell({
  sheet,
  row,
  isCursor,
  ...cell
}: CellProps & Position): ReactNode {
  const { field, rowId = '', path, text, problem, flag, flagged, changedSince, readOnly } = cell;
  const { definition } = field;
  const { inSheet, lookUp, inputMode } = FIELD_KINDS[definition.type];
  const label = `${definition.label}, row ${row + 1}`;
  const common = {
    className: 'cell',
    tabIndex: isCursor ? 0 : -1,
    'data-row': row,
    'data-column': field.slot,
    'data-path': path,
    title: problem ?? flagged ?? changedSince,
  };
  const asInput = { ...common, 'aria-label': label, 'aria-invalid': problem !== undefined };

  const open = (): void => sheet.open({ rowId, field });
  const hasPicker = lookUp !== undefined && !readOnly;

  let control: ReactNode;
  if (cell.isHidden) {
    control = <div {...common} title="It does not apply to this row." />;
  } else if (inSheet === 'dialog') {
    control = (
      <button
        {...common}
        type="button"
        aria-label={`${label}: ${text.slice(0, 100) || 'empty'}`}
        onClick={open}
        onKeyDown={readOnly ? undefined : explainTyping}
      >
        <span>{text.slice(0, 200)}</span>
        <Maximize2 size={13} />
      </button>
    );
  } else if (inSheet === 'result') {
    control = (
      <div
        {...common}
        title={problem ?? flagged ?? text}
        onClick={() => cell.doc.explain(path)}
        onKeyDown={(event) => {
          if (event.key !== ' ') return;
          event.preventDefault();
          cell.doc.explain(path);
        }}
      >
        {problem && <CircleAlert size={14} />}
        <span>
          {problem?.replace(
            /^(?:Whether this applies[^.]*\. )?It depends on (?:.*?, )??([^,]+), which (?:is "(.*?)")?.*/,
            (_all, label: string, written?: string) =>
              written ? `${label} is ${written}` : `Needs ${label}`,
          ) ?? (typeof cell.value === 'number' ? shortened(cell.value, text) : text)}
        </span>
      </div>
    );
  } else if (inSheet === 'typed' || readOnly) {
    control = (
      <input
        {...typing(cell)}
        {...asInput}
        inputMode={inputMode?.(definition)}
        enterKeyHint="next"
        spellCheck={false}
        onKeyDown={hasPicker ? (event) => openOnSpace(event, open) : undefined}
      />
    );
  } else {
    control = <select {...picking(cell, inSheet(definition))} {...asInput} />;
  }

  return (
    <div
      role="gridcell"
      data-result={isFormula(field) || undefined}
      data-numeric={holdsNumber(field) || undefined}
      data-problem={problem && true}
      data-flag={flag ?? (changedSince && 'WARNING')}
      data-hidden={cell.isHidden || undefined}
    >
      {flag && <Flag size={12} className="cell-flag" role="img" aria-label={flagged} />}
      {changedSince && !flag && (
        <TriangleAlert
          size={12}
          className="cell-flag"
          style={{ fill: 'none', inset: '3px 3px auto auto' }}
          role="img"
          aria-label={changedSince}
        />
      )}
      {control}
      {hasPicker && !cell.isHidden && (
        <button
          type="button"
          className="cell-picker"
          tabIndex={-1}
          aria-label={`Pick ${label}`}
          onClick={() => {
            sheet.go(row, field.slot);
            open();
          }}
        >
          <Search size={14} />
        </button>
      )}
    </div>
  );
});
