import {
  cellOf,
  compileVersion,
  type Field,
  Invalid,
  isFormula,
  type Json,
  LiveForm,
  type PlacedField,
  type Row,
  sameJson,
  typedOf,
} from '@benchform/form-engine';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { targets } from '../../fields/references/targets';
import { newId } from '../../platform/new-id';
import { useChangesOf } from '../../platform/observable';
import { cellState } from '../document/cell-state';
import { FormDocument } from '../document/form-document';
import { CellInput } from './cell-input';

interface SettingInputProps {
  /** What is asked for, as a field. It is read once: give the component a key if it can change. */
  readonly as: Pick<Field, 'label' | 'type'> & Partial<Field>;
  readonly initial: Json | undefined;
  /** A number with digits that JSON lacks, such as 1.000, is given as text. */
  readonly keepsDigits?: boolean;
  readonly onChange: (value: Json | undefined) => void;
}

/** A default or a limit is typed into the same input as a value, and so is read by the same rules. */
export function SettingInput({ as, initial, keepsDigits, onChange }: SettingInputProps): ReactNode {
  const [doc] = useState(() => {
    const version = compileVersion([
      { ...as, id: 'setting', key: 'setting', optional: true, defaultValue: initial },
    ]);
    const opened = new FormDocument(new LiveForm(version, undefined, newId));
    const only = version.top.inOrder[0] as PlacedField;
    // A setting that no longer fits is shown and marked, for the designer to mend. It is never just dropped.
    if (initial !== undefined && only.read?.(initial) instanceof Invalid) {
      opened.set(undefined, only, initial, typeof initial === 'string' ? initial : JSON.stringify(initial));
    }
    return opened;
  });
  useChangesOf(doc);
  useChangesOf(targets);
  const field = doc.live.version.top.inOrder[0] as PlacedField;

  const report = useEffectEvent(() => {
    if (doc.unreadable.length > 0) return;
    const value = storedValue(field, (keepsDigits ? typedOf : cellOf)(doc.live.top.cells, field));
    onChange(sameJson(value, field.empty) ? undefined : value);
  });
  useEffect(() => doc.subscribe(() => report()), [doc]);

  return (
    <div data-unreadable={doc.unreadable.length + doc.uploads > 0 || undefined}>
      <CellInput
        doc={doc}
        rowId={undefined}
        field={field}
        path={field.key}
        readOnly={false}
        {...cellState(doc, undefined, field, field.key)}
      />
    </div>
  );
}

/** Default rows have no ids or results, and leave out their empty cells, which then take the columns' own defaults. */
function storedValue({ columns }: PlacedField, value: Json): Json {
  if (!columns) return value;
  return (value as Row[]).map((row) => {
    const entered = columns.inOrder.filter(
      (column) => !isFormula(column) && !sameJson(cellOf(row, column), column.empty),
    );
    return Object.fromEntries(
      entered.map((column) => [column.key, storedValue(column, typedOf(row, column))]),
    );
  });
}
