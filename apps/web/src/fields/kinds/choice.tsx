import type { Field } from '@benchform/form-engine';
import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import { CircleDot, ListChecks } from 'lucide-react';
import type { ChangeEvent, ReactNode } from 'react';
import type { CellProps } from './cell';
import type { FieldKind, Option } from './field-kind';
import { isRequired, typing, wrapping } from './wrapping';

function optionsOf({ choices = [] }: Field): Option[] {
  return choices.map(({ value, label }) => ({ value, label: label || value }));
}

function labelOf(value: string, field: Field): string {
  return field.choices?.find((each) => each.value === value)?.label || value;
}

interface Picking {
  readonly value: string;
  readonly onChange: (event: ChangeEvent<HTMLSelectElement>) => void;
  readonly onBlur: () => void;
  readonly 'data-path': string;
  readonly children: ReactNode;
}

/** For a native list, which a tablet shows as its own picker. Pasted text that fits no option is shown as one more. */
export function picking(
  { doc, rowId, field, path, value, text, isUnreadable }: CellProps,
  options: readonly Option[],
): Picking {
  const all = [{ value: '', label: '' }, ...(isUnreadable ? [{ value: text, label: text }] : []), ...options];
  return {
    value: isUnreadable ? text : String((value as string | boolean | null) ?? ''),
    onChange: ({ target }) => doc.enter(rowId, field, target.value),
    onBlur: () => doc.finishTyping(rowId, field),
    'data-path': path,
    children: all.map((option, index) => (
      <option key={index} value={option.value}>
        {option.label}
      </option>
    )),
  };
}

export function OptionSelect({
  cell,
  options,
}: {
  readonly cell: CellProps;
  readonly options: readonly Option[];
}): ReactNode {
  if (cell.readOnly) return <TextInput {...wrapping(cell)} {...typing(cell)} />;
  return (
    <NativeSelect
      {...wrapping(cell)}
      {...picking(cell, options)}
      aria-required={isRequired(cell.field.definition)}
    />
  );
}

export const choice: FieldKind = {
  name: 'Choice',
  group: 'Simple',
  hint: 'One answer from a list',
  icon: CircleDot,
  format: labelOf,
  parse: String,
  Input: (cell) => <OptionSelect cell={cell} options={optionsOf(cell.field.definition)} />,
  inSheet: optionsOf,
  width: 112,
  limits: null,
  // A part of a choice's name cannot be picked.
  withoutFilters: ['contains'],
};

export const multiChoice: FieldKind = {
  name: 'Multiple choice',
  group: 'Simple',
  hint: 'Any number of answers from a list',
  icon: ListChecks,
  format: (values: string[], field) => values.map((value) => labelOf(value, field)).join('; '),
  parse: (typed) => typed.split(/[;\n]/),
  Input: (cell) => (
    <Checkbox.Group
      {...wrapping(cell)}
      value={cell.value as string[]}
      onChange={(values) => cell.readOnly || cell.doc.set(cell.rowId, cell.field, values)}
    >
      <Group my={6} gap="4px 20px">
        {optionsOf(cell.field.definition).map(({ value, label }, index) => (
          <Checkbox
            key={index}
            value={value}
            label={label}
            aria-readonly={cell.readOnly}
            data-path={index === 0 ? cell.path : undefined}
          />
        ))}
      </Group>
    </Checkbox.Group>
  ),
  wide: true,
  inSheet: 'dialog',
  width: 112,
  limits: null,
};
