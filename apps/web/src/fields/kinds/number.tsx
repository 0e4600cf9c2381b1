import {
  enteredText,
  type Field,
  type PlacedField,
  readAsTyped,
  spellNumber,
  type TypedNumber,
} from '@benchform/form-engine';
import { TextInput } from '@mantine/core';
import { Binary, Hash } from 'lucide-react';
import { DECIMAL_MARK } from '../../platform/locale';
import type { FieldKind } from './field-kind';
import { typing, unitSection, wrapping } from './wrapping';

/** With the reader's decimal mark, and no thousands separator, which could be misread. */
export function formatNumber(value: TypedNumber): string {
  return spellNumber(value).replace('.', DECIMAL_MARK);
}

/** Whether it is entered or calculated. */
export function holdsNumber({ holds }: PlacedField): boolean {
  return holds.kind === 'single' && holds.type === 'number';
}

/** A tablet's number pad may have no minus sign and no <, so it is offered only where none is needed. */
function inputModeOf({ min, allowQualifiers }: Field): 'decimal' | undefined {
  return typeof min === 'number' && min >= 0 && !allowQualifiers ? 'decimal' : undefined;
}

const numeric: Omit<FieldKind, 'name' | 'hint' | 'icon'> = {
  group: 'Simple',
  format: (value: TypedNumber, field) => formatNumber(enteredText(value, field)),
  parse: readAsTyped,
  Input: (cell) => (
    <TextInput
      {...wrapping(cell)}
      {...typing(cell)}
      {...unitSection(cell.field.definition.unit)}
      inputMode={inputModeOf(cell.field.definition)}
    />
  ),
  inSheet: 'typed',
  width: 96,
  limits: { min: 'Minimum', max: 'Maximum' },
  family: 'number',
  inputMode: inputModeOf,
};

export const number: FieldKind = {
  name: 'Number',
  hint: 'A measurement, with decimals and a unit',
  icon: Hash,
  ...numeric,
};
export const integer: FieldKind = {
  name: 'Whole number',
  hint: 'An integer, such as a count',
  icon: Binary,
  ...numeric,
};
