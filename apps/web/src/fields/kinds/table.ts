import { Table2 } from 'lucide-react';
import { counted } from '../../platform/locale';
import type { FieldKind } from './field-kind';

export const table: FieldKind = {
  name: 'Table',
  group: 'Structured',
  hint: 'Rows of fields, such as samples or replicates',
  icon: Table2,
  format: (rows: unknown[]) => counted(rows.length, 'row'),
  parse: String,
  Input: 'sheet',
  wide: true,
  inSheet: 'dialog',
  width: 112,
  limits: null,
};
