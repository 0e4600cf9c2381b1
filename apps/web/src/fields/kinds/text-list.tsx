import { Textarea } from '@mantine/core';
import { List } from 'lucide-react';
import type { FieldKind } from './field-kind';
import { typing, wrapping } from './wrapping';

export const textList: FieldKind = {
  name: 'Text list',
  group: 'Structured',
  hint: 'Any number of short texts',
  icon: List,
  format: (items: string[]) => items.join('\n'),
  parse: (typed) => typed.split('\n'),
  Input: (cell) => (
    <Textarea
      {...wrapping(cell, 'One item on each line.')}
      {...typing(cell)}
      autosize
      minRows={2}
      maxRows={16}
    />
  ),
  inSheet: 'dialog',
  width: 112,
  limits: null,
};
