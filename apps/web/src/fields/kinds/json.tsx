import { Invalid, type Json, unkeptLiteral } from '@benchform/form-engine';
import { Textarea } from '@mantine/core';
import { Braces } from 'lucide-react';
import type { FieldKind } from './field-kind';
import { typing, wrapping } from './wrapping';

export const json: FieldKind = {
  name: 'JSON',
  group: 'Structured',
  hint: 'Structured data from a program',
  icon: Braces,
  format: (value: Json) => JSON.stringify(value, null, 2),
  parse(typed) {
    try {
      const value: unknown = JSON.parse(typed);
      const numbers = typed.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, '').match(/-?\d[\d.e+-]*/gi) ?? [];
      return numbers.map(unkeptLiteral).find(Boolean) ?? value;
    } catch (error) {
      return new Invalid('UNREADABLE', `This is not JSON: ${(error as Error).message}`);
    }
  },
  Input: (cell) => (
    <Textarea
      {...wrapping(cell)}
      {...typing(cell)}
      classNames={{ input: 'code' }}
      spellCheck={false}
      autosize
      minRows={3}
      maxRows={16}
    />
  ),
  wide: true,
  inSheet: 'dialog',
  width: 112,
  limits: null,
};
