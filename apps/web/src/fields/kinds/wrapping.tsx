import type { Field } from '@benchform/form-engine';
import type { InputHTMLAttributes, ReactNode } from 'react';
import type { CellProps } from './cell';

interface Wrapping {
  readonly label: string;
  readonly description: string | undefined;
  readonly error: ReactNode;
  readonly withAsterisk: boolean;
}

export function isRequired({ optional, type }: Field): boolean {
  return !optional && type !== 'FORMULA';
}

/** The label, help and problem around an input. */
export function wrapping(
  { field: { definition }, problem, flagged, readOnly }: CellProps,
  hint?: string,
): Wrapping {
  const description = [definition.help, readOnly ? undefined : hint].filter(Boolean).join(' ') || undefined;
  return {
    label: definition.label,
    description,
    error: (problem ?? flagged)?.replaceAll('`', ''),
    withAsterisk: isRequired(definition) && !readOnly,
  };
}

/** A box is also blurred when another window comes to the front, and typing then goes on where it stopped. */
export function hasLeft(box: EventTarget | null): boolean {
  return box !== document.activeElement;
}

type Typing = Pick<
  InputHTMLAttributes<HTMLInputElement | HTMLTextAreaElement>,
  'onChange' | 'onBlur' | 'readOnly' | 'autoComplete' | 'aria-required'
>;

/** Always a text box: a browser's number or date box reports what it cannot read as empty. */
export function typing({
  doc,
  rowId,
  field,
  path,
  text,
  readOnly,
}: CellProps): Typing & { value: string; 'data-path': string } {
  return {
    value: text,
    readOnly,
    autoComplete: 'off',
    'aria-required': isRequired(field.definition),
    'data-path': path,
    onChange: ({ target }) => doc.type(rowId, field, target.value),
    onBlur: ({ target }) => hasLeft(target) && doc.finishTyping(rowId, field),
  };
}

/** Shows a unit inside the right end of an input. */
export function unitSection(unit: string | undefined): {
  rightSection?: ReactNode;
  rightSectionWidth?: string;
  rightSectionPointerEvents?: 'none';
} {
  if (!unit) return {};
  const rightSectionWidth = `calc(${Math.min(unit.length, 12)}ch + 24px)`;
  return {
    rightSection: <span className="unit">{unit}</span>,
    rightSectionWidth,
    rightSectionPointerEvents: 'none',
  };
}
