import {
  cellOf,
  compileVersion,
  type Field,
  isFormula,
  type Json,
  LiveForm,
  type PlacedField,
  type Row,
  sameJson,
} from '@benchform/form-engine';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { FormDocument } from '../renderer/form-document';
import { CellInput } from '../renderer/form-view';
import { newId } from '../renderer/new-id';
import { useChangesOf } from '../renderer/observable';

interface SettingInputProps {
  /** What is asked for, as a field. It is read once: give the component a key if it can change. */
  readonly as: Pick<Field, 'label' | 'type'> & Partial<Field>;
  readonly initial: Json | undefined;
  readonly onChange: (value: Json | undefined) => void;
}

/** A default or a limit is typed into the same input as a value, and so is read by the same rules. */
export function SettingInput({ as, initial, onChange }: SettingInputProps): ReactNode {
  const [doc] = useState(() => {
    const version = compileVersion([
      { ...as, id: 'setting', key: 'setting', optional: true, defaultValue: initial },
    ]);
    return new FormDocument(new LiveForm(version, undefined, newId));
  });
  useChangesOf(doc);
  const field = doc.live.version.top.inOrder[0] as PlacedField;

  const report = useEffectEvent(() => {
    const value = storedValue(field, cellOf(doc.live.top.cells, field));
    onChange(sameJson(value, field.empty) ? undefined : value);
  });
  useEffect(() => doc.subscribe(() => report()), [doc]);
  // A default that no longer fits is shown as empty here, so that is what saving must store.
  useEffect(() => {
    if (initial !== undefined && sameJson(field.initial, field.empty)) report();
  }, [field, initial]);

  return (
    <div data-unreadable={doc.unreadable.length > 0 || undefined}>
      <CellInput
        doc={doc}
        rowId={undefined}
        field={field}
        path={field.key}
        readOnly={false}
        {...doc.cell(undefined, field, field.key)}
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
      entered.map((column) => [column.key, storedValue(column, cellOf(row, column))]),
    );
  });
}
