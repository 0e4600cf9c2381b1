import { Textarea, TextInput } from '@mantine/core';
import { TextAlignStart, Type } from 'lucide-react';
import type { FieldKind } from './field-kind';
import { typing, wrapping } from './wrapping';

export const text: FieldKind = {
  name: 'Text',
  group: 'Simple',
  hint: 'One line, such as a lot number',
  icon: Type,
  format: String,
  parse: String,
  Input: (cell) => <TextInput {...wrapping(cell)} {...typing(cell)} />,
  inSheet: 'typed',
  width: 112,
  limits: null,
  family: 'text',
};

export const longText: FieldKind = {
  name: 'Long text',
  group: 'Simple',
  hint: 'Several lines, such as remarks',
  icon: TextAlignStart,
  format: String,
  parse: String,
  Input: (cell) => <Textarea {...wrapping(cell)} {...typing(cell)} autosize minRows={3} maxRows={16} />,
  wide: true,
  inSheet: 'dialog',
  width: 112,
  limits: null,
  family: 'text',
};
