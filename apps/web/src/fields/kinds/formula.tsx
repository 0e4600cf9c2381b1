import {
  equationOf,
  type Field,
  isCurve,
  type QualifiedValue,
  type StoredCurve,
  type ValueType,
} from '@benchform/form-engine';
import { ActionIcon, InputBase } from '@mantine/core';
import { Sigma } from 'lucide-react';
import { DECIMAL_MARK } from '../../platform/locale';
import type { FieldKind } from './field-kind';
import { formatLocalTime } from './local-time';
import { formatNumber } from './number';
import { unitSection, wrapping } from './wrapping';

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** What a formula can give. A result does not carry its type, so `formatResult` tells each of these by its value. */
export const RESULT_NAMES: Readonly<Record<ValueType, string>> = {
  number: 'number',
  text: 'text',
  boolean: 'yes or no',
  date: 'date',
  datetime: 'date and time',
  time: 'time',
  curve: 'curve',
};

export function formatEquation(curve: StoredCurve, digits = 6): string {
  return equationOf(curve, (x) => formatNumber(Number(x.toPrecision(Math.max(1, Math.min(digits, 15))))));
}

/** A number comes with every stored digit. How many a form shows is for `shownNumber` to say. */
function formatResult(value: number | QualifiedValue | string | boolean | StoredCurve, field: Field): string {
  if (isCurve(value)) return formatEquation(value, field.significantDigits);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string')
    return INSTANT.test(value) && !Number.isNaN(Date.parse(value)) ? formatLocalTime(value) : value;
  return formatNumber(value);
}

const CELL_CHARACTERS = 11;

/** For a narrow cell. Digits are cut off, and marked as such, but the size of the number always shows. */
export function shortened(value: number, written: string): string {
  if (written.length <= CELL_CHARACTERS) return written;
  const isPlain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7;
  const [digits = '', power] = isPlain
    ? [written]
    : Number(written.replace(DECIMAL_MARK, '.')).toExponential().replace('.', DECIMAL_MARK).split('e');
  const exponent = power ? `e${Number(power)}` : '';
  const room = CELL_CHARACTERS - exponent.length;
  return (digits.length > room ? `${digits.slice(0, room - 1)}…` : digits) + exponent;
}

export const formula: FieldKind = {
  name: 'Formula',
  group: 'Structured',
  hint: 'A result calculated from other fields',
  icon: Sigma,
  format: formatResult,
  parse: String,
  // It wraps rather than clips, since the end of a number can be its exponent.
  Input: (cell) => (
    <InputBase
      {...wrapping(cell)}
      {...unitSection(cell.field.definition.unit)}
      component="output"
      aria-live="off"
      classNames={{ input: 'result' }}
      leftSection={
        <ActionIcon
          size="sm"
          aria-label={`Show the working of ${cell.field.definition.label}`}
          onClick={() => cell.doc.explain(cell.path)}
        >
          <Sigma size={14} />
        </ActionIcon>
      }
      onClick={() => getSelection()?.isCollapsed !== false && cell.doc.explain(cell.path)}
      data-long={cell.text.length > 12 || undefined}
      title={cell.field.definition.expression}
      tabIndex={-1}
      data-path={cell.path}
      multiline
    >
      {cell.text}
    </InputBase>
  ),
  inSheet: 'result',
  width: 112,
  limits: null,
};
