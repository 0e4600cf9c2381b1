import { Table2 } from 'lucide-react';
import { Sheet } from '../../worksheet/sheet/sheet';
import { counted } from '../../platform/locale';
import type { FieldKind } from './field-kind';

export const table: FieldKind = {
  name: 'Table',
  group: 'Structured',
  hint: 'Rows of fields, such as samples or replicates',
  icon: Table2,
  format: (rows: unknown[]) => counted(rows.length, 'row'),
  Input: (cell) => <Sheet {...cell} />,
  wide: true,
  inSheet: 'dialog',
};
