import type { ReactNode } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import type { FormCell } from '../document/form-document';
import { Sheet } from '../sheet/sheet';

export function CellInput(cell: FormCell): ReactNode {
  const { Input } = FIELD_KINDS[cell.field.definition.type];
  return Input === 'sheet' ? <Sheet {...cell} CellInput={CellInput} /> : <Input {...cell} />;
}
